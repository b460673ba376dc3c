import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { From } from "./in-reach.ts";
import { roadsOf } from "./roads.ts";
import { RouteSearch } from "./route-search.ts";
import { routesOf } from "./search.ts";
import { anchorsOf } from "./team.ts";

/** A route along the ranks that is at most this much longer may come down to as few steps, with far fewer turns. */
const NEARLY_AS_SHORT = 1.03;
const RANKS_SHARE = 0.4;

/** Looks for one agent's walk on a grid with no more steps than `from`, and fewer turns. */
export function* fewerTurns(problem: Problem, { from }: From, context: Context): Sliced {
  const { grid } = problem;
  if (!grid || !from) return;
  const points = new Float64Array(2 * grid.cellOf.length).map((_, i) =>
    i % 2 === 0 ? grid.cellOf[i >> 1] % grid.width : Math.floor(grid.cellOf[i >> 1] / grid.width),
  );
  const search = new RouteSearch(roadsOf({ ...problem, points }), context.random, context.budget.spent, false);
  const anchors = anchorsOf(problem, from.subarray(-1));
  let best = routesOf(from, 1, anchors);
  search.onBetter = ([{ vertices }]) => context.report(vertices);
  const ranked = [yield* search.alongRanks(anchors)];
  if (search.compare(ranked, best) < 0) {
    best = ranked;
    search.onBetter(best);
  } else if (ranked[0].vertices.length <= NEARLY_AS_SHORT * from.length) {
    const annealed = yield* search.anneal(ranked, 0, RANKS_SHARE, best);
    if (search.compare(annealed, best) < 0) best = annealed;
  }
  yield* search.anneal(best, 0, 1);
}
