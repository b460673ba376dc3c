import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import { Candidates } from "./candidates.ts";
import { Chains } from "./lin-kernighan.ts";
import type { Stops } from "./stops.ts";
import type { Exchange, Tour } from "./tour.ts";

/** Items touched in a unit of work. */
const OPERATIONS_PER_UNIT = 170;
/** An arm's turn lasts this many units of work, or one search if that is longer. */
const TURN = 200;
/** A turn spends at most about this many operations on finding near stops. */
const MOST_OPERATIONS = 1_000_000;
/** An arm waits for its first turn until the others have had this much work for each unit of its breadth. */
const DELAY = 16;
/** The breadth of the searches that follow up a gain. */
const FOLLOW_UP_BREADTH = 8;
/** With more stops than this, they take turns in the order of their numbers, which spares the processor's cache. */
const SWEEP_FROM = 20_000;
const SWEEP_LOOKAHEAD = 256;

interface Arm {
  /** Chains start at a leg longer than 1, at any leg or at an end of the walk. */
  readonly start: "loose" | "any" | "gate";
  readonly breadth: number;
}

const ARMS: readonly Arm[] = [
  { start: "loose", breadth: 8 },
  { start: "loose", breadth: 64 },
  { start: "loose", breadth: 512 },
  { start: "loose", breadth: 4096 },
  { start: "loose", breadth: 12_000 },
  { start: "any", breadth: 16 },
  { start: "gate", breadth: 64 },
];

/** Shortens a tour. It takes every change that does no harm, so that long legs drift until they meet and cancel. */
export class Improver {
  private readonly candidates = new Candidates(this.stops, this.random);
  private readonly chains = new Chains(this.stops, this.candidates, this.tour, this.random);
  /** The nodes at which a gain changed a leg, and no search has started since. */
  private readonly pending = new IntList();
  private readonly isPending = new Uint8Array(this.stops.count + 2);
  /** The work that each arm has had. The lowest goes next. */
  private readonly works = ARMS.map(({ breadth }) => DELAY * breadth);
  private swept = 0;

  constructor(
    private readonly stops: Stops,
    private tour: Tour,
    private readonly random: Random,
  ) {}

  /** Goes on with another tour of the same stops. */
  switchTo(tour: Tour): void {
    this.tour = this.chains.tour = tour;
  }

  /** Gives one arm a turn, and returns the work done. The tour is never left longer. */
  improve(): number {
    const { works, pending } = this;
    const operations = this.operations();
    const arm = works.indexOf(Math.min(...works));
    this.candidates.allow(MOST_OPERATIONS);
    while (this.operations() - operations < TURN * OPERATIONS_PER_UNIT) {
      this.chains.operations += 40;
      if (pending.length > 0) this.followUp();
      else this.drift(ARMS[arm]);
    }
    const work = (this.operations() - operations) / OPERATIONS_PER_UNIT;
    works[arm] += work;
    return work;
  }

  private operations(): number {
    return this.chains.operations + this.candidates.operations + this.tour.operations;
  }

  /** A node with a leg longer than 1, if there is one. */
  private nextLoose(): number {
    const { span } = this.tour;
    const { count } = this.stops;
    for (let i = 0; count > SWEEP_FROM && i < SWEEP_LOOKAHEAD; i++) {
      if (++this.swept >= count) this.swept = 0;
      if (span[2 * this.swept] > 1 || span[2 * this.swept + 1] > 1) return this.swept;
    }
    const loose = this.tour.pickLoose(this.random);
    return loose >= 0 ? loose : this.random.below(count);
  }

  private drift({ start, breadth }: Arm): void {
    const { random, tour, chains } = this;
    const { count, partner } = this.stops;
    const v = start === "gate" ? count + random.below(2) : start === "any" ? random.below(count) : this.nextLoose();
    const leg = tour.pickLeg(v, partner[v], random);
    // Lin and Kernighan keep the gain positive. A short first leg leaves none to keep, so its chains may run lower.
    if (!chains.search(leg, breadth, Math.min(1, tour.span[leg] - 1), 0)) return;
    const { length } = tour;
    tour.apply(chains.exchange);
    if (tour.length < length) this.wake(chains.exchange);
  }

  private wake({ count, ends }: Exchange): void {
    for (let i = 0; i < 2 * count; i++) {
      if (this.isPending[ends[i]]) continue;
      this.isPending[ends[i]] = 1;
      this.pending.push(ends[i]);
    }
  }

  private followUp(): void {
    const { pending, tour, chains } = this;
    const i = this.random.below(pending.length);
    const v = pending.items[i];
    pending.items[i] = pending.pop();
    this.isPending[v] = 0;
    for (let leg = 2 * v; leg < 2 * v + 2; leg++) {
      if (tour.span[leg] < 2 || !chains.search(leg, FOLLOW_UP_BREADTH, 1, 1)) continue;
      tour.apply(chains.exchange);
      this.wake(chains.exchange);
      return;
    }
  }
}
