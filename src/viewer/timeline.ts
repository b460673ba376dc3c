import { EARLIER, MISSED, NEVER, type PlanView, REQUIRED } from "./plan-view.ts";

/** Where in `tracks` each vertex is visited: at `step * agents + agent`, or {@link NEVER}. */
export interface Visits {
  readonly first: Int32Array;
  /** When the team first comes back to it. An agent that follows another into it is no second visit. */
  readonly second: Int32Array;
}

export function visitsOf({ agents, tracks, roles, firstCovered }: PlanView): Visits {
  const first = new Int32Array(roles.length).fill(NEVER);
  if (firstCovered) return { first: firstCovered, second: first };
  const second = first.slice();
  const lastHeld = new Int32Array(roles.length);
  tracks.forEach((v, at) => {
    const step = Math.floor(at / agents);
    if (first[v] === NEVER) first[v] = at;
    else if (second[v] === NEVER && lastHeld[v] < step - 1) second[v] = at;
    lastHeld[v] = step;
  });
  return { first, second };
}

/** A plan against time: in steps, or in seconds as the dispatcher drives it. */
export class Timeline {
  readonly visits: Visits = visitsOf(this.plan);
  readonly isInSeconds: boolean;
  readonly end: number = 0;
  /** The first and second visits in the order of their times: `2 * v`, and `2 * v + 1`. */
  private readonly events: Int32Array;
  /** How many required vertices have been visited after each number of events. */
  private readonly covered: Int32Array;
  private readonly required: number;

  constructor(
    readonly plan: PlanView,
    wantsSeconds = false,
  ) {
    const { agents, steps, tracks, roles, timetable } = plan;
    this.isInSeconds = (wantsSeconds || plan.ground !== undefined) && timetable !== undefined;
    for (let at = steps * agents; at < tracks.length; at++) this.end = Math.max(this.end, this.timeOf(at));

    // A site has millions of samples, so they are sorted by counting.
    const counts = new Int32Array(tracks.length);
    const eachEvent = (use: (event: number, at: number) => void): void => {
      for (let event = 0; event < 2 * roles.length; event++)
        if (this.placeOf(event) !== NEVER) use(event, this.placeOf(event));
    };
    eachEvent((_, at) => counts[at]++);
    let total = 0;
    for (const at of [...tracks.keys()].sort((a, b) => this.timeOf(a) - this.timeOf(b)))
      [counts[at], total] = [total, total + counts[at]];
    this.events = new Int32Array(total);
    eachEvent((event, at) => {
      this.events[counts[at]++] = event;
    });
    const countOf = (role: number): number => roles.reduce((count, each) => count + Number(each === role), 0);
    this.covered = new Int32Array(total + 1).fill(plan.ground ? countOf(EARLIER) : 0, 0, 1);
    this.events.forEach((event, i) => {
      this.covered[i + 1] = this.covered[i] + Number(event % 2 === 0 && roles[event >> 1] === REQUIRED);
    });
    this.required = this.covered[0] + countOf(REQUIRED) + countOf(MISSED);
  }

  /** When the agent reaches the place at this index of `tracks`. */
  timeOf(at: number): number {
    if (at === NEVER) return Infinity;
    const { timetable, agents } = this.plan;
    return this.isInSeconds && timetable ? timetable.arrivals[at] / 100 : Math.floor(at / agents);
  }

  /** The step that an agent has reached, with the share that it has driven of its next move. */
  progressOf(agent: number, time: number): number {
    const { timetable, agents, steps } = this.plan;
    if (!this.isInSeconds || !timetable) return time;
    const step = countWhile(steps, (earlier) => this.timeOf((earlier + 1) * agents + agent) <= time);
    if (step === steps) return step;
    const next = (step + 1) * agents + agent;
    const leaves = timetable.departures[next] / 100;
    return time <= leaves ? step : step + (time - leaves) / (this.timeOf(next) - leaves);
  }

  /** The vertices that get a first or a second visit between two times. */
  visitedBetween(from: number, to: number): Int32Array {
    const [begin, end] = [Math.min(from, to), Math.max(from, to)].map((time) => this.eventsUntil(time));
    return this.events.slice(begin, end).map((event) => event >> 1);
  }

  /** From 0 to 1. */
  shareCovered(time: number): number {
    return this.required === 0 ? 1 : this.covered[this.eventsUntil(time)] / this.required;
  }

  /** The sortie, from 0, and the share of an agent's charge that is left. Undefined without a battery. */
  chargeOf(agent: number, time: number): { sortie: number; charge: number } | undefined {
    const { battery, agents } = this.plan;
    if (!battery || !this.isInSeconds) return undefined;
    const { endurance, recharge, spent, sorties } = battery;
    let [sortie, begins] = [0, 0];
    while (sortie + 1 < sorties.length && time >= begins + sorties[sortie].duration + recharge)
      begins += sorties[sortie++].duration + recharge;
    const { lastStep, duration } = sorties[sortie];
    const out = Math.min(time, this.timeOf(lastStep * agents + agent)) - begins + (sortie === 0 ? spent : 0);
    const recharged = sortie + 1 < sorties.length ? Math.max(0, time - begins - duration) / recharge || 0 : 0;
    return { sortie, charge: Math.min(1, 1 - (out / endurance) * (1 - recharged)) };
  }

  private eventsUntil(time: number): number {
    return countWhile(this.events.length, (i) => this.timeOf(this.placeOf(this.events[i])) <= time);
  }

  private placeOf(event: number): number {
    return (event & 1 ? this.visits.second : this.visits.first)[event >> 1];
  }
}

/** For how many of 0, 1, ... below `limit` a test holds that never holds again once it has failed. */
function countWhile(limit: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, limit];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
