import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Meter } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { rebuildWalk } from "../improve/rebuild.ts";
import { replanSegments } from "../improve/replan.ts";
import { type Constructor, STEPPER_FEATURES } from "../operator.ts";
import { MOST_WEIGHED_AGENTS } from "../step/lead.ts";
import { DRAFTS_PER_VERTEX, layoutsOf } from "./drafts.ts";
import { greedyWalk } from "./greedy.ts";
import { fittingLane, narrowerLanes } from "./lanes/width.ts";
import { draftWalk } from "./sweep.ts";

/** The shares of the work that are spent when the race of whole drafts ends, and when that of their segments does. */
const AFTER_RACE = 0.42;
const AFTER_SEGMENTS = 0.62;

export const multiStart: Constructor = {
  name: "multi-start",
  handles: STEPPER_FEATURES,
  build: (problem: Problem, { random, budget, report }: Context): Sliced<Walk> =>
    startWalk(problem, random, budget.work, budget.spent, report),
};

/**
 * The best start that about `budget` units can make with no annealing; at least one draft on a map, and a greedy walk
 * elsewhere. Whole drafts race, then drafts of the winner's segments, and the result is rebuilt.
 *
 * @param shareUsed Under a time limit `budget` is a guess. This tells how much of the time is gone, and corrects it.
 * @param report Hears of the walk after each stage, in case the budget ends in the next.
 */
export function* startWalk(
  problem: Problem,
  random: Random,
  budget: number,
  shareUsed: () => number = () => 0,
  report?: (walk: Walk) => void,
): Sliced<Walk> {
  const { agents, graph } = problem;
  const meter = new Meter();
  const work = (): number => (shareUsed() > 0.1 ? meter.spent / shareUsed() : budget);
  const layouts = layoutsOf(problem);
  const { usual, best: known } = layouts;
  const opening = known ?? { ...usual, width: yield* meter.run(fittingLane(problem, random, usual.width)) };
  let walk = yield* meter.run(usual.width > 0 || known ? layouts.draft(opening, random) : greedyWalk(problem, random));
  if (agents > MOST_WEIGHED_AGENTS || walk.length === agents) return walk;

  for (const width of known ? [] : narrowerLanes(opening.width)) {
    const narrower = yield* meter.runWithin(AFTER_SEGMENTS * work(), layouts.draft({ ...usual, width }, random));
    if (!narrower || narrower.length >= walk.length) break;
    walk = narrower;
  }
  for (let drafts = 1; drafts < DRAFTS_PER_VERTEX * graph.vertexCount; drafts++) {
    if (meter.spent + meter.spent / drafts > AFTER_RACE * work()) break;
    const rival = yield* meter.runWithin(AFTER_SEGMENTS * work(), layouts.draft(layouts.next(random), random));
    if (rival && rival.length <= walk.length) walk = rival;
  }
  report?.(walk);
  const share = AFTER_SEGMENTS * work() - meter.spent;
  if (usual.width > 0) {
    const redraft = (part: Problem): Sliced<Walk> => draftWalk(part, layouts.next(random), random);
    walk = yield* meter.run(replanSegments(problem, walk, redraft, random, share));
  }
  report?.(walk);
  return yield* rebuildWalk(problem, walk, random, work() - meter.spent);
}
