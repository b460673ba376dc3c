import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { breadthOf, followOrder } from "../beam/follow.ts";
import { LONGEST_RANGE, USUAL_RANGE } from "../step/lead.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout, SHAPE_LENGTH, widestLane } from "./lanes/layout.ts";

/** So narrow a beam ranks layouts almost as a wide one does. */
const DRAFTING_WIDTH = 2;

/** How far a mutation moves a constant of the layout, and how far beyond its usual range. */
const MUTATION = 0.45;
const OVERSHOOT = 0.2;

export interface SweepParams {
  /** Of the lanes; 0 for none. */
  readonly width: number;
  /** The most that the team uses. */
  readonly range: number;
  /** See `layoutFor`. */
  readonly shape?: readonly number[];
}

export function usualSweep(problem: Problem): SweepParams {
  return { width: widestLane(problem), range: USUAL_RANGE };
}

/** Any range and shape; and, with the chance `narrowShare`, narrower lanes than usual or none, which a cramped map needs. */
export function drawSweep(usual: SweepParams, narrowShare: number, random: Random): SweepParams {
  const range = 2 ** random.below(Math.log2(LONGEST_RANGE) + 1);
  const shape = Array.from({ length: SHAPE_LENGTH }, () => random.fraction());
  let { width } = usual;
  if (width > 0 && random.fraction() < narrowShare) {
    width = random.below(5) === 0 ? 0 : Math.round(width * Math.min(0.5, 4 / width) ** random.fraction());
  }
  return { width, range, shape };
}

/** Moves half of the constants, and now and then the width. */
export function mutateSweep({ width, range, shape }: SweepParams, usual: SweepParams, random: Random): SweepParams {
  const noise = (): number => 2 * random.fraction() - 1;
  const moved = (value: number): number => Math.max(-OVERSHOOT, Math.min(1 + OVERSHOOT, value + MUTATION * noise()));
  const isResized = width > 1 && random.below(4) === 0;
  return {
    width: isResized ? Math.max(1, Math.min(usual.width, Math.round(width + (0.5 + width / 5) * noise()))) : width,
    range,
    shape: Array.from({ length: SHAPE_LENGTH }, (_, i) =>
      random.below(2) ? moved(shape?.[i] ?? 0.5) : (shape?.[i] ?? 0.5),
    ),
  };
}

/** A quick walk along one layout. */
export function* draftWalk(problem: Problem, { width, range, shape }: SweepParams, random: Random): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem, width, shape), random);
  return yield* followOrder(problem, order, random, breadthOf(DRAFTING_WIDTH), range);
}
