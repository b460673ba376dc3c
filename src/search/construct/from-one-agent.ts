import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Best, Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { followWalk } from "../beam/follow.ts";
import { type Constructor, STEPPER_FEATURES } from "../operator.ts";
import { searchOneAgent } from "../tsp/search.ts";

/** One agent's route is a poor guide for a larger team, which passes round more obstacles. */
const LARGEST_TEAM = 6;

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

function* oneAgentWalk(problem: Problem, context: Context): Sliced<Walk> {
  const known = { steps: Number.POSITIVE_INFINITY, lowerBound: problem.requiredCount - 1 };
  let best: Walk = new Int32Array(0);
  const report = (walk: Walk): void => {
    best = walk;
  };
  for (const work of searchOneAgent(problem, {}, { ...context, best: (): Best => known, report })) {
    yield work;
    if (best.length > 0 && context.budget.spent() >= 1) break;
  }
  return best;
}
