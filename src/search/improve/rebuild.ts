import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { Meter } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Context } from "../../model/task.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { draftWalk, drawSweep, usualSweep } from "../construct/sweep.ts";
import { type Operator, STEPPER_FEATURES } from "../operator.ts";
import { SegmentEditor } from "../segment/editor.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { MOST_WEIGHED_AGENTS } from "../step/lead.ts";
import { shortcutWalk } from "./beam-shortcut.ts";
import { replanSegments } from "./replan.ts";

/** The work for each agent and step after which shortcutting alone gains little. */
const THOROUGH = 50;
/** A draft earns this work for each agent and step, if it is by then within this factor of the segment that it rivals. */
const TRIALS = [
  { within: 1.15, work: 8 },
  { within: 1.04, work: 24 },
];
const NARROW_SHARE = 0.4;
/** A pass that the budget cuts short is lost, so a short one first measures how much work the budget holds. */
const FIRST_PASS = 0.15;
const SAFE_SHARE = 0.85;

/** Shortens a segment by beam search, where the other operators anneal it. */
export const rebuild: Operator = {
  name: "rebuild",
  handles: STEPPER_FEATURES,
  suits: ({ agents }: Problem): boolean => agents <= MOST_WEIGHED_AGENTS,
  *improve(problem: Problem, segment: Segment, { random, budget, report }: Context): Sliced {
    const editor = new SegmentEditor(segment, problem.graph.vertexCount, problem.agents);
    const meter = new Meter();
    for (let pass = FIRST_PASS * budget.work; budget.spent() < 1; ) {
      const size = editor.walk.length;
      // From the last, so that a shorter run moves none of those still to come.
      for (const run of runsBetweenLinks(editor.walk, problem.agents).reverse()) {
        const part = editor.cut(run);
        const share = (pass * part.walk.length) / size;
        editor.paste(part, yield* meter.run(rebuildWalk(problemOf(problem, part), part.walk, random, share)));
        report(editor.walk);
      }
      yield 1 + pass / 1000;
      const spent = budget.spent();
      pass = Math.min(budget.work, (SAFE_SHARE * meter.spent * (1 - spent)) / Math.max(spent, 0.01));
    }
  },
};

/**
 * Shortens a valid walk for about `work`, and never lengthens it. It shortcuts the walk; on a map it then lets fresh
 * drafts of its segments, shortcut too, compete with the old. It suits large teams, for which annealing is slow.
 */
export function* rebuildWalk(problem: Problem, walk: Walk, random: Random, work: number): Sliced<Walk> {
  const usual = usualSweep(problem);
  const shortcutWork = THOROUGH * walk.length;
  if (usual.width === 0 || work < 1.5 * shortcutWork || walk.length === problem.agents)
    return yield* shortcutWalk(problem, walk, random, work);

  function* rival(part: Problem, steps: number): Sliced<Walk> {
    let draft = yield* draftWalk(part, drawSweep(usual, NARROW_SHARE, random), random);
    for (const trial of TRIALS) {
      if (stepsOf(draft, part.agents) > trial.within * steps + 2) break;
      draft = yield* shortcutWalk(part, draft, random, trial.work * part.agents * steps);
    }
    return draft;
  }

  const meter = new Meter();
  const share = Math.min(0.3 * work, Math.max(shortcutWork / 2, 0.15 * work));
  const shortened = yield* meter.run(shortcutWalk(problem, walk, random, share));
  const replanned = yield* meter.run(replanSegments(problem, shortened, rival, random, work - share - meter.spent));
  return yield* shortcutWalk(problem, replanned, random, work - meter.spent);
}

/** The first and last step of each run in which the team moves. */
function runsBetweenLinks(walk: LinkedWalk, agents: number): Int32Array[] {
  const last = stepsOf(walk, agents);
  const runs: Int32Array[] = [];
  for (let step = 0, first = 0; step <= last + 1; step++) {
    if (step <= last && walk[step * agents] >= 0) continue;
    if (step - first > 1) runs.push(Int32Array.of(first, step - 1));
    first = step + 1;
  }
  return runs;
}

function problemOf(problem: Problem, { walk, needed, head, tail }: Segment): Problem {
  const { graph, agents } = problem;
  const required = new Uint8Array(graph.vertexCount);
  for (const v of needed) required[v] = 1;
  return subproblem(problem, {
    required,
    start: head.kind === "locked" ? { kind: "fixed", vertices: walk.slice(0, agents) } : problem.start,
    end: tail.kind === "locked" ? { kind: "within", vertices: walk.slice(-agents) } : problem.end,
  });
}
