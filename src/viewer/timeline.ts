import { type PlanView, REQUIRED } from "./plan-view.ts";

/** Later than every step. */
export const NEVER = 2 ** 31 - 1;

/** Where in `tracks` each vertex is visited: at `step * agents + agent`, or {@link NEVER}. */
export interface Visits {
  readonly first: Int32Array;
  /** When the team first comes back to it. An agent that follows another into it is no second visit. */
  readonly second: Int32Array;
}

export function visitsOf({ agents, tracks, roles }: PlanView): Visits {
  const first = new Int32Array(roles.length).fill(NEVER);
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
  readonly plan: PlanView;
  readonly visits: Visits;
  readonly isInSeconds: boolean;
  readonly end: number;
  /** The first and second visits, as places in `tracks`, in the order of their times. */
  private readonly events: Int32Array;
  /** How many required vertices have been visited after each number of events. */
  private readonly covered: Int32Array;
  private readonly required: number;

  constructor(plan: PlanView, wantsSeconds = false) {
    const { agents, steps, tracks, roles, timetable } = plan;
    this.plan = plan;
    this.visits = visitsOf(plan);
    this.isInSeconds = wantsSeconds && timetable !== undefined;
    this.end = 0;
    for (let at = steps * agents; at < tracks.length; at++) this.end = Math.max(this.end, this.timeOf(at));

    const { first, second } = this.visits;
    this.events = tracks.map((v, at) => (first[v] === at || second[v] === at ? at : -1)).filter((at) => at >= 0);
    if (this.isInSeconds) this.events.sort((a, b) => this.timeOf(a) - this.timeOf(b));
    this.covered = new Int32Array(this.events.length + 1);
    this.events.forEach((at, i) => {
      this.covered[i + 1] = this.covered[i] + Number(first[tracks[at]] === at && roles[tracks[at]] === REQUIRED);
    });
    this.required = roles.reduce((count, role) => count + Number(role === REQUIRED), 0);
  }

  /** When the agent reaches the place at this index of `tracks`. */
  timeOf(at: number): number {
    if (at === NEVER) return Number.POSITIVE_INFINITY;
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
    return this.events.slice(begin, end).map((at) => this.plan.tracks[at]);
  }

  /** From 0 to 1. */
  shareCovered(time: number): number {
    return this.required === 0 ? 1 : this.covered[this.eventsUntil(time)] / this.required;
  }

  private eventsUntil(time: number): number {
    return countWhile(this.events.length, (i) => this.timeOf(this.events[i]) <= time);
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
