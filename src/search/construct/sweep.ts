import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { breadthOf, followOrder } from "../beam/follow.ts";
import { LONGEST_RANGE, USUAL_RANGE } from "../step/lead.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout, widestLane } from "./lanes/layout.ts";

/** So narrow a beam ranks layouts almost as a wide one does. */
const DRAFTING_WIDTH = 2;

/** The width of a draft's lanes, 0 for none, and the most range that its team uses. */
export interface SweepParams {
  readonly width: number;
  readonly range: number;
}

export function usualSweep(problem: Problem): SweepParams {
  return { width: widestLane(problem), range: USUAL_RANGE };
}

/** Any range; and, with the chance `narrowShare`, narrower lanes than usual or none, which a cramped map needs. */
export function drawSweep({ width }: SweepParams, narrowShare: number, random: Random): SweepParams {
  const range = 2 ** random.below(Math.log2(LONGEST_RANGE) + 1);
  if (width > 0 && random.fraction() >= narrowShare) return { width, range };
  if (width === 0 || random.below(5) === 0) return { width: 0, range };
  return { width: Math.round(width * Math.min(0.5, 4 / width) ** random.fraction()), range };
}

/** A quick walk along a layout of one kind: a random layout, or the usual one. */
export function* draftWalk(
  problem: Problem,
  { width, range }: SweepParams,
  random: Random,
  isUsual = false,
): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem, width, isUsual ? undefined : random), random);
  return yield* followOrder(problem, order, random, breadthOf(DRAFTING_WIDTH), range);
}
