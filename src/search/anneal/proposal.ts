import type { Graph } from "../../graph/graph.ts";
import type { Random } from "../../graph/random.ts";
import type { Bridges } from "./bridges.ts";
import { type Chain, CONFIGURATION, LINK } from "./chain.ts";
import { tune } from "./tune.ts";

/**
 * The ways to reconnect two or three cuts so that every join is new. The places that bound the cuts are numbered in
 * order, 0 and 1 for the first cut; a pattern lists them in their new order, and each pair is one bridge.
 */
const PATTERNS = [
  [Int8Array.of(0, 1)],
  [Int8Array.of(0, 2, 1, 3)],
  [
    Int8Array.of(0, 3, 4, 1, 2, 5),
    Int8Array.of(0, 4, 3, 1, 2, 5),
    Int8Array.of(0, 3, 4, 2, 1, 5),
    Int8Array.of(0, 2, 1, 4, 3, 5),
  ],
];

/** The shape of one move: where the chain is cut, how the pieces are reordered, and how long each bridge is. */
export class Proposal {
  cuts = 0;
  /** Cut i removes the nodes strictly between the places `bounds[2 * i]` and `bounds[2 * i + 1]`. */
  readonly bounds = new Int32Array(6);
  pattern: Int8Array = PATTERNS[0][0];
  /** The number of new configurations in each bridge. */
  readonly lengths = new Int32Array(3);
  /** By how many steps the walk grows. */
  growth = 0;

  private readonly chain: Chain;
  private readonly graph: Graph;
  private readonly bridges: Bridges;
  private readonly random: Random;
  private readonly trial = new Int32Array(3);
  private readonly WL = tune.WL + 1;
  private readonly UM = tune.UM;
  private readonly UZ = tune.UM + tune.UZ;
  private readonly UX = tune.UX;
  private readonly XL = tune.XL;
  private readonly XK = tune.XK;
  private readonly NW = tune.NW;
  private readonly TRIM = tune.TRIM;

  constructor(chain: Chain, graph: Graph, bridges: Bridges, random: Random) {
    this.chain = chain;
    this.graph = graph;
    this.bridges = bridges;
    this.random = random;
  }

  /** Draws a move with one cut at `place`. Returns false if it cannot work. */
  draw(place: number, cuts: number): boolean {
    const { random, bounds, lengths } = this;
    this.cuts = cuts;
    if (!(cuts === 1 ? this.cutAround(place) : this.cutNear(place))) return false;
    let removed = 0;
    for (let i = 0; i < cuts; i++) removed += bounds[2 * i + 1] - bounds[2 * i] - 1;

    const luck = random.fraction();
    let growth = luck < this.UM ? -1 : luck < this.UZ ? 0 : 1;
    if (random.fraction() < this.UX) growth += 1 + random.below(2);
    let total = this.choosePattern(removed + growth);
    if (total < 0) return false;
    if (cuts > 1 && total < removed + growth && random.fraction() < this.TRIM) {
      growth = Math.max(total - removed, growth - 1 - random.below(3));
    }
    for (; total < removed + growth; total++) lengths[cuts === 1 ? 0 : random.below(cuts)]++;
    this.growth = growth;
    return total + removed > 0 || cuts > 1;
  }

  private cutAround(place: number): boolean {
    const removed = this.random.below(this.WL);
    const after = place - this.random.below(removed + 2);
    return this.addCut(0, after, after + removed + 1);
  }

  /** Each further cut starts close to where the last one ended, as in Lin-Kernighan. */
  private cutNear(firstPlace: number): boolean {
    const { random, cuts } = this;
    const { agents } = this.chain;
    for (let cut = 0, place = firstPlace; ; ) {
      let span = 1 + random.below(this.XL);
      if (random.fraction() < this.XK) span += random.below(1 + (Math.min(agents, 32) >> 1));
      const end = random.bits() < 0 ? place + span : place - span;
      if (!this.addCut(cut, Math.min(place, end), Math.max(place, end))) return false;
      if (++cut === cuts) return true;
      place = this.placeNear(end);
      if (place < 0) return false;
    }
  }

  private placeNear(place: number): number {
    const { random, chain } = this;
    const { offsets, neighbors, vertexCount } = this.graph;
    const node = chain.order[place];
    // An open end is next to everything.
    if (random.below(chain.length) < 4) return random.bits() < 0 ? 0 : chain.length - 1;
    let v =
      chain.kind[node] === CONFIGURATION
        ? chain.vertices[node * chain.agents + random.below(chain.agents)]
        : random.below(vertexCount);
    for (let hops = 1 + random.below(2 + chain.agents * this.NW); hops > 0; hops--) {
      const degree = offsets[v + 1] - offsets[v];
      if (degree > 0) v = neighbors[offsets[v] + random.below(degree)];
    }
    return chain.placeHolding(v, random.bits() & 7);
  }

  /** Sorts a cut in among the earlier ones, unless it overlaps one or touches a link. */
  private addCut(count: number, after: number, before: number): boolean {
    const { bounds } = this;
    const { kind, order, length } = this.chain;
    if (after < 0 || before >= length) return false;
    let i = 2 * count;
    for (; i > 0 && bounds[i - 2] >= before; i -= 2) {
      bounds[i] = bounds[i - 2];
      bounds[i + 1] = bounds[i - 1];
    }
    if (i > 0 && bounds[i - 1] > after) return false;
    for (let place = after; place <= before; place++) if (kind[order[place]] === LINK) return false;
    bounds[i] = after;
    bounds[i + 1] = before;
    return true;
  }

  /** Takes the pattern whose bridges can be shortest, and returns their least total length; -1 if that is over `most`. */
  private choosePattern(most: number): number {
    const { bounds, lengths, trial, bridges, cuts } = this;
    const { order } = this.chain;
    const patterns = PATTERNS[cuts - 1];
    let best = -1;
    for (let p = 0, limit = most; p < patterns.length && limit >= 0; p++) {
      const pattern = patterns[p];
      let total = 0;
      for (let i = 0; i < cuts && total <= limit; i++) {
        trial[i] = bridges.leastLength(order[bounds[pattern[2 * i]]], order[bounds[pattern[2 * i + 1]]], limit - total);
        total += trial[i];
      }
      if (total > limit) continue;
      for (let i = 0; i < cuts; i++) lengths[i] = trial[i];
      this.pattern = pattern;
      best = total;
      limit = total - 1;
    }
    return best;
  }
}
