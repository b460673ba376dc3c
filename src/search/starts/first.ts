import type { Random } from "../../graph/random.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import { breadthOf, followOrder } from "./follow.ts";
import { greedyWalk } from "./greedy.ts";
import { fittingLane } from "./lane-width.ts";
import { Meter } from "./meter.ts";
import { layoutFor, orderOfLayout } from "./orders/layout.ts";
import { tightenWalk } from "./tighten.ts";

/** Below these amounts of work, a second walk is worth trying, and then some tightening. */
const MODEST = 400_000;
const QUICK = 60_000;
const TIGHTENING_RATIO = 2;

/** The first good start, in near-linear time: lanes on a grid, and a greedy walk elsewhere. */
export function* firstWalk(problem: Problem, random: Random): Sliced<Walk> {
  const width = problem.requiredCount > 0 ? yield* fittingLane(problem, random) : 0;
  if (width === 0) return yield* greedyWalk(problem, random);
  const meter = new Meter();
  const order = yield* meter.run(orderOfLayout(problem, layoutFor(problem.agents, width), random));
  // Keeping the formation is quickest, and best in the open; in clutter, it pays to break ranks.
  const strict = yield* meter.run(followOrder(problem, order, random, { width: 1, manners: ["formation"] }, 1));
  if (meter.spent > MODEST) return strict;
  const loose = yield* meter.run(followOrder(problem, order, random, breadthOf(1)));
  const walk = loose.length < strict.length ? loose : strict;
  return meter.spent > QUICK ? walk : yield* tightenWalk(problem, walk, random, TIGHTENING_RATIO * meter.spent);
}
