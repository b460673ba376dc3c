import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { greedyWalk } from "./greedy.ts";
import { laneWalk } from "./lanes.ts";
import { Meter } from "./meter.ts";
import { tightenWalk } from "./tighten.ts";

/** A walk that took less work than this is worth a little more. */
const QUICK = 60_000;
const TIGHTENING_RATIO = 3;

/** The first good start, in near-linear time: lanes on a grid, and a greedy walk elsewhere. */
export function* firstWalk(problem: Problem, random: Random): Sliced<Walk> {
  if (!problem.grid || problem.model !== "graph") return yield* greedyWalk(problem, random);
  const meter = new Meter();
  const lanes = yield* meter.run(laneWalk(problem, random, 1));
  if (meter.spent > QUICK) return lanes;
  // In clutter, lanes mean little.
  const greedy = yield* greedyWalk(problem, random);
  const walk = greedy.length < lanes.length ? greedy : lanes;
  return yield* tightenWalk(problem, walk, random, Math.min(QUICK, TIGHTENING_RATIO * meter.spent));
}
