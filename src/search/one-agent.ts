import type { Sliced } from "../base/work.ts";
import type { Method } from "../model/features.ts";
import { anchorOf, FREE, type Problem } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import { type Best, type Context, runPart } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import { firstWalk } from "./construct/first.ts";
import type { Search } from "./search.ts";
import { STEPPER_FEATURES } from "./step/lead.ts";
import { isOneAgent, searchOneAgent } from "./tsp/search.ts";

export const oneAgent: Method = { name: "one-agent", handles: STEPPER_FEATURES, suits: isOneAgent };

/** Lin-Kernighan forgets its start, so it enters none in the race. */
export function openOneAgent(problem: Problem): Search {
  return {
    name: "one-agent",
    agents: 1,
    starts: [],
    mostGain: 1,
    first: ({ random }) => firstWalk(problem, random),
    trialWork: (walk) => walk.length,
    anneal: (from, _, context) => searchOneAgent(problem, { from }, context),
  };
}

export function endsOfOne({ end }: Problem, origin: number, finish: number): Pick<Problem, "start" | "end"> {
  const loose = end.kind === "free" ? FREE : ({ kind: "start" } as const);
  return {
    start: origin < 0 ? FREE : { kind: "fixed", vertices: Int32Array.of(origin) },
    end: finish < 0 ? loose : { kind: "within", vertices: Int32Array.of(finish) },
  };
}

/** The problem of one agent who visits the targets between the team's ends. */
export function problemOfOne(problem: Problem): Problem {
  const rules = { range: 1, contact: { kind: "path" }, base: undefined } as const;
  return subproblem(problem, {
    agents: 1,
    ...rules,
    ...endsOfOne(problem, anchorOf(problem.start), anchorOf(problem.end)),
  });
}

/** A short walk for a problem of one agent, searched for about `work`, whatever the run's own best plan and bound are. */
export function* shortWalk(alone: Problem, work: number, context: Context, from?: Walk): Sliced<Walk> {
  const best = (): Best => ({ steps: Infinity, lowerBound: alone.requiredCount - 1 });
  const walk = yield* runPart({ ...context, best }, { work }, (part) => searchOneAgent(alone, { from }, part));
  if (!walk) throw new Error("The search for one agent gave no walk.");
  return walk;
}
