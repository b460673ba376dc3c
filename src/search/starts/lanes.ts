import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { breadthOf, followOrder } from "./follow.ts";
import { greedyWalk } from "./greedy.ts";
import { orderOfLayout, usualLayout } from "./orders/layout.ts";

/**
 * Sweeps a map in straight lanes; without a grid, it tours stops that are spread over the graph. A beam of width 1
 * keeps strictly to the lanes, and wider ones cut corners.
 */
export function* laneWalk(problem: Problem, random: Random, beamWidth: number): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, usualLayout(problem.agents), random);
  return yield* followOrder(problem, order, random, breadthOf(beamWidth));
}
