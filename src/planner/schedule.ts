import { tune } from "../search/anneal/tune.ts";
import { oneAgentSearch } from "../search/one-agent/task.ts";
import type { Recipe } from "../search/starting.ts";
import { stepsOf, type Walk } from "../team/walk.ts";
import { Rounds, type Method } from "./schedule-rounds.ts";
import type { Session } from "./schedule-session.ts";
import type { TaskOrder } from "./task-kinds.ts";
import { reworking } from "../search/reworking.ts";

const FIRST_ROUND = 2000;
const MOST_ENTRANTS = 12;

/**
 * Shortens the best plan until `work` is spent on each thread: starts race, the best get one long anneal, and short
 * rounds polish the winner.
 */
export async function search(session: Session, work: number, { race }: { race: boolean }): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  const left = (): number => session.left - stopAt;
  if (oneAgentSearch.supports(session.problem)) return searchForOneAgent(session, left);
  const { problem, records } = session;
  const log = (what: string) => tune.LOG && console.error(what, Math.round(left()/1000), records.steps, session.isProving ? "P" : "", records.bound.steps);
  const rounds = new Rounds(session);
  log("first");
  const entrants = race ? await raceStarts(session, tune.RACE * work) : [];
  log("race " + entrants.map((walk) => stepsOf(walk, problem.agents)).join(" "));
  const long = tune.LONG * Math.min(1, 8 / problem.agents) * left();
  const workPerStep = long / (records.steps + 1);
  if (workPerStep >= tune.COPY) await rounds.annealEach(entrants, long);
  else if (workPerStep * session.threads >= tune.LEAST * problem.agents ** 2) await rounds.inWindows("whole", long);
  log("long");

  const methods: Method[] = ["episodes"];
  if (reworking.supports(problem)) methods.push("rework");
  const yields = methods.map(() => Number.POSITIVE_INFINITY);
  const longest = Math.max(200_000, left() / tune.NR);
  for (let size = Math.max(FIRST_ROUND, 400 * problem.agents * records.steps); left() > 0; size *= 2) {
    const chosen = yields.indexOf(Math.max(...yields));
    const amount = left() < 1.5 * Math.min(size, longest) ? left() : Math.min(size, longest);
    const before = records.steps;
    await rounds.inWindows(methods[chosen], amount);
    const gain = (before - records.steps) / amount;
    for (let i = 0; i < yields.length; i++) yields[i] += 0.5 / amount;
    yields[chosen] = gain;
    log(methods[chosen]);
  }
}

async function searchForOneAgent(session: Session, left: () => number): Promise<void> {
  // A thread that the proof gives up joins in at the next round.
  for (let share = 0.25; left() > 0; share = session.isProving ? 0.5 : 1) {
    const order: TaskOrder = { kind: "oneAgentSearch", input: { from: session.records.walk } };
    await session.round(new Array(session.freeThreads).fill(order), Math.max(FIRST_ROUND, share * left()), true);
  }
}

/** The plans that the starts lead to, the shortest first. */
async function raceStarts(session: Session, work: number): Promise<Walk[]> {
  const { problem, records } = session;
  if (work < 2 * session.firstPlanWork) return [];
  const heats = Math.max(1, Math.min(MOST_ENTRANTS, Math.floor(work / (tune.EW * Math.max(1, problem.agents / 4) ** 2 * (records.steps + 10)))));
  const each = work / heats;
  const entrants: Entrant[] = [];
  for (let heat = 0, entered = 0; heat < heats && session.left > 0; heat++) {
    const pacing = { work: each, horizon: session.left, workPerStep: each / (records.steps + 1) };
    const recipes = Array.from({ length: session.freeThreads }, () => recipeFor(problem.agents, entered++, entrants[0]));
    const orders = recipes.map((recipe): TaskOrder => ({ kind: "entering", input: { recipe, pacing } }));
    const walks = await session.round(orders, each, true);
    for (const [i, walk] of walks.entries()) if (walk) entrants.push({ walk, recipe: recipes[i] });
    entrants.sort((a, b) => a.walk.length - b.walk.length);
  }
  return entrants.map(({ walk }) => walk);
}

interface Entrant {
  readonly walk: Walk;
  readonly recipe: Recipe;
}

/** The portfolio has most of the entries, until the other recipe leads. */
function recipeFor(agents: number, entry: number, leader: Entrant | undefined): Recipe {
  if (tune.RECIPE > 0) return { kind: "half-team" };
  const isRivalsTurn = leader?.recipe.kind === "one-agent" ? entry % 4 !== 3 : entry % 4 === 1;
  return agents <= 6 && isRivalsTurn ? { kind: "one-agent" } : { kind: "portfolio", variant: entry };
}
