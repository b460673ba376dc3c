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
import { greedyWalk } from "./greedy.ts";
import { fittingLane, narrowerLanes } from "./lanes/width.ts";
import { draftWalk, drawSweep, mutateSweep, type SweepParams, usualSweep } from "./sweep.ts";

/** The shares of the work that are spent when the race of whole drafts ends, and when that of their segments does. */
const AFTER_RACE = 0.42;
const AFTER_SEGMENTS = 0.62;
/** A small graph has few layouts. */
const DRAFTS_PER_VERTEX = 0.5;

/** The share of layouts that are drawn afresh, not mutated from the best. The first few all are. */
const DRAWN_SHARE = 0.3;
const FIRST_DRAWS = 14;
/** One start in so many ignores the layouts of earlier ones. */
const FRESH_EVERY = 5;

export const multiStart: Constructor = {
  name: "multi-start",
  handles: STEPPER_FEATURES,
  build: (problem: Problem, { random, budget, report }: Context, variant: number): Sliced<Walk> =>
    startWalk(problem, random, variant, budget.work, budget.spent, report),
};

interface Draft {
  readonly walk: Walk;
  readonly sweep: SweepParams;
}

/** What the starts that this thread has built pass on to the next. */
const memories = new WeakMap<Problem, { drafts: number; best?: Draft }>();

/**
 * The best start that about `budget` units can make; at least one draft on a map, and a greedy walk elsewhere. The
 * layout's constants decide most of a draft's length, and differ from map to map, so an evolution strategy fits them. Then
 * drafts of the winner's segments race, and the result is rebuilt. Odd variants draw more narrow lanes and stops.
 *
 * @param shareUsed Under a time limit `budget` is a guess. This tells how much of the time is gone, and corrects it.
 * @param report Hears of the walk after each stage, in case the budget ends in the next.
 */
export function* startWalk(
  problem: Problem,
  random: Random,
  variant: number,
  budget: number,
  shareUsed: () => number = () => 0,
  report?: (walk: Walk) => void,
): Sliced<Walk> {
  const { agents, graph } = problem;
  const meter = new Meter();
  const work = (): number => (shareUsed() > 0.1 ? meter.spent / shareUsed() : budget);
  const usual = usualSweep(problem);
  const drawn = (): SweepParams => drawSweep(usual, variant % 2 === 0 ? 0.5 : 0.8, random);
  const memory = memories.get(problem) ?? { drafts: 0 };
  memories.set(problem, memory);
  const known = variant % FRESH_EVERY === 0 ? undefined : memory.best;
  const opening = known?.sweep ?? { ...usual, width: yield* meter.run(fittingLane(problem, random, usual.width)) };
  const first = usual.width > 0 || known ? draftWalk(problem, opening, random) : greedyWalk(problem, random);
  let best: Draft = { walk: yield* meter.run(first), sweep: opening };
  if (agents > MOST_WEIGHED_AGENTS || best.walk.length === agents) return best.walk;

  for (const width of known ? [] : narrowerLanes(opening.width)) {
    const sweep = { ...usual, width };
    const walk = yield* meter.runWithin(AFTER_SEGMENTS * work(), draftWalk(problem, sweep, random));
    if (!walk || walk.length >= best.walk.length) break;
    best = { walk, sweep };
  }

  const nextSweep = (drawnShare: number): SweepParams =>
    random.fraction() < drawnShare ? drawn() : mutateSweep(best.sweep, usual, random);
  for (let drafts = 1; drafts < DRAFTS_PER_VERTEX * graph.vertexCount; drafts++) {
    if (meter.spent + meter.spent / drafts > AFTER_RACE * work()) break;
    const sweep = nextSweep(memory.drafts++ < FIRST_DRAWS ? 1 : DRAWN_SHARE);
    const walk = yield* meter.runWithin(AFTER_SEGMENTS * work(), draftWalk(problem, sweep, random));
    if (walk && walk.length <= best.walk.length) best = { walk, sweep };
  }
  if (best.walk.length <= (memory.best ?? best).walk.length) memory.best = best;

  let { walk } = best;
  report?.(walk);
  const share = AFTER_SEGMENTS * work() - meter.spent;
  if (usual.width > 0) {
    const redraft = (part: Problem): Sliced<Walk> => draftWalk(part, nextSweep(0.5), random);
    walk = yield* meter.run(replanSegments(problem, walk, redraft, random, share));
  }
  report?.(walk);
  return yield* rebuildWalk(problem, walk, random, work() - meter.spent);
}
