import { IntList } from "../../../../base/int-list.ts";
import type { Random } from "../../../../base/random.ts";
import type { Sliced } from "../../../../base/work.ts";
import type { Graph } from "../../../../graph/graph.ts";
import { Gaps, TOO_FAR } from "./gaps.ts";
import { Ring } from "./ring.ts";

/** How many near ends are tried for the first new link of an exchange, the second, and so on. */
const BREADTH = [8, 5, 3, 2];
const LISTED = 12;
const SLICE = 1000;

/**
 * Orders passes as a travelling salesman would, from `start` to `finish`; either may be `ANYWHERE`. Returns the end by
 * which each pass is entered, in turn. A nearest-neighbour tour is shortened by exchanges of up to five links, for
 * at most about `work`.
 */
export function* tourPasses(
  graph: Graph,
  ends: Int32Array,
  start: number,
  finish: number,
  work: number,
  random: Random,
): Sliced<Int32Array> {
  // A pass from the finish back to the start closes the tour.
  const vertexOf = new Int32Array(ends.length + 2);
  vertexOf.set([start, finish]);
  vertexOf.set(ends, 2);
  const tour = new Tour(new Gaps(graph, vertexOf), vertexOf.length, random);
  yield* tour.begin();
  yield* tour.shorten(tour.work + work);
  return Int32Array.from({ length: ends.length / 2 }, (_, i) => tour.ring.sequence[2 * i + 1] - 2);
}

class Tour {
  readonly ring: Ring;
  private readonly gaps: Gaps;
  private readonly random: Random;
  private readonly size: number;
  /** The exchange being built: see `Ring.staysWhole`. `newGaps[i]` is the new link from `chain[2i + 1]`. */
  private readonly chain = new Int32Array(2 * (BREADTH.length + 1));
  private readonly newGaps = new Int32Array(this.chain.length / 2);
  private readonly waiting = new IntList();
  private readonly isWaiting: Uint8Array;
  /** While set, a link is not replaced by a much longer one, which would take a wide search to measure. */
  private isThrifty = true;
  private tries = 0;
  private reported = 0;

  constructor(gaps: Gaps, size: number, random: Random) {
    this.gaps = gaps;
    this.size = size;
    this.random = random;
    this.ring = new Ring(size);
    this.isWaiting = new Uint8Array(size);
  }

  get work(): number {
    return this.gaps.work + this.tries / 8 + this.ring.operations / 200;
  }

  *begin(): Sliced {
    const { gaps, ring, size } = this;
    const toured = new Uint8Array(size / 2);
    toured[0] = 1;
    let last = 0;
    for (let count = 1; count < size / 2; count++) {
      const [next, gap] = gaps.isAnywhere(last)
        ? [2 + this.random.below(size - 2), 0]
        : gaps.nearest(last, (end) => !toured[end >> 1]);
      ring.link(last, next, gap);
      toured[next >> 1] = 1;
      last = next ^ 1;
      if (this.work > this.reported + SLICE) yield this.report();
    }
    ring.link(last, 1, gaps.between(last, 1, TOO_FAR));
    ring.retrace();
  }

  *shorten(limit: number): Sliced {
    const { ring } = this;
    for (this.isThrifty of [true, false]) {
      // Long links are taken up last, since searches from them are dear and many go away by themselves.
      for (const end of ring.sequence.toSorted((a, b) => ring.gap[b] - ring.gap[a])) this.wake(end);
      yield* this.descend(limit);
    }
    yield this.report();
  }

  /** Makes shortening exchanges from the ends that are awake. */
  private *descend(limit: number): Sliced {
    const { ring, waiting, chain } = this;
    while (waiting.length > 0 && this.work < limit) {
      const end = waiting.items[--waiting.length];
      this.isWaiting[end] = 0;
      chain[0] = end;
      chain[1] = ring.mate[end];
      this.extend(1, ring.gap[end]);
      if (this.work > this.reported + SLICE) yield this.report();
    }
  }

  private report(): number {
    const work = this.work - this.reported;
    this.reported = this.work;
    return work;
  }

  private wake(end: number): void {
    if (!this.isWaiting[end]) this.waiting.push(end);
    this.isWaiting[end] = 1;
  }

  /** Looks for a shortening exchange that begins with the chain's first `links` links. Makes it, and returns its gain. */
  private extend(links: number, gain: number): number {
    const { gaps, ring, chain, newGaps } = this;
    const from = chain[2 * links - 1];
    gaps.listNearest(from, LISTED);
    const listed = (gaps.listEnd[from] - gaps.listStart[from]) / 2;
    // The tour's own two ends come first: where they may be anywhere, no list holds them.
    for (let i = -2, tried = 0; i < listed && tried < BREADTH[links - 1]; i++) {
      if (i < 0 && !gaps.isAnywhere(i + 2)) continue;
      const to = i < 0 ? i + 2 : gaps.lists.items[gaps.listStart[from] + 2 * i];
      const gap = i < 0 ? 0 : gaps.lists.items[gaps.listStart[from] + 2 * i + 1];
      if (gap >= gain) break;
      if (to === (from ^ 1) || this.isInChain(to, 2 * links)) continue;
      if (i >= 0) tried++;
      this.tries++;
      chain[2 * links] = to;
      chain[2 * links + 1] = ring.mate[to];
      newGaps[links - 1] = gap;
      const open = gain - gap + ring.gap[to];
      if (ring.staysWhole(chain, 2 * links + 2)) {
        const longest = this.isThrifty ? Math.min(open - 1, 2 * ring.gap[chain[0]]) : open - 1;
        newGaps[links] = gaps.between(chain[0], ring.mate[to], longest);
        if (newGaps[links] < open) return this.exchange(links + 1);
      }
      const found = links < BREADTH.length ? this.extend(links + 1, open) : 0;
      if (found > 0) return found;
    }
    return 0;
  }

  private exchange(links: number): number {
    const { ring, chain, newGaps } = this;
    let gain = 0;
    for (let i = 0; i < links; i++) gain += ring.gap[chain[2 * i]] - newGaps[i];
    for (let i = 0; i < links; i++) ring.link(chain[2 * i + 1], chain[(2 * i + 2) % (2 * links)], newGaps[i]);
    for (let i = 0; i < 2 * links; i++) this.wake(chain[i]);
    ring.retrace();
    return gain;
  }

  private isInChain(end: number, length: number): boolean {
    for (let i = 0; i < length; i++) if (this.chain[i] === end) return true;
    return false;
  }
}
