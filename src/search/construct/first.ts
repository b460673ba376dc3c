import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Meter } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { breadthOf, followOrder } from "../beam/follow.ts";
import { shortcutWalk } from "../improve/beam-shortcut.ts";
import { type Constructor, STEPPER_FEATURES } from "../operator.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout } from "./lanes/layout.ts";
import { fittingLane } from "./lanes/width.ts";

/** Below these amounts of work, a second walk is worth trying, and then some tightening. */
const MODEST = 400_000;
const QUICK = 60_000;
const TIGHTENING_RATIO = 2;

/** The first good start, in near-linear time: lanes on a grid, and a greedy walk elsewhere. */
export const first: Constructor = {
  name: "first",
  handles: STEPPER_FEATURES,
  build: (problem: Problem, { random }: Context): Sliced<Walk> => firstWalk(problem, random),
};

export function* firstWalk(problem: Problem, random: Random): Sliced<Walk> {
  const width = problem.requiredCount > 0 ? yield* fittingLane(problem, random) : 0;
  if (width === 0) return yield* greedyWalk(problem, random);
  const meter = new Meter();
  const order = yield* meter.run(orderOfLayout(problem, layoutFor(problem.agents, width), random));
  // Keeping the formation is quickest, and best in the open; in clutter, it pays to break ranks.
  const strict = yield* meter.run(followOrder(problem, order, random, { width: 1, expansions: ["formation"] }, 1));
  if (meter.spent > MODEST) return strict;
  const loose = yield* meter.run(followOrder(problem, order, random, breadthOf(1)));
  const walk = loose.length < strict.length ? loose : strict;
  return meter.spent > QUICK ? walk : yield* shortcutWalk(problem, walk, random, TIGHTENING_RATIO * meter.spent);
}
