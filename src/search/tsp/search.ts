import { runToEnd, type Sliced } from "../../base/work.ts";
import { PathFinder } from "../../graph/shortest-path.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { tourOf, walkOf } from "./conversion.ts";
import { firstWalk } from "./first-walk.ts";
import { Improver } from "./improver.ts";
import { findStops } from "./stops.ts";

/**
 * Between two walks, the search works this many units for each step, and this many for each arc scanned to route
 * them.
 */
const WORK_PER_STEP = 4;
const WORK_PER_ARC = 0.2;
/** The least `maxPassed` with which a walk is read as a tour. */
const FEW_PASSED = 12;

export function isOneAgent({ agents, model }: Problem): boolean {
  return agents === 1 && model !== "hypergraph";
}

/** Lin-Kernighan search for one agent. `from` is a valid walk to go on from. */
export function* searchOneAgent(problem: Problem, { from }: { readonly from?: Walk }, context: Context): Sliced {
  const { random, best } = context;
  let reportedSteps = Infinity;
  const report = (walk: Walk): void => {
    if (walk.length - 1 >= reportedSteps) return;
    reportedSteps = walk.length - 1;
    context.report(walk.slice());
  };
  const isOver = (): boolean => Math.min(reportedSteps, best().steps) <= best().lowerBound;
  const stops = yield* findStops(problem);
  let walk = yield* firstWalk(problem, stops, random, from);
  report(walk);
  if (stops.count === 1 || isOver()) return;

  const paths = new PathFinder(stops.graph);
  let tour = yield* tourOf(stops, walk, FEW_PASSED);
  const improver = new Improver(stops, tour, random);
  let writtenLength = tour.length;
  try {
    for (let routingArcs = 0; ; ) {
      let left = WORK_PER_STEP * walk.length + WORK_PER_ARC * routingArcs;
      while (left > 0 && tour.length > best().lowerBound) {
        const work = improver.improve();
        left -= work;
        yield work;
        if (isOver() || context.budget.spent() >= 1) return;
      }
      const before = paths.operations;
      walk = yield* walkOf(stops, tour, paths);
      routingArcs = paths.operations - before;
      writtenLength = tour.length;
      report(walk);
      if (isOver()) return;
      // Many tours describe one walk, and each allows other chains.
      tour = yield* tourOf(stops, walk, FEW_PASSED << random.below(6));
      writtenLength = tour.length;
      improver.switchTo(tour);
    }
  } finally {
    if (context.budget.spent() >= 1 && tour.length < writtenLength) report(runToEnd(walkOf(stops, tour, paths)));
  }
}
