import { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import { type Context, RunningTask } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { followWalk } from "../beam/follow.ts";
import { type Constructor, STEPPER_FEATURES } from "../operator.ts";
import { searchOneAgent } from "../tsp/search.ts";

/** One agent's route is a poor guide for a larger team, which passes round more obstacles. */
const LARGEST_TEAM = 6;
const SLICE = 1000;

/** Follows a short walk of one agent, which finds the best order of a graph's rooms. */
export const fromOneAgent: Constructor = {
  name: "from-one-agent",
  handles: STEPPER_FEATURES,
  suits: ({ agents }: Problem): boolean => agents <= LARGEST_TEAM,
  *build(problem: Problem, context: Context): Sliced<Walk> {
    return yield* followWalk(problem, yield* oneAgentWalk(alone(problem), context), 1, context.random, 1);
  },
};

/** The same mission, as near as one agent can share it. */
function alone(problem: Problem): Problem {
  const { start } = problem;
  const first = start.kind === "fixed" ? ({ kind: "holding", vertex: start.vertices[0] } as const) : start;
  return subproblem(problem, { agents: 1, model: "graph", hypergraph: undefined, start: first });
}

function* oneAgentWalk(problem: Problem, { random, budget }: Context): Sliced<Walk> {
  const task = new RunningTask((own) => searchOneAgent(problem, {}, own), new Random(random.bits() >>> 0), budget);
  const slice = Math.min(SLICE, 1 + budget.work / 4);
  const known = { steps: Number.POSITIVE_INFINITY, lowerBound: problem.requiredCount - 1 };
  let best: Walk | undefined;
  for (;;) {
    // The search is not closed before it has a walk.
    const { walk, done } = task.advance(slice, known, best ? Math.min(1, budget.spent()) : 0);
    best = walk ?? best;
    if (best && (done || (walk === best && budget.spent() >= 1))) return best;
    yield slice;
  }
}
