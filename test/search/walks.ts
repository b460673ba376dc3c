// Valid walks with room for improvement, and the problems that they solve.

import { runToEnd } from "../../src/base/work.ts";
import { greedyWalk } from "../../src/search/construct/greedy.ts";
import { openMap } from "../support/graphs.ts";
import { randomProblem } from "../support/problems.ts";

/** One problem in three is on a grid. The options are those of `randomProblem`. */
export function randomWalk(random, options = {}) {
  const size = random.below(3) === 0 ? { map: openMap(3 + random.below(7), 5) } : { vertices: 15 + random.below(30) };
  const problem = randomProblem(random, { ...size, mostAgents: 6, ...options });
  return { problem, walk: runToEnd(greedyWalk(problem, random)) };
}

/** A walk's configurations, each as its ascending vertices in one string. */
export const setsOf = (walk, agents) =>
  Array.from({ length: walk.length / agents }, (_, step) =>
    walk
      .slice(step * agents, (step + 1) * agents)
      .sort()
      .join(),
  );
