import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { greedyWalk } from "./greedy.ts";
import { laneWalk } from "./lanes.ts";

/** The first good start, in near-linear time. */
export function firstWalk(problem: Problem, random: Random): Sliced<Walk> {
  return problem.grid && problem.model === "graph" ? laneWalk(problem, random, 1) : greedyWalk(problem, random);
}
