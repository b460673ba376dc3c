import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { gridPoints } from "../spread/turning.ts";
import type { Route } from "./annealer.ts";
import { inReachOfBase } from "./in-reach.ts";
import { roadsOf } from "./roads.ts";
import { RouteSearch } from "./route-search.ts";
import { anchorsOf, routesOf } from "./team.ts";

/** A route along the ranks that is at most this much longer may come down to as few steps, with far fewer turns. */
const NEARLY_AS_SHORT = 1.03;
const RANKS_SHARE = 0.4;

/** Looks for one agent's walk on a grid with no more steps than it has, and fewer turns. */
export function* fewerTurns(whole: Problem, walk: Walk, context: Context): Sliced {
  const { problem, inward, outward } = inReachOfBase(whole);
  const from = inward(walk);
  if (!problem.grid || !from) return;
  const search = new RouteSearch(roadsOf({ ...problem, points: gridPoints(problem) }), false);
  const anchors = anchorsOf(problem, from.subarray(-1));
  let best = routesOf(from, 1, anchors);
  const report = ([{ vertices }]: Route[]): void => context.report(outward(vertices));
  const ranked = [yield* search.alongRanks(anchors, context.random)];
  if (search.compare(ranked, best) < 0) best = ranked;
  else if (ranked[0].vertices.length <= NEARLY_AS_SHORT * from.length) {
    const spent = (): number => context.budget.spent() / RANKS_SHARE;
    const annealed = yield* search.anneal(ranked, 0, context.random, spent);
    if (search.compare(annealed, best) < 0) best = annealed;
  }
  report(best);
  yield* search.anneal(best, 0, context.random, context.budget.spent, report);
}
