import type { Sliced } from "../base/work.ts";
import { nameAgents } from "../model/assignment/name-agents.ts";
import { HopContact } from "../model/contact/hops.ts";
import type { Method } from "../model/features.ts";
import { FREE, hasNamedAgents, type Problem, returnsEach, withoutNames } from "../model/problem.ts";
import { subproblem } from "../model/subproblem.ts";
import { stepsOf, type Walk } from "../model/walk.ts";
import { annealWhole, prepareTables } from "./anneal/by-region.ts";
import { bringHome, orRetraced } from "./bring-home.ts";
import { addAgentsTo, canAddAgents, withFewerAgents } from "./construct/add-agents.ts";
import { bestDraft } from "./construct/drafts.ts";
import { firstWalk } from "./construct/first.ts";
import type { SearchParams } from "./params.ts";
import type { Search } from "./search.ts";
import { wholeSegment } from "./segment/segment.ts";
import { STEPPER_FEATURES } from "./step/lead.ts";
import { isOneAgent } from "./tsp/search.ts";

/** The search for a team that stays close together. It moves the team as a set. */
export const compact: Method = {
  name: "compact",
  handles: [...STEPPER_FEATURES, "return-each"],
  suits: (problem: Problem): boolean =>
    problem.range >= 1 &&
    !isOneAgent(problem) &&
    hasCloseEnds(problem) &&
    !(problem.hypergraph && returnsEach(problem.end)),
};

/** A given start or end may be in contact only through the air, where a stepper cannot follow. */
function hasCloseEnds({ graph, range, contact, start, end }: Problem): boolean {
  if (contact.kind === "path") return true;
  return [start, end].every((rule) => !("vertices" in rule) || new HopContact(graph, range).connects(rule.vertices));
}

export function openCompact(problem: Problem, agents: number, params: SearchParams): Search {
  const team = problemOfTeam(problem, agents);
  return {
    name: "compact",
    agents,
    starts: [{ name: "lanes", build: (context) => bestDraft(team, context) }],
    mostGain: problem.grid ? 0.3 : 0.6,
    first: ({ random }) => firstWalk(team, random),
    trialWork: (walk) =>
      (params.compactTrial / Math.min(2, problem.range)) *
      Math.max(1, agents / 4) ** 0.7 *
      (stepsOf(walk, agents) + 10),
    anneal: (walk, _, context) => annealWhole(team, wholeSegment(team, walk), context),
    prepare: (context) => prepareTables(team, context),
    *planOf(walk, random) {
      const whole = problemOfTeam(problem, problem.agents);
      return yield* planOfSets(problem, team === whole ? walk : yield* addAgentsTo(whole, walk, agents, random));
    },
  };
}

/** The halves, quarters and so on of a large team that race beside it. */
export function smallerTeams(problem: Problem, { largestBaseTeam, without }: SearchParams): number[] {
  const teams: number[] = [];
  if (!canAddAgents(problem) || without.includes("half-team")) return teams;
  for (let agents = problem.agents; agents > largestBaseTeam; agents >>= 1) teams.unshift(agents >> 1);
  return teams;
}

const teams = new WeakMap<Problem, Map<number, Problem>>();

/** The problem for so many nameless agents. It is the same object each time, since tables are kept under it. */
export function problemOfTeam(problem: Problem, agents: number): Problem {
  const known = teams.get(problem) ?? new Map<number, Problem>();
  const team = known.get(agents) ?? withFewerAgents(subproblem(problem, { end: withoutNames(problem.end) }), agents);
  teams.set(problem, known.set(agents, team));
  return team;
}

/** Names the agents where the problem tells them apart, and brings each to its own home. */
export function* planOfSets(problem: Problem, walk: Walk): Sliced<Walk | undefined> {
  if (problem.agents === 1 || !hasNamedAgents(problem)) return walk;
  const { tracks } = nameAgents(subproblem(problem, { driving: undefined, end: FREE }), walk);
  yield walk.length / 2;
  return orRetraced(problem, tracks, yield* bringHome(problem, tracks));
}
