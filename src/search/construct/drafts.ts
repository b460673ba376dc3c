import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { followOrder } from "../follow/follow.ts";
import { USUAL_RANGE } from "../step/lead.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout, SHAPE_LENGTH, widestLane } from "./lanes/layout.ts";

/** The share of layouts with narrower lanes than the widest, or none, which a cramped map needs. */
const NARROW_SHARE = 0.5;
/** A small graph has few layouts. */
const DRAFTS_PER_VERTEX = 0.5;

export interface Sweep {
  /** Of the lanes; 0 for none. */
  readonly width: number;
  /** The most that the team uses. */
  readonly range: number;
  /** See `layoutFor`. */
  readonly shape?: readonly number[];
}

/** The shortest of as many drafts as the budget allows, each along a layout of its own. */
export function* bestDraft(problem: Problem, { random, budget }: Context): Sliced<Walk> {
  const widest = widestLane(problem);
  const most = DRAFTS_PER_VERTEX * problem.graph.vertexCount;
  // At a longer range, annealing reshapes a draft so much that its own length says little.
  const share = problem.range > 1 ? 0.5 : 1;
  let best = yield* draftWalk(problem, drawSweep(widest, random), random);
  for (let count = 1; count < most && budget.spent() * (1 + 1 / count) < share; count++) {
    const walk = yield* draftWalk(problem, drawSweep(widest, random), random);
    if (walk.length < best.length) best = walk;
  }
  return best;
}

/** A quick walk along one layout. */
export function* draftWalk(problem: Problem, { width, range, shape }: Sweep, random: Random): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem, width, shape), random);
  return yield* followOrder(problem, order, random, range);
}

function drawSweep(widest: number, random: Random): Sweep {
  const range = 1 + random.below(USUAL_RANGE);
  const shape = Array.from({ length: SHAPE_LENGTH }, () => random.fraction());
  if (widest === 0 || random.fraction() >= NARROW_SHARE) return { width: widest, range, shape };
  const width = random.below(5) === 0 ? 0 : Math.round(widest * Math.min(0.5, 4 / widest) ** random.fraction());
  return { width, range, shape };
}
