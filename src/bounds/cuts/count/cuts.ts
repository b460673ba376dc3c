import type { Sliced } from "../../../base/work.ts";
import { type Cut, CutMaker, keyOf, NO_EXTRAS } from "../cut.ts";
import type { Space } from "../space.ts";
import { Loads, UNIT } from "../weighting.ts";

/** In 32-bit words. */
const MOST_STORED = 12_000_000;
const WORDS_FOR_OBJECTS = 120;
const MOST_IDLE_ROUNDS = 3;

/** A set whose level is the number of agents in it, held between `low` and `high`, less `low`. */
export interface CountCut {
  readonly set: Cut;
  readonly low: number;
  readonly high: number;
  readonly key: number;
  /** In steps. */
  weight: number;
  cap: number;
  idleRounds: number;
}

export function levelOf(agents: number, low: number, high: number): number {
  return Math.max(0, Math.min(agents, high) - low);
}

const wordsOf = ({ vertices, exitCount }: Cut): number => WORDS_FOR_OBJECTS + vertices.length + 3 * exitCount;

/** The count cuts in play, and an index of them by the arcs that leave them. */
export class CountCuts {
  all: CountCut[] = [];
  /** As of the last `index`: each cut's weight as a whole number, and its two counts. */
  weights = new Float64Array(0);
  lows = new Int32Array(0);
  highs = new Int32Array(0);
  /** The indexed cuts that arc a leaves are `leaving[firstLeaving[a]..firstLeaving[a + 1])`. */
  leaving = new Int32Array(0);
  readonly firstLeaving = new Int32Array(this.space.nodes.neighbors.length + 2);
  private readonly known = new Set<number>();
  private readonly maker = new CutMaker(this.space);
  private readonly loads = new Loads(this.space);
  private stored = 0;

  constructor(readonly space: Space) {}

  /** Adds a cut of the ascending `vertices` for each pair of counts, as far as their depth allows. Returns the work. */
  add(vertices: Int32Array, counts: readonly (readonly [low: number, high: number])[], weight = 0): number {
    const work = 0.3 + 0.005 * vertices.length;
    if (this.stored > MOST_STORED || counts.length === 0) return work;
    const nodeSet = { vertices, least: 1, extras: NO_EXTRAS };
    const setKey = keyOf(nodeSet);
    const keyFor = (low: number, high: number): number => setKey + 32 * low + high;
    if (counts.every(([low, high]) => this.known.has(keyFor(low, high)))) return work;
    const set = this.maker.make(nodeSet);
    for (const [low, wanted] of counts) {
      const high = Math.min(wanted, (set?.demand ?? 0) / 2);
      const key = keyFor(low, high);
      if (!set || low >= high || this.known.has(key)) continue;
      this.known.add(key);
      this.all.push({ set, low, high, key, weight, cap: 1, idleRounds: 0 });
      this.stored += wordsOf(set);
    }
    return work + this.maker.work;
  }

  /** Call once a round. Keeps the cuts of single vertices, which cost little and are often wanted again. */
  dropIdle(): void {
    this.all = this.all.filter((cut) => {
      cut.idleRounds = cut.weight > 0 ? 0 : cut.idleRounds + 1;
      if (cut.idleRounds <= MOST_IDLE_ROUNDS || cut.set.vertices.length === 1) return true;
      this.known.delete(cut.key);
      this.stored -= wordsOf(cut.set);
      return false;
    });
  }

  /** Takes the weights as whole numbers, and lists the cuts that `isWanted` at their arcs. */
  *index(isWanted: (cut: CountCut) => boolean = ({ weight }) => weight > 0): Sliced {
    const { all, firstLeaving } = this;
    this.weights = new Float64Array(all.length).map((_, c) => Math.floor(all[c].weight * UNIT + 1e-3));
    this.lows = new Int32Array(all.length).map((_, c) => all[c].low);
    this.highs = new Int32Array(all.length).map((_, c) => all[c].high);
    const wanted = [...all.keys()].filter((c) => isWanted(all[c]));
    const total = wanted.reduce((sum, c) => sum + all[c].set.exitCount, 0);
    if (this.leaving.length < total) this.leaving = new Int32Array(total + (total >> 2));
    const { leaving } = this;
    firstLeaving.fill(0);
    // The first pass counts and the second places, which leaves each list's start one entry further down.
    for (const places of [false, true]) {
      for (const c of wanted) {
        const { exits } = all[c].set;
        for (let i = 0; i < exits.length; i += 2) {
          for (let mask = exits[i + 1]; mask !== 0; mask &= mask - 1) {
            const arc = exits[i] * 32 + 31 - Math.clz32(mask & -mask);
            if (places) leaving[firstLeaving[arc + 1]++] = c;
            else firstLeaving[arc + 2]++;
          }
        }
      }
      if (!places) for (let i = 1; i < firstLeaving.length; i++) firstLeaving[i] += firstLeaving[i - 1];
      yield 5 + 0.008 * total + 0.1 * all.length;
    }
  }

  /** For each vertex, the height of a team that has all the cuts of that vertex at their top level. */
  fullHeights(): Sliced<Float64Array> {
    return this.sumAtVertices((weight, { low, high }) => weight * (high - low));
  }

  /** No team is higher than the sum of its vertices' shares. */
  shares(): Sliced<Float64Array> {
    return this.sumAtVertices((weight, { low, high }) => Math.ceil((weight * (high - low)) / high));
  }

  private *sumAtVertices(of: (weight: number, cut: CountCut) => number): Sliced<Float64Array> {
    const { all, weights, loads } = this;
    const sets = all.map(({ set }) => set);
    yield* loads.measure(
      sets,
      weights.map((weight, c) => of(weight, all[c])),
    );
    return loads.onNode.slice();
  }
}
