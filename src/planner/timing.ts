// A plan's duration, and the bound on it.

import { runToEnd } from "../base/work.ts";
import { type DurationBound, proveDuration, withSteps } from "../bounds/duration/index.ts";
import type { Bodies } from "../dispatch/clashes.ts";
import { Dispatch } from "../dispatch/dispatch.ts";
import { altitudeOf, flightOf } from "../dispatch/flight.ts";
import { isTimed, type Timetable, timetableOf } from "../dispatch/timetable.ts";
import type { Problem } from "../model/problem.ts";
import { Clock } from "../solver/clock.ts";
import type { Limits } from "../solver/request.ts";
import type { Instance } from "./build-problem.ts";
import type { PlanDocument } from "./document/schema.ts";
import type { PlanFault } from "./fault.ts";
import { levelRange, rangeScaleOf } from "./radio.ts";
import { batteryOf, boundOnGraph } from "./sorties/battery.ts";
import { type Sorties, sortieFault, timetableInSorties } from "./sorties/timetable.ts";

/** The bound comes before the first plan, so it gets this share of one thread's work, and a few seconds' at most. */
const BOUND_SHARE = 0.06;
const LEAST_BOUND_WORK = 20_000;
const MOST_BOUND_WORK = 3_000_000;

/** Undefined without a turn time. */
export async function boundDuration(problem: Problem, limits: Limits): Promise<DurationBound | undefined> {
  if (!isTimed(problem)) return undefined;
  const clock = new Clock(limits);
  const work = Math.min(MOST_BOUND_WORK, LEAST_BOUND_WORK + BOUND_SHARE * clock.left(1));
  for (const slices = proveDuration(problem, work); !clock.aborted; await clock.breathe()) {
    const slice = slices.next();
    if (slice.done) return slice.value;
  }
  return runToEnd(proveDuration(problem, 0));
}

/** The seconds that a plan states as its bound. */
export function statedBound(proved: DurationBound, agents: number, leastSteps: number): number {
  return Math.floor(Math.round(withSteps(proved, agents, leastSteps) * 1e6) / 1000) / 1000;
}

/** The seconds that a plan states as its duration. */
export function statedDuration(seconds: number): number {
  return Math.round(seconds * 1000) / 1000;
}

type Timed = Pick<Instance, "network" | "problem" | "rules">;

export interface Running {
  readonly bodies?: Bodies;
  /** In the units of the problem. */
  readonly radioRange?: number;
  /** Those that the plan states. */
  readonly sorties?: Sorties;
}

/** Drives or flies steps as one sortie. Undefined without a turn time, or if they hold a swap or a ring. */
export function driverOf(
  { network: { mapSettings }, problem, rules }: Timed,
  { bodies, radioRange }: Running,
): (tracks: Int32Array) => Timetable | undefined {
  if (!isTimed(problem)) return () => undefined;
  if (!mapSettings?.altitude) return (tracks) => timetableOf(problem, tracks, radioRange, bodies);
  const isLevel = problem.contact.kind !== "path";
  const range = isLevel ? levelRange(mapSettings, problem.agents, radioRange ?? rules.range) : radioRange;
  return (tracks) => {
    const flight = flightOf(problem, tracks, mapSettings, range, bodies);
    const height = isLevel ? altitudeOf(problem.agents - 1, mapSettings) : 0;
    return flight && { ...flight, radioRange: Math.hypot(flight.radioRange, height) };
  };
}

/** The whole run, with its recharges. */
export function runOf(instance: Timed, tracks: Int32Array, running: Running): ReturnType<typeof timetableInSorties> {
  const { agents, driving } = instance.problem;
  const battery = batteryOf(instance.rules, driving?.turnTime ?? 0);
  return timetableInSorties(tracks, agents, battery, driverOf(instance, running), running.sorties);
}

export function enduranceFault(instance: Timed, tracks: Int32Array, running: Running): PlanFault | undefined {
  const { agents, driving } = instance.problem;
  const battery = batteryOf(instance.rules, driving?.turnTime ?? 0);
  return battery && sortieFault(tracks, agents, battery, driverOf(instance, running), running.sorties);
}

/**
 * What a run of the plan takes and needs. One that holds a swap or a ring cannot be driven, and has no duration.
 *
 * @throws {Error} If the plan is quicker than its bound, or outlasts its battery. Either is our bug.
 */
export function timingOf(
  instance: Timed,
  tracks: Int32Array,
  leastSteps: number,
  proved?: DurationBound | number,
  running: Running = {},
): Pick<PlanDocument, "duration" | "sorties" | "durationBound" | "radioRange" | "blindSteps"> {
  const { problem, rules } = instance;
  const radioOf = ({ radioRange, blindSteps }: Pick<Dispatch, "radioRange" | "blindSteps">) => ({
    ...((problem.agents > 1 || problem.base) && rules.range && { radioRange: statedRange(instance, radioRange) }),
    ...(problem.contact.kind === "sight" && { blindSteps }),
  });
  if (!isTimed(problem)) return problem.contact.kind === "sight" ? radioOf(new Dispatch(problem, tracks)) : {};
  const battery = batteryOf(rules, problem.driving.turnTime);
  const ofDriving =
    typeof proved === "number"
      ? proved
      : statedBound(proved ?? runToEnd(proveDuration(problem, 0)), problem.agents, leastSteps);
  const durationBound = battery && typeof proved !== "number" ? boundOnGraph(ofDriving, problem, battery) : ofDriving;
  const fault = enduranceFault(instance, tracks, running);
  if (fault) throw new Error(fault.message);
  const run = runOf(instance, tracks, running);
  if (!run) return { durationBound };
  const duration = statedDuration(run.duration);
  if (durationBound > duration) throw new Error(`The bound of ${durationBound} s is above a plan of ${duration} s.`);
  return { duration, ...(run.sorties && { sorties: run.sorties }), durationBound, ...radioOf(run) };
}

/** A range of the dispatcher as a plan states it: in the user's units, to six digits, and never rounded down. */
export function statedRange({ network, rules }: Pick<Instance, "network" | "rules">, radioRange: number): number {
  const range = rangeScaleOf(network, rules).toUser(radioRange);
  const places = 10 ** (5 - Math.floor(Math.log10(range)));
  return range > 0 ? Math.ceil(range * places * (1 - 1e-9)) / places : 0;
}
