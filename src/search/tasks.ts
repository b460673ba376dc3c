import type { Sliced } from "../base/work.ts";
import type { Problem } from "../model/problem.ts";
import type { Origin } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import { annealWhole } from "./anneal/by-region.ts";
import { problemOfTeam } from "./compact.ts";
import { addAgentsTo } from "./construct/add-agents.ts";
import type { SearchContext } from "./params.ts";
import { race } from "./race.ts";
import { costOf, type Search, type SearchName } from "./search.ts";
import { searchesOf } from "./searches.ts";
import type { Segment } from "./segment/segment.ts";
import { annealPiece } from "./spread/search.ts";

function searchNamed(problem: Problem, name: string, agents: number, { params }: SearchContext): Search {
  return searchesOf(problem, params).find((search) => search.name === name && search.agents === agents) as Search;
}

function* firstPlan(problem: Problem, name: SearchName, context: SearchContext): Sliced {
  const search = searchNamed(problem, name, problem.agents, context);
  const walk = yield* search.first(context);
  const plan = walk && search.planOf ? yield* search.planOf(walk, context.random) : walk;
  if (walk && plan) context.report(plan, { search: name, agents: problem.agents, walk, cost: costOf(problem, plan) });
}

/** Anneals a whole walk from a stage of cooling, and reports walks in the search's own form. */
function anneal(
  problem: Problem,
  { origin, stage }: { origin: Origin; stage: number },
  context: SearchContext,
): Sliced {
  return searchNamed(problem, origin.search, origin.agents, context).anneal(origin.walk, stage, context);
}

function annealSegment(
  problem: Problem,
  { agents, segment }: { agents: number; segment: Segment },
  context: SearchContext,
): Sliced {
  return annealWhole(problemOfTeam(problem, agents), segment, context);
}

function* addAgents(
  problem: Problem,
  { agents, walk }: { agents: number; walk: Walk },
  context: SearchContext,
): Sliced {
  context.report(yield* addAgentsTo(problemOfTeam(problem, problem.agents), walk, agents, context.random));
}

/** What a thread can be told to do for the searches. */
export const SEARCH_TASKS = { firstPlan, race, anneal, annealSegment, addAgents, annealPiece };
