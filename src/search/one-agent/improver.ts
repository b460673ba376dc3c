import { IntList } from "../../graph/int-list.ts";
import type { Random } from "../../graph/random.ts";
import { Chains } from "./chains.ts";
import { FAR, type Nearby } from "./nearby.ts";
import type { Stops } from "./stops.ts";
import { Exchange, type Tour } from "./tour.ts";

const EFFORT_PER_UNIT = 300;
const KICK = 0;

export class Improver {
  readonly tour: Tour;
  private readonly stops: Stops;
  private readonly nearby: Nearby;
  private readonly random: Random;
  private readonly chains: Chains;
  private readonly pending = new IntList();
  private readonly isPending: Uint8Array;
  private readonly bridge = new Exchange();

  constructor(stops: Stops, nearby: Nearby, tour: Tour, random: Random) {
    this.stops = stops;
    this.nearby = nearby;
    this.tour = tour;
    this.random = random;
    this.chains = new Chains(stops, nearby, tour, random);
    this.isPending = new Uint8Array(stops.count + 2);
  }

  private get effort(): number {
    return this.chains.effort + this.nearby.effort + this.tour.order.effort;
  }

  improve(work: number): number {
    const before = this.effort;
    while (this.effort - before < work * EFFORT_PER_UNIT) {
      this.chains.effort += 30;
      if (this.pending.length > 0) this.settleOne();
      else if (this.random.fraction() < KICK) this.kick();
      else this.drift();
    }
    return (this.effort - before) / EFFORT_PER_UNIT;
  }

  private pick(): number {
    const { random, tour, stops } = this;
    if (random.below(Math.min(tour.looseCount, 50) + 4) < 2) return stops.count + random.below(2);
    const loose = random.fraction() < 0.7 ? tour.pickLoose(random) : -1;
    return loose >= 0 ? loose : random.below(stops.count);
  }

  private longerSide(v: number): number {
    const { span, link } = this.tour;
    if (v >= this.stops.count) return link[2 * v] >= this.stops.count ? 1 : 0;
    return this.random.below(span[2 * v] + span[2 * v + 1] - 1) < span[2 * v] - (this.random.bits() & 1) ? 0 : 1;
  }

  private drift(): void {
    const { random, tour, chains } = this;
    const v = this.pick();
    const side = this.longerSide(v);
    const lo = 16 ** -1,
      hi = 16000 ** -1;
    const breadth = ((hi + (lo - hi) * random.fraction()) ** (-1 / 1)) | 0;
    const floor = Math.min(tour.span[2 * v + side] - 1, random.fraction() < 0.1 ? 0 : 1);
    const before = tour.length;
    if (!chains.search(v, side, breadth, floor, 0)) return;
    tour.apply(chains.exchange);
    if (tour.length < before) this.wake(chains.exchange);
  }

  private wake({ count, ends }: Exchange): void {
    for (let i = 0; i < 2 * count; i++) {
      if (this.isPending[ends[i]]) continue;
      this.isPending[ends[i]] = 1;
      this.pending.push(ends[i]);
    }
  }

  private settleOne(): void {
    const { pending, tour, chains } = this;
    const i = this.random.below(pending.length);
    const v = pending.items[i];
    pending.items[i] = pending.items[--pending.length];
    this.isPending[v] = 0;
    for (let side = 0; side < 2; side++) {
      if (tour.span[2 * v + side] < 2 || !chains.search(v, side, 30, 1, 1)) continue;
      tour.apply(chains.exchange);
      this.wake(chains.exchange);
      return;
    }
  }

  private kick(): void {
    const { tour } = this;
    if (!this.chooseBridge(this.pick())) return;
    const before = tour.length;
    tour.begin();
    tour.apply(this.bridge);
    this.wake(this.bridge);
    while (this.pending.length > 0 && tour.length > before) this.settleOne();
    if (tour.length <= before) tour.commit();
    else tour.rollBack();
    if (tour.length < before) return;
    while (this.pending.length > 0) this.isPending[this.pending.items[--this.pending.length]] = 0;
  }

  private chooseBridge(centre: number): boolean {
    const { nearby, random, tour, bridge } = this;
    const { order, link } = tour;
    const { ends } = bridge;
    const { count } = this.stops;
    let v = centre < count ? centre : link[2 * centre + this.longerSide(centre)];
    bridge.count = 0;
    for (let tries = 0; bridge.count < 4; tries++) {
      if (tries === 12) return false;
      const u = link[2 * v + this.longerSide(v)];
      const first = order.positionOf(u) < order.positionOf(v) ? u : v;
      let at = 0;
      while (at < 2 * bridge.count && order.positionOf(ends[at]) < order.positionOf(first)) at += 2;
      if (at === 2 * bridge.count || ends[at] !== first) {
        ends.copyWithin(at + 2, at, 2 * bridge.count++);
        ends[at] = first;
        ends[at + 1] = u + v - first;
      }
      for (let hop = 0; hop < 2; hop++) {
        const list = nearby.listOf(v);
        v = nearby.pool.items[list + 2 * random.below(Math.min(16, nearby.sizeOf(list)))];
      }
    }
    for (let i = 0; i < 8; i += 2) {
      nearby.measureFrom(ends[i]);
      const span = nearby.distanceTo(ends[(i + 5) % 8], FAR - 1);
      if (span === FAR) return false;
      bridge.join(i, (i + 5) % 8, span);
    }
    return true;
  }
}
