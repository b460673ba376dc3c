import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { beamStepWork } from "../beam/beam.ts";
import { breadthOf, followOrder } from "../beam/follow.ts";
import { orderOfWalk } from "../beam/visit-order.ts";
import { LONGEST_RANGE, USUAL_RANGE } from "../step/lead.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout, widestLane } from "./lanes/layout.ts";

/** So narrow a beam ranks layouts almost as a wide one does. */
const DRAFTING_WIDTH = 2;
const SLIGHT_WEIGHT = 0.07;
const WIDEST = 128;

/** The width of a draft's lanes, 0 for none; the most range that its team uses; and the weight of its order. */
export interface SweepParams {
  readonly width: number;
  readonly range: number;
  readonly weight: number;
}

export function usualSweep(problem: Problem): SweepParams {
  return { width: widestLane(problem), range: USUAL_RANGE, weight: 1 };
}

/** Any range; and, with the chance `narrowShare`, narrower lanes than usual or none, which a cramped map needs. */
export function drawSweep({ width }: SweepParams, narrowShare: number, random: Random): SweepParams {
  const range = 2 ** random.below(Math.log2(LONGEST_RANGE) + 1);
  if (width > 0 && random.fraction() >= narrowShare) return { width, range, weight: 1 };
  if (width === 0 || random.below(5) === 0) return { width: 0, range, weight: random.below(2) ? 1 : SLIGHT_WEIGHT };
  return { width: Math.round(width * Math.min(0.5, 4 / width) ** random.fraction()), range, weight: 1 };
}

/** A quick walk along a layout of one kind: a random layout, or the usual one. */
export function* draftWalk(
  problem: Problem,
  { width, range, weight }: SweepParams,
  random: Random,
  isUsual = false,
): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem.agents, width, isUsual ? undefined : random), random);
  return yield* followOrder(problem, { ...order, weight }, random, breadthOf(DRAFTING_WIDTH), range);
}

/** Follows a draft again, by as wide a beam as about `work` allows. */
export function redraftWidely(
  problem: Problem,
  draft: Walk,
  { range, weight }: SweepParams,
  random: Random,
  work: number,
): Sliced<Walk> {
  const workPerWidth = stepsOf(draft, problem.agents) * beamStepWork(problem, breadthOf(WIDEST).expansions);
  const width = Math.max(DRAFTING_WIDTH, Math.min(WIDEST, Math.floor(work / workPerWidth)));
  const order = { ...orderOfWalk(problem, draft, problem.agents), weight };
  return followOrder(problem, order, random, breadthOf(width), range);
}
