import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { STYLE } from "./beam/style.ts";
import { followOrder } from "./follow.ts";
import { greedyWalk } from "./greedy.ts";
import { coverWithLanes } from "./orders/lane-cover.ts";
import { Strokes } from "./orders/strokes.ts";
import { orderOfStrokes } from "./orders/timetable.ts";

/** Sweeps a map in straight lanes. Without a grid, it tours stops that are spread over the graph. */
export function* laneWalk(problem: Problem, random: Random, beamWidth: number): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const { grid, agents: k } = problem;
  const taste = {
    width: k,
    pebbleSize: k >> 2,
    setUp: k,
    swerve: 0.5,
    tidiness: 0.1,
    upright: 1,
    leastYield: 0.6,
    runOn: 0.6,
  };
  const lanes = grid ? yield* coverWithLanes(problem, grid, taste) : new Strokes();
  const order = yield* orderOfStrokes(problem, lanes, k >> 1, problem.requiredCount * Math.min(5, beamWidth), random);
  return yield* followOrder(
    problem,
    order,
    random,
    beamWidth,
    beamWidth > 1 ? STYLE : { ...STYLE, strict: 1, samples: 1 },
  );
}
