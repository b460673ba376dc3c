import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Meter } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { draftWalk, drawKind, usualKind } from "../construct/sweep.ts";
import { replanStretches } from "../segment/replan.ts";
import { tightenWalk } from "./beam-shortcut.ts";

/** The work for each agent and step after which tightening alone gains little. */
const THOROUGH = 50;
/** A draft earns this work for each agent and step, if it is by then within this factor of the stretch that it rivals. */
const TRIALS = [
  { within: 1.15, work: 8 },
  { within: 1.04, work: 24 },
];
const NARROW_SHARE = 0.4;

/**
 * Shortens a valid walk for about `work`, and never lengthens it. It tightens the walk; on a map it then lets fresh
 * drafts of its stretches, tightened too, compete with the old. It suits large teams, for which annealing is slow.
 */
export function* reworkWalk(problem: Problem, walk: Walk, random: Random, work: number): Sliced<Walk> {
  const usual = usualKind(problem);
  const tightening = THOROUGH * walk.length;
  if (usual.width === 0 || work < 1.5 * tightening || walk.length === problem.agents)
    return yield* tightenWalk(problem, walk, random, work);

  function* rival(part: Problem, steps: number): Sliced<Walk> {
    let draft = yield* draftWalk(part, drawKind(usual, NARROW_SHARE, random), random);
    for (const trial of TRIALS) {
      if (stepsOf(draft, part.agents) > trial.within * steps + 2) break;
      draft = yield* tightenWalk(part, draft, random, trial.work * part.agents * steps);
    }
    return draft;
  }

  const meter = new Meter();
  const share = Math.min(0.3 * work, Math.max(tightening / 2, 0.15 * work));
  const tight = yield* meter.run(tightenWalk(problem, walk, random, share));
  const replanned = yield* meter.run(replanStretches(problem, tight, rival, random, work - share - meter.spent));
  return yield* tightenWalk(problem, replanned, random, work - meter.spent);
}
