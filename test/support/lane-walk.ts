import { greedyWalk } from "../../src/search/construct/greedy.ts";
import { layoutFor, orderOfLayout, widestLane } from "../../src/search/construct/lanes/layout.ts";
import { followOrder } from "../../src/search/follow/follow.ts";

/** Sweeps a map in straight lanes. Without a grid, it tours stops that are spread over the graph. */
export function* laneWalk(problem, random) {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem, widestLane(problem)), random);
  return yield* followOrder(problem, order, random);
}
