import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Meter } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { Beam, beamStepWork } from "../beam/beam.ts";
import type { Expansion } from "../beam/expander.ts";
import { ReferenceWalk } from "../beam/reference-walk.ts";
import { LONGEST_RANGE, MOST_WEIGHED_AGENTS, USUAL_RANGE, workingRange } from "../step/lead.ts";

const EXPANSIONS: readonly Expansion[] = ["eager", "rejoining", "random", "random"];
/** The beam is as wide as lets the work last for so many passes. */
const PASSES = 6;
const NARROWEST = 3;
const WIDEST = 128;
const MOST_IDLE_PASSES = 6;

/**
 * Shortens a valid walk for about `work`, and never lengthens it. A beam search runs beside the walk and takes its
 * place wherever it rejoins it no later and with nothing left undone. A pass brings visits forward, which frees the
 * steps that made them; so passes alternate between the two directions.
 */
export function* shortcutWalk(problem: Problem, walk: Walk, random: Random, work: number): Sliced<Walk> {
  const { agents, start, end } = problem;
  if (agents > MOST_WEIGHED_AGENTS) return walk;
  const meter = new Meter();
  let best = walk;
  for (let pass = 0, idle = 0; meter.spent < work && idle < MOST_IDLE_PASSES && best.length > agents; pass++) {
    const working = subproblem(problem, { range: workingRange(problem, pass % 3 === 2 ? LONGEST_RANGE : USUAL_RANGE) });
    const workPerWidth = stepsOf(best, agents) * beamStepWork(working, EXPANSIONS);
    const width = Math.max(
      NARROWEST,
      Math.min(WIDEST, Math.floor(Math.min(work / PASSES, work - meter.spent) / workPerWidth)),
    );
    const backwards = pass % 2 === 0;
    const mayStopEarly = backwards ? start.kind === "free" && end.kind !== "start" : end.kind === "free";
    const reference = new ReferenceWalk(working, backwards ? best.toReversed() : best, mayStopEarly);
    const next = yield* meter.run(shortcutOnce(working, reference, width, work - meter.spent, random));
    idle = next.length < best.length ? 0 : idle + 1;
    best = backwards ? next.reverse() : next;
  }
  return best;
}

function* shortcutOnce(
  problem: Problem,
  reference: ReferenceWalk,
  width: number,
  work: number,
  random: Random,
): Sliced<Walk> {
  const { agents, graph } = problem;
  yield 50 + reference.walk.length / 50 + graph.vertexCount / 4;
  const beam = new Beam(
    problem,
    reference.order,
    reference.walk.subarray(0, agents),
    { width, expansions: EXPANSIONS },
    random,
  );
  const walk = new IntList(reference.walk.length);
  walk.append(yield* beam.run(reference, work));
  if (!(reference.mayStopEarly && beam.hasVisitedAll)) walk.append(reference.walk, (reference.step + 1) * agents);
  return walk.toArray();
}
