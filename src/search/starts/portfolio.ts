import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import { stepsOf, type Walk } from "../../team/walk.ts";
import { firstWalk } from "./first.ts";
import { followWalk } from "./follow.ts";
import { laneWalk } from "./lanes.ts";

/** The best start that about `work` units can make. Variants differ in kind, the best bet first. */
export function* startWalk(problem: Problem, random: Random, variant: number, work: number): Sliced<Walk> {
  const { agents } = problem;
  const first = yield* firstWalk(problem, random);
  const width = Math.min(256, Math.floor(work / (2 * agents * (1 + stepsOf(first, agents)))));
  if (width < 2) return first;
  const walk = yield* variant % 2 === 0
    ? laneWalk(problem, random, width)
    : followWalk(problem, first, agents, random, width);
  return walk.length < first.length ? walk : first;
}
