import type { Sliced } from "../base/work.ts";
import type { Problem } from "../model/problem.ts";
import type { Context } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import { buildTables } from "./anneal/by-region.ts";
import { addAgentsTo } from "./construct/add-agents.ts";
import { CONSTRUCTORS, type ConstructorName, OPERATORS, type OperatorName } from "./methods.ts";
import { type Segment, wholeSegment } from "./segment/segment.ts";
import { searchOneAgent } from "./tsp/search.ts";

export interface StartInput {
  readonly name: ConstructorName;
  /** Of the task's budget. The rest anneals the start: only then can starts be compared. */
  readonly share?: number;
}

function* construct(problem: Problem, { name, share = 1 }: StartInput, context: Context): Sliced {
  const { budget } = context;
  const building = { ...budget, work: share * budget.work, spent: (): number => budget.spent() / share };
  const start = yield* CONSTRUCTORS[name].build(problem, { ...context, budget: building });
  context.report(start);
  if (share < 1 && budget.spent() < 1) {
    yield* OPERATORS.annealWhole.improve(problem, wholeSegment(problem, start), context);
  }
}

function improve(problem: Problem, input: { name: OperatorName; segment: Segment }, context: Context): Sliced {
  return OPERATORS[input.name].improve(problem, input.segment, context);
}

function* addAgents(problem: Problem, smaller: { agents: number; walk: Walk }, context: Context): Sliced {
  context.report(yield* addAgentsTo(problem, smaller.walk, smaller.agents, context.random));
}

/** What a thread can be told to do for the compact search. */
export const COMPACT_TASKS = { construct, improve, addAgents, buildTables, searchOneAgent };
