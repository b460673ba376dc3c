import { serves } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { canShadow } from "../../search/construct/add-agents.ts";
import { CONSTRUCTORS } from "../../search/methods.ts";
import type { StartInput as Recipe } from "../../search/tasks.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";

/** An entry needs this much work for each step, for a team of up to four, before its plan tells how good its start is. */
const WORK_PER_STEP = 650;
const MOST_HEATS = 12;
/** A larger team's search is so slow that a plan for fewer agents, with the others added, may well be shorter. */
const LARGEST_BASE_TEAM = 16;

/** A plan for the problem, or for fewer agents under its rules. */
export interface TeamPlan {
  readonly agents: number;
  readonly walk: Walk;
}

export interface RaceResult {
  /** The shortest first. */
  readonly plans: readonly Walk[];
  /** A smaller team's plan, if that led to the best. */
  readonly smaller: TeamPlan | undefined;
}

interface Entrant {
  readonly walk: Walk;
  readonly recipe: Recipe;
}

/** Builds starts and anneals each briefly, for about `work` on each free thread. */
export async function raceStarts(session: Session, work: number): Promise<RaceResult> {
  const { problem, incumbent } = session;
  if (work < 2 * session.firstPlanWork) return { plans: [], smaller: undefined };
  if (problem.agents > LARGEST_BASE_TEAM && canShadow(problem)) return raceTeams(session, work);

  // Or the first entry would pay for the tables that the others use.
  const before = session.left;
  const tables: TaskOrder = { kind: "buildTables", input: undefined };
  await session.round(new Array(session.freeThreads).fill(tables), work / 3, false);
  const rest = work - (before - session.left);

  const least = WORK_PER_STEP * Math.max(1, problem.agents / 4) ** 2 * (incumbent.steps + 10);
  const heats = Math.max(1, Math.min(MOST_HEATS, Math.floor(rest / least)));
  const entrants: Entrant[] = [];
  for (let heat = 0, entries = 0; heat < heats && rest > 0 && session.left > 0; heat++) {
    const recipes = Array.from({ length: session.freeThreads }, () => recipeFor(problem, entries++, entrants[0]));
    const orders = recipes.map((recipe) => entry(recipe, problem.agents));
    const walks = await session.round(orders, rest / heats, true);
    for (const [i, walk] of walks.entries()) if (walk) entrants.push({ walk, recipe: recipes[i] });
    entrants.sort((a, b) => a.walk.length - b.walk.length);
  }
  return { plans: entrants.map(({ walk }) => walk), smaller: undefined };
}

/** The plan for a larger team. It is also made up to the full team and offered, so that an interrupt would get it. */
export async function addAgents(session: Session, plan: TeamPlan, agents: number): Promise<TeamPlan | undefined> {
  const walk = await session.complete({ kind: "addAgents", input: plan, agents });
  if (!walk) return undefined;
  if (agents === session.problem.agents) session.incumbent.offerWalk(walk);
  else await addAgents(session, { agents, walk }, session.problem.agents);
  return { agents, walk };
}

/** Races the full team against one of half its size, a quarter and so on: the smallest first, as far as threads go. */
async function raceTeams(session: Session, work: number): Promise<RaceResult> {
  const { problem, incumbent, threads } = session;
  const smallerTeams: number[] = [];
  for (let agents = problem.agents; agents > LARGEST_BASE_TEAM; agents >>= 1) smallerTeams.unshift(agents >> 1);
  const teams = [smallerTeams[0], problem.agents, ...smallerTeams.slice(1)];
  const heats = threads === 1 ? 2 : 1;
  let smaller: TeamPlan | undefined;
  for (let heat = 0; heat < heats && session.left > 0; heat++) {
    const orders = Array.from({ length: threads }, (_, thread) => {
      const recipe = { name: "multiStart", variant: Math.floor(thread / teams.length) } as const;
      return entry(recipe, teams[(heat + thread) % teams.length]);
    });
    for (const [i, walk] of (await session.round(orders, work / heats, false)).entries()) {
      if (!walk) continue;
      const plan = { agents: orders[i].agents, walk };
      const full = plan.agents < problem.agents ? await addAgents(session, plan, problem.agents) : plan;
      incumbent.offerWalk(full?.walk);
      if (full?.walk === incumbent.walk) smaller = full === plan ? undefined : plan;
    }
  }
  return { plans: [], smaller };
}

function entry(recipe: Recipe, agents: number): TaskOrder & { agents: number } {
  const share = Math.min(0.85, 0.5 * Math.sqrt(Math.max(1, agents / 4)));
  return { kind: "construct", input: { ...recipe, share }, agents };
}

/** The recipe that leads has three entries in four. */
function recipeFor(problem: Problem, entries: number, leader: Entrant | undefined): Recipe {
  const isGuided = leader?.recipe.name === "fromOneAgent" ? entries % 4 !== 3 : entries % 4 === 1;
  return isGuided && serves(CONSTRUCTORS.fromOneAgent, problem)
    ? { name: "fromOneAgent" }
    : { name: "multiStart", variant: entries };
}
