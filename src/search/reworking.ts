import { Random } from "../base/random.ts";
import { Meter, type Sliced } from "../base/work.ts";
import { createProblem, type Problem } from "../model/problem.ts";
import { type Desk, slicedTask, type Task, type TaskKind } from "../model/task.ts";
import { stepsOf } from "../model/walk.ts";
import { reworkWalk } from "./improve/rebuild.ts";
import { Excerpts } from "./segment/editor.ts";
import type { LinkedWalk, Stretch } from "./segment/segment.ts";
import { MOST_WEIGHED_AGENTS } from "./step/lead.ts";

/** A pass that the budget cuts short is lost, so a short one first measures how much work the budget holds. */
const FIRST_PASS = 0.15;
const SAFE_SHARE = 0.85;

/** Shortens a stretch of a plan by beam search, where `shortening` anneals it. */
export const reworking: TaskKind<{ readonly stretch: Stretch; readonly work: number }> = {
  supports: (problem: Problem): boolean => problem.agents <= MOST_WEIGHED_AGENTS,
  create: (problem: Problem, seed: number, { stretch, work }): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      const random = new Random(seed);
      const excerpts = new Excerpts(stretch, problem.graph.vertexCount, problem.agents);
      const meter = new Meter();
      for (let pass = FIRST_PASS * work; desk.standing.spent < 1; ) {
        const runs = runsBetweenLinks(excerpts.walk, problem.agents);
        const size = excerpts.walk.length;
        // From the last, so that a shorter run moves none of those still to come.
        for (const run of runs.reverse()) {
          const excerpt = excerpts.cut(run);
          const share = (pass * excerpt.walk.length) / size;
          excerpts.paste(
            excerpt,
            yield* meter.run(reworkWalk(problemOf(problem, excerpt), excerpt.walk, random, share)),
          );
          desk.walk = excerpts.walk;
        }
        yield 1 + pass / 1000;
        const { spent } = desk.standing;
        pass = Math.min(work, (SAFE_SHARE * meter.spent * (1 - spent)) / Math.max(spent, 0.01));
      }
    }),
};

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

function problemOf(problem: Problem, { walk, needed, head, tail }: Stretch): Problem {
  const { graph, agents } = problem;
  const required = new Uint8Array(graph.vertexCount);
  for (const v of needed) required[v] = 1;
  return createProblem(graph, agents, {
    ...problem,
    required,
    start: head.kind === "locked" ? { kind: "fixed", vertices: walk.slice(0, agents) } : problem.start,
    end: tail.kind === "locked" ? { kind: "within", vertices: walk.slice(-agents) } : problem.end,
  });
}
