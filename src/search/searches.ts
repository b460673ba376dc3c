import { type Method, serves } from "../model/features.ts";
import type { Problem } from "../model/problem.ts";
import { compact, openCompact, smallerTeams } from "./compact.ts";
import { oneAgent, openOneAgent } from "./one-agent.ts";
import type { SearchParams } from "./params.ts";
import type { Search, SearchName } from "./search.ts";
import { openSpread, spread } from "./spread/search.ts";
import { openTurns, turns } from "./turns/search.ts";

/** The finest first: each can refine the plans of those after it. */
const METHODS: Record<SearchName, Method> = { turns, "one-agent": oneAgent, spread, compact };

const opened = new WeakMap<Problem, Search[]>();

export function namesOfSearches(problem: Problem, { without }: SearchParams): SearchName[] {
  const serving = (Object.keys(METHODS) as SearchName[]).filter((name) => serves(METHODS[name], problem));
  const kept = serving.filter((name) => !without.some((mechanism) => mechanism === name));
  return kept.length > 0 ? kept : serving;
}

/** The searches that serve a problem. They keep their tables from one of this thread's tasks to the next. */
export function searchesOf(problem: Problem, params: SearchParams): Search[] {
  const known = opened.get(problem);
  if (known) return known;
  const names = namesOfSearches(problem, params);
  const routes = names.includes("turns") ? openTurns(problem, params) : undefined;
  const teams = names.includes("compact") ? [...smallerTeams(problem, params), problem.agents] : [];
  const searches = [
    routes,
    names.includes("one-agent") ? openOneAgent(problem) : undefined,
    names.includes("spread") ? openSpread(problem, params, routes) : undefined,
    ...teams.map((agents) => openCompact(problem, agents, params)),
  ].filter((search) => search !== undefined);
  opened.set(problem, searches);
  return searches;
}

/** The search that anneals another's plans in more detail. */
export function refinerOf(name: SearchName, { agents }: Problem): SearchName | undefined {
  return name === "compact" ? "spread" : name === "spread" && agents > 1 ? "turns" : undefined;
}

/** Whether a search can go on from any plan. Under other contact than by paths, one may be out of a stepper's range. */
export function canTake({ contact }: Problem, name: SearchName): boolean {
  return name !== "compact" || contact.kind === "path";
}
