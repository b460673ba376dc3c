import type { Random } from "../base/random.ts";
import type { Sliced } from "../base/work.ts";
import { durationOf, isTimed } from "../dispatch/timetable.ts";
import type { Problem } from "../model/problem.ts";
import { stepsOf, type Walk } from "../model/walk.ts";
import type { SearchContext } from "./params.ts";

export type SearchName = "one-agent" | "compact" | "spread" | "turns";

/** One search on one problem and one thread. */
export interface Search {
  readonly name: SearchName;
  /** In its walks. It may be fewer than the problem has. */
  readonly agents: number;
  /** The kinds of start that it enters in the race. */
  readonly starts: readonly Start[];
  /** The most that annealing is likely to take off a start, as a share of its cost. */
  readonly mostGain: number;
  /** A walk that is quick to build, if it finds one. */
  first(context: SearchContext): Sliced<Walk | undefined>;
  /** Builds tables, so that the first anneal need not pay for them. */
  prepare?(context: SearchContext): Sliced;
  /** The least work of an anneal whose result tells how good a start is. */
  trialWork(walk: Walk): number;
  /** Cools a walk, or any plan, from a stage between 0 and 1 until the budget is spent. Reports walks. */
  anneal(walk: Walk, stage: number, context: SearchContext): Sliced;
  /** Without it, its walks are plans. */
  planOf?(walk: Walk, random: Random): Sliced<Walk | undefined>;
}

/** A way to build walks from nothing. */
export interface Start {
  readonly name: string;
  /** Its budget is that of a trial. */
  build(context: SearchContext): Sliced<Walk | undefined>;
}

/** What is minimised: a plan's duration under a turn time, and otherwise its steps. Above `cutoff` it may be too low. */
export function costOf(problem: Problem, plan: Walk, cutoff?: number): number {
  return isTimed(problem) ? durationOf(problem, plan, cutoff) : stepsOf(plan, problem.agents);
}
