// A plan's duration, and the bound on it.

import { runToEnd } from "../base/work.ts";
import { type DurationBound, proveDuration, withSteps } from "../bounds/duration/index.ts";
import type { Bodies } from "../dispatch/clashes.ts";
import { Dispatch } from "../dispatch/dispatch.ts";
import { isTimed, timetableOf } from "../dispatch/timetable.ts";
import type { Problem } from "../model/problem.ts";
import { Clock } from "../solver/clock.ts";
import type { Limits } from "../solver/request.ts";
import type { Instance } from "./build-problem.ts";
import type { PlanDocument } from "./document/schema.ts";
import { rangeScaleOf } from "./radio.ts";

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

/**
 * What a run of the plan takes and needs. One that holds a swap or a ring cannot be driven, and has no duration.
 *
 * @throws {Error} If the plan is quicker than its bound, which is our bug.
 */
export function timingOf(
  instance: Pick<Instance, "network" | "problem" | "rules">,
  tracks: Int32Array,
  leastSteps: number,
  proved?: DurationBound | number,
  bodies?: Bodies,
): Pick<PlanDocument, "duration" | "durationBound" | "radioRange" | "blindSteps"> {
  const { problem, rules } = instance;
  const radioOf = ({ radioRange, blindSteps }: Pick<Dispatch, "radioRange" | "blindSteps">) => ({
    ...((problem.agents > 1 || problem.base) && rules.range && { radioRange: statedRange(instance, radioRange) }),
    ...(problem.contact.kind === "sight" && { blindSteps }),
  });
  if (!isTimed(problem)) return problem.contact.kind === "sight" ? radioOf(new Dispatch(problem, tracks)) : {};
  const durationBound =
    typeof proved === "number"
      ? proved
      : statedBound(proved ?? runToEnd(proveDuration(problem, 0)), problem.agents, leastSteps);
  const run = timetableOf(problem, tracks, undefined, bodies);
  if (!run) return { durationBound };
  const duration = statedDuration(run.duration);
  if (durationBound > duration) throw new Error(`The bound of ${durationBound} s is above a plan of ${duration} s.`);
  return { duration, durationBound, ...radioOf(run) };
}

/** A range of the dispatcher as a plan states it: in the user's units, to six digits, and never rounded down. */
export function statedRange({ network, rules }: Pick<Instance, "network" | "rules">, radioRange: number): number {
  const range = rangeScaleOf(network, rules).toUser(radioRange);
  const places = 10 ** (5 - Math.floor(Math.log10(range)));
  return range > 0 ? Math.ceil(range * places * (1 - 1e-9)) / places : 0;
}
