import type { Random } from "../../base/random.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Bridges, MOST_NEW } from "./bridges.ts";
import { type Chain, CONFIGURATION, LINK } from "./chain.ts";

const MOST_CUTS = 4;
/** The shares of moves that take a step out, that add one, and that add one or two more where there is room. */
const SHRINKING_SHARE = 0.45;
const GROWING_SHARE = 0.28;
const LEAPING_SHARE = 0.06;
/** Of the exchanges that would not shorten the walk, the share that do so if their bridges allow it. */
const TRIMMED_SHARE = 0.5;
/** The steps that each cut of an exchange spans. */
const USUAL_SPAN = 4;
const LONG_SPAN_SHARE = 0.25;
const MOST_EXTRA_SPAN = 5;
const HOPS_PER_AGENT = 0.7;
const THIRD_CUT_TRIES = 2;
const MERGE_TRIES = 6;

/**
 * The ways to reconnect one to four cuts so that every join is new. The places that bound the cuts are numbered in
 * order, 0 and 1 for the first cut; a pattern lists them in their new order, and each pair is one bridge.
 * With four cuts, the first is joined only to the third, and the second to the fourth.
 */
const PATTERNS = [
  [[0, 1]],
  [[0, 2, 1, 3]],
  [
    [0, 3, 4, 1, 2, 5],
    [0, 4, 3, 1, 2, 5],
    [0, 3, 4, 2, 1, 5],
    [0, 2, 1, 4, 3, 5],
  ],
  [
    [0, 5, 6, 3, 4, 1, 2, 7],
    [0, 5, 6, 2, 1, 4, 3, 7],
    [0, 4, 3, 6, 5, 1, 2, 7],
  ],
].map((patterns) => patterns.map((pattern) => Int8Array.from(pattern)));

/** The shape of one move: where the chain is cut, how the pieces are reordered, and how long each bridge is. */
export class Proposal {
  cuts = 0;
  /** Cut i removes the nodes strictly between the places `bounds[2 * i]` and `bounds[2 * i + 1]`. */
  readonly bounds = new Int32Array(2 * MOST_CUTS);
  pattern: Int8Array = PATTERNS[0][0];
  /** The number of new configurations in each bridge. */
  readonly lengths = new Int32Array(MOST_CUTS);
  /** By how many steps the walk grows. */
  growth = 0;
  private readonly trial = new Int32Array(MOST_CUTS);

  constructor(
    private readonly chain: Chain,
    private readonly graph: Graph,
    private readonly bridges: Bridges,
    private readonly mostRedrawn: number,
    private readonly random: Random,
  ) {}

  /** Draws a move with a cut at `place`. Returns false if it cannot work. */
  draw(place: number, cuts: number, mostGrowth: number): boolean {
    const { random } = this;
    const luck = random.fraction();
    let growth = luck < SHRINKING_SHARE ? -1 : luck < 1 - GROWING_SHARE ? 0 : 1;
    if (mostGrowth > 1 && random.fraction() < LEAPING_SHARE) growth += 1 + random.below(2);
    this.growth = Math.min(growth, mostGrowth);
    this.cuts = 0;
    return cuts === 1 ? this.redraw(place) : this.exchange(place, cuts);
  }

  private redraw(place: number): boolean {
    const removed = this.random.below(this.mostRedrawn + 1);
    const after = place - this.random.below(removed + 2);
    const length = removed + this.growth;
    if (length < 0 || length + removed === 0 || !this.addCut(after, after + removed + 1)) return false;
    this.pattern = PATTERNS[0][0];
    this.lengths[0] = length;
    const before = after + removed + 1;
    // Between two configurations, the steps removed show that as many will do.
    const isInside = after > 0 && before < this.chain.length - 1;
    return (isInside && this.growth >= 0) || this.leastLength(after, before, length) <= length;
  }

  /** Each further cut starts close to where the last one ended, as in Lin-Kernighan. */
  private exchange(place: number, cuts: number): boolean {
    const firstEnd = this.cutFrom(place);
    const second = firstEnd < 0 ? -1 : this.placeNear(firstEnd);
    const secondEnd = this.cutFrom(second);
    if (secondEnd < 0) return false;
    if (cuts === 2) return this.reconnect();
    const room = this.removed() + this.growth;
    const spare = room - this.leastLength(firstEnd, second, room);
    if (spare < 0) return false;
    if (cuts === 4) return this.leastLength(place, secondEnd, spare) <= spare && this.mergeLoop();
    for (let tries = THIRD_CUT_TRIES; tries > 0; tries--) {
      const third = this.placeNear(secondEnd);
      const thirdEnd = this.cutFrom(third);
      if (thirdEnd < 0) continue;
      if (this.reconnect()) return true;
      this.dropCut(Math.min(third, thirdEnd));
    }
    return false;
  }

  /**
   * Two lanes side by side mostly run in opposite directions, and joining them crosswise splits off a loop.
   * A second exchange, anywhere along that loop, brings it back in.
   */
  private mergeLoop(): boolean {
    const { bounds, random } = this;
    const loopStart = bounds[1];
    const loopEnd = bounds[2];
    for (let tries = MERGE_TRIES; tries > 0 && loopEnd > loopStart; tries--) {
      const inside = loopStart + random.below(loopEnd - loopStart + 1);
      const outside = this.placeNear(inside);
      if (outside < 0 || (outside >= loopStart && outside <= loopEnd)) continue;
      const insideEnd = this.cutFrom(inside);
      if (insideEnd < 0) continue;
      const outsideEnd = this.cutFrom(outside);
      if (outsideEnd >= 0) {
        if (this.reconnect()) return true;
        this.dropCut(Math.min(outside, outsideEnd));
      }
      this.dropCut(Math.min(inside, insideEnd));
    }
    return false;
  }

  /** Cuts from a place in either direction, and returns the place at the other side; -1 if that cannot be done. */
  private cutFrom(place: number): number {
    if (place < 0) return -1;
    const { random } = this;
    let span = 1 + random.below(USUAL_SPAN);
    if (random.fraction() < LONG_SPAN_SHARE) span += random.below(MOST_EXTRA_SPAN + 1);
    const end = random.bits() < 0 ? place + span : place - span;
    return this.addCut(Math.min(place, end), Math.max(place, end)) ? end : -1;
  }

  private placeNear(place: number): number {
    const { random, chain } = this;
    const { offsets, neighbors } = this.graph;
    this.bridges.operations += 4;
    const node = chain.order[place];
    // An open end is next to everything.
    if (chain.kind[node] !== CONFIGURATION) return random.below(chain.length);
    if (random.below(chain.length) < 4) return random.bits() < 0 ? 0 : chain.length - 1;
    let v = chain.vertices[node * chain.agents + random.below(chain.agents)];
    let bits = random.bits();
    for (let hops = 1 + random.below(2 + Math.min(chain.agents, 16) * HOPS_PER_AGENT); hops > 0; hops--) {
      const degree = offsets[v + 1] - offsets[v];
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
      if (degree > 0) v = neighbors[offsets[v] + (Math.imul(bits >>> 16, degree) >>> 16)];
    }
    return chain.placeHolding(v, (bits >> 12) & 7);
  }

  /** Sorts a cut in among the others, unless it overlaps one or touches a link. */
  private addCut(after: number, before: number): boolean {
    const { bounds } = this;
    const { kind, order, length } = this.chain;
    if (after < 0 || before >= length) return false;
    let at = 2 * this.cuts;
    while (at > 0 && bounds[at - 2] >= before) at -= 2;
    if (at > 0 && bounds[at - 1] > after) return false;
    for (let place = after; place <= before; place++) if (kind[order[place]] === LINK) return false;
    for (let i = 2 * this.cuts++ - 1; i >= at; i--) bounds[i + 2] = bounds[i];
    bounds[at] = after;
    bounds[at + 1] = before;
    return true;
  }

  private dropCut(after: number): void {
    const { bounds } = this;
    let at = 0;
    while (bounds[at] !== after) at += 2;
    for (const end = 2 * --this.cuts; at < end; at++) bounds[at] = bounds[at + 2];
  }

  private removed(): number {
    const { bounds } = this;
    let removed = 0;
    for (let i = 0; i < 2 * this.cuts; i += 2) removed += bounds[i + 1] - bounds[i] - 1;
    return removed;
  }

  private leastLength(from: number, to: number, most: number): number {
    const { order } = this.chain;
    return this.bridges.leastLength(order[from], order[to], most);
  }

  /** Chooses a pattern for the cuts, and shares the steps out among its bridges. */
  private reconnect(): boolean {
    const { random, bounds, lengths, cuts } = this;
    const removed = this.removed();
    let total = removed + this.growth > MOST_NEW ? -1 : this.choosePattern(removed + this.growth);
    if (total < 0) return false;
    if (this.growth >= 0 && random.fraction() < TRIMMED_SHARE) {
      this.growth = Math.max(total - removed, this.growth - 1 - random.below(3));
    }
    for (const { pattern } = this; total < removed + this.growth; total++) {
      // A bridge has about as much to visit as the two cuts that it joins had.
      let neediest = 0;
      let greatestNeed = -MOST_NEW * 64;
      for (let i = 0; i < cuts; i++) {
        const a = pattern[2 * i] & ~1;
        const b = pattern[2 * i + 1] & ~1;
        const shortfall = bounds[a + 1] - bounds[a] + bounds[b + 1] - bounds[b] - 2 * lengths[i];
        const need = 16 * shortfall + (random.bits() >>> 26);
        if (need <= greatestNeed) continue;
        neediest = i;
        greatestNeed = need;
      }
      lengths[neediest]++;
    }
    return true;
  }

  /** Takes the pattern whose bridges can be shortest, and returns their least total length; -1 if that is over `most`. */
  private choosePattern(most: number): number {
    const { bounds, lengths, trial, cuts } = this;
    const patterns = PATTERNS[cuts - 1];
    let best = -1;
    for (let p = 0, limit = most; p < patterns.length && limit >= 0; p++) {
      const pattern = patterns[p];
      let total = 0;
      for (let i = 0; i < cuts && total <= limit; i++) {
        trial[i] = this.leastLength(bounds[pattern[2 * i]], bounds[pattern[2 * i + 1]], limit - total);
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
