import type { Random } from "../../base/random.ts";
import { type Candidates, FAR } from "./candidates.ts";
import type { Stops } from "./stops.ts";
import { Exchange, type Tour } from "./tour.ts";

const TRIES = 12;
/** One cut lies up to this many random hops from the last, each to one of a stop's nearest. */
const MAX_HOPS = 4;
const HOP_CHOICES = 16;

/** Chooses double bridges among legs near one another. No chain makes this exchange in one piece. */
export class DoubleBridge {
  private readonly stops: Stops;
  private readonly candidates: Candidates;
  private readonly random: Random;
  private readonly bridge = new Exchange();

  constructor(stops: Stops, candidates: Candidates, random: Random) {
    this.stops = stops;
    this.candidates = candidates;
    this.random = random;
  }

  /** A double bridge that cuts a leg at or beside a node, if one turns up. Valid until the next call. */
  choose(tour: Tour, node: number): Exchange | undefined {
    const { candidates, random, bridge } = this;
    const { count, partner } = this.stops;
    const hops = 1 + random.below(MAX_HOPS);
    let stop = node < count ? node : tour.link[tour.pickLeg(node, partner[node], random)];
    bridge.count = 0;
    for (let tries = 0; bridge.count < 4; tries++) {
      if (tries === TRIES || candidates.isSpent) return undefined;
      this.cut(tour, stop, tour.link[tour.pickLeg(stop, partner[stop], random)]);
      for (let hop = 0; hop < hops && !candidates.isSpent; hop++) {
        const list = candidates.listOf(stop);
        stop = candidates.pool.items[list + 2 * random.below(Math.min(HOP_CHOICES, candidates.sizeOf(list)))];
      }
      candidates.operations += 30;
    }
    // The segments A B C D E become A D C B E, none of them turned.
    for (let i = 0; i < 8; i += 2) {
      const j = (i + 5) % 8;
      candidates.measureFrom(bridge.ends[i]);
      const span = candidates.distanceTo(bridge.ends[j], FAR - 1);
      if (span === FAR) return undefined;
      bridge.join(i, j, span);
    }
    return bridge;
  }

  /** Adds a leg to the bridge's, which are kept in the tour's order, unless it is there. */
  private cut({ order }: Tour, u: number, v: number): void {
    const { bridge } = this;
    const { ends } = bridge;
    const first = order.positionOf(u) < order.positionOf(v) ? u : v;
    let at = 0;
    while (at < 2 * bridge.count && order.positionOf(ends[at]) < order.positionOf(first)) at += 2;
    if (at < 2 * bridge.count && ends[at] === first) return;
    ends.copyWithin(at + 2, at, 2 * bridge.count++);
    ends[at] = first;
    ends[at + 1] = first === u ? v : u;
  }
}
