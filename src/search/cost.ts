import { durationOf, isTimed } from "../dispatch/timetable.ts";
import type { Problem } from "../model/problem.ts";
import { stepsOf, type Walk } from "../model/walk.ts";

/** What is minimised: a plan's duration under a turn time, and otherwise its steps. Above `cutoff` it may be too low. */
export function costOf(problem: Problem, plan: Walk, cutoff?: number): number {
  return isTimed(problem) ? durationOf(problem, plan, cutoff) : stepsOf(plan, problem.agents);
}
