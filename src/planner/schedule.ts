import { tune } from "../search/anneal/tune.ts";
import { oneAgentSearch } from "../search/one-agent/task.ts";
import { LARGEST_SINGLE_DISTRICT, type Pacing } from "../search/shorten.ts";
import { recipeFor } from "../search/starting.ts";
import { wholeStretch } from "../search/stretch.ts";
import { rotateClosedWalk, splitIntoWindows } from "../search/windows.ts";
import { stepsOf, type Walk } from "../team/walk.ts";
import type { Session } from "./schedule-session.ts";
import type { TaskOrder } from "./task-kinds.ts";

/** With fewer steps than this for each thread, the threads work on the same window and the best is kept. */
const SHORTEST_WINDOW = 60;
const FIRST_ROUND = 2000;
/** Rounds end this often so that the windows move, and the plan that an interrupt would get is recent. */
const LONGEST_ROUND = 200_000;
const MOST_ENTRANTS = 16;

/** A plan under improvement, and the work that it has had. */
interface Entrant {
  readonly walk: Walk;
  readonly work: number;
}

/**
 * Shortens the best plan until `work` is spent on each thread. Annealing mends a plan's details but seldom its
 * route, so several starts race first, half of them dropping out at each stage.
 */
export async function search(session: Session, work: number, { race }: { race: boolean }): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  const left = (): number => session.left - stopAt;
  if (oneAgentSearch.supports(session.problem)) return searchForOneAgent(session, left);
  const winner = race ? await raceStarts(session, work) : undefined;
  const { walk } = session.records;
  if (walk) await shortenInRounds(session, winner?.walk === walk ? winner : { walk, work: 0 }, left);
}

async function searchForOneAgent(session: Session, left: () => number): Promise<void> {
  // A thread that the proof gives up joins in at the next round.
  for (let share = 0.25; left() > 0; share = session.isProving ? 0.5 : 1) {
    const order: TaskOrder = { kind: "oneAgentSearch", input: { from: session.records.walk } };
    await session.round(new Array(session.freeThreads).fill(order), Math.max(FIRST_ROUND, share * left()), true);
  }
}

async function raceStarts(session: Session, work: number): Promise<Entrant | undefined> {
  const { problem, records } = session;
  const raceWork = tune.RACE * work * session.threads;
  const leastWork = tune.EW * Math.sqrt(problem.agents) * (records.steps + 10);
  const affordable = Math.floor(raceWork / 2 / leastWork);
  if (raceWork < leastWork / 4) return undefined;
  const count = Math.max(1, Math.min(MOST_ENTRANTS, Math.max(affordable, raceWork > leastWork ? 2 : 1)));
  const stages = Math.max(1, Math.ceil(Math.log2(count)));

  let each = Math.min(work / 2, (stages > 1 ? raceWork / 2 : raceWork) / count);
  const recipes = Array.from({ length: count }, (_, entrant) => recipeFor(problem, entrant));
  const pacing = pacingOf(session, each, 0);
  const walks = await session.queue(
    recipes.map((recipe) => ({ kind: "entering", input: { recipe, pacing } })),
    each,
  );
  let entrants = walks.flatMap((walk) => (walk ? [{ walk, work: each }] : []));
  for (let stage = 1; ; stage++) {
    if (tune.LOG)
      console.error(stage, Math.round(each), entrants.map(({ walk }) => stepsOf(walk, problem.agents)).join(" "));
    entrants.sort((a, b) => a.walk.length - b.walk.length);
    if (stage === stages || entrants.length <= 1 || session.left === 0) return entrants[0];
    entrants = entrants.slice(0, Math.ceil(entrants.length / 2));
    each = raceWork / 2 / (stages - 1) / entrants.length;
    const orders = entrants.map(({ walk, work: done }): TaskOrder => {
      return {
        kind: "shortening",
        input: { stretch: wholeStretch(problem, walk), pacing: pacingOf(session, each, done) },
      };
    });
    const shorter = await session.queue(orders, each);
    entrants = entrants.map(({ walk, work: done }, i) => ({ walk: shorter[i] ?? walk, work: done + each }));
  }
}

async function shortenInRounds(session: Session, entrant: Entrant, left: () => number): Promise<void> {
  const { problem, records, random } = session;
  const { agents, graph, start, end } = problem;
  // On a large graph, each round builds its districts' tables anew.
  const longest = Math.max(
    LONGEST_ROUND,
    graph.vertexCount > LARGEST_SINGLE_DISTRICT ? Math.min(left() / tune.NR, 5e6) : 0,
  );
  const mayRotate = end.kind === "start" && start.kind !== "fixed";
  const required = problem.required.slice();
  if (mayRotate && start.kind === "holding") required[start.vertex] = 1;
  let { walk, work: done } = entrant;
  const whole = wholeStretch({ ...problem, required }, walk);

  for (let size = Math.max(FIRST_ROUND, 50 * walk.length); left() > 0; size *= 2) {
    if (records.walk && records.walk.length < walk.length) walk = records.walk;
    const steps = stepsOf(walk, agents);
    if (mayRotate) walk = rotateClosedWalk(walk, agents, random.below(steps + 1));
    const threads = session.freeThreads;
    const count = Math.max(1, Math.min(threads, Math.floor(steps / SHORTEST_WINDOW)));
    const { stretches, join } = splitIntoWindows(problem, { ...whole, walk }, count, random);
    const work = left() < 1.5 * Math.min(size, longest) ? left() : Math.min(size, longest);
    done += work * count;
    const pacing = pacingOf(session, work, done - work);
    const orders = Array.from({ length: threads }, (_, thread): TaskOrder => {
      return { kind: "shortening", input: { stretch: stretches[thread % count], pacing } };
    });
    const found = await session.round(orders, work, false);
    walk = join(stretches.map((_, window) => shortest(found.filter((_, thread) => thread % count === window))));
    if (mayRotate && start.kind === "holding") {
      walk = rotateClosedWalk(walk, agents, Math.floor(walk.indexOf(start.vertex) / agents));
    }
    records.offerWalk(walk);
    if (tune.LOG && left() > 0 && Math.floor(done / 1e6) > Math.floor((done - work * count) / 1e6))
      console.error("  left", Math.round(left()), count, records.steps, records.bound.steps);
  }
}

function pacingOf(session: Session, work: number, done: number): Pacing {
  return { work, horizon: session.left, workPerStep: (done + work) / (session.records.steps + 1) };
}

function shortest(walks: readonly (Walk | undefined)[]): Walk | undefined {
  return walks.reduce((best, walk) => (walk && (!best || walk.length < best.length) ? walk : best), undefined);
}
