import { Random } from "../graph/random.ts";
import type { Problem } from "../team/problem.ts";
import { type Desk, type Sliced, slicedTask, type Task, type TaskKind } from "../team/task.ts";
import { greedyWalk } from "./starts/greedy.ts";

/** Builds a starting plan. */
export const starting: TaskKind<undefined> = {
  supports: (): boolean => true,
  create: (problem: Problem, seed: number): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      desk.walk = yield* greedyWalk(problem, new Random(seed));
    }),
};
