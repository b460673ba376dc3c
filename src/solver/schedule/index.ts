// The one schedule: first plans, a race among the starts of every search, and the winner's anneal on all threads.
import { isSmallWorld } from "../../graph/breadth-first.ts";
import type { Origin } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { favouriteOf } from "../../search/race.ts";
import type { SearchName } from "../../search/search.ts";
import { canTake, refinerOf } from "../../search/searches.ts";
import type { TaskOrder } from "../runtime/runner.ts";
import type { Session } from "../runtime/session.ts";
import { annealCompact } from "./compact.ts";
import { annealSpread } from "./spread.ts";
import { annealOnEachThread, searchOneAgent } from "./whole.ts";

/** Anneals a walk on all threads, while work is `left` on each, and offers its plans. */
type Finish = (session: Session, origin: Origin, left: () => number) => Promise<unknown>;

const FINISHES: Record<SearchName, Finish> = {
  "one-agent": searchOneAgent,
  compact: annealCompact,
  spread: annealSpread,
  turns: annealOnEachThread,
};

/** Each race of a long run has this many times the work of the one before. */
const GROWTH = 4;
/** A race between searches lasts at least for so many trials. */
const TRIALS = 2.5;

/** Spends `work` on each thread. A long run begins as a short one does, and then races its result against fresh starts. */
export async function improve(session: Session, firsts: readonly Origin[], work: number): Promise<void> {
  const left = session.allot(work);
  for (let span = session.ampleWork; left() > 0; span *= GROWTH) {
    const before = session.incumbent.cost;
    const isLast = left() < 2 * span;
    await raceAndFinish(session, firsts, isLast ? left() : span);
    if (isLast) return;
    if (session.incumbent.cost === before) session.extendProof();
  }
}

async function raceAndFinish(session: Session, firsts: readonly Origin[], work: number): Promise<void> {
  const { problem, params, incumbent } = session;
  const left = session.allot(work);
  const winner = await race(session, withIncumbent(session, firsts), work);
  const name = winner.search as SearchName;
  const refiner = session.searches.find(
    (other) => other === refinerOf(name, problem) && !params.without.includes("refining"),
  );
  const kept = refiner ? params.refiningShare * left() : 0;
  await FINISHES[name](session, winner, () => left() - kept);
  if (refiner && incumbent.walk && left() > 0) {
    await FINISHES[refiner](session, { search: refiner, agents: problem.agents, walk: incumbent.walk }, left);
  }
}

/** The best plan enters for each search that has no first plan, and for every search if it is none of the first plans. */
function withIncumbent({ problem, incumbent, searches }: Session, firsts: readonly Origin[]): Origin[] {
  const walk = incumbent.walk as Walk;
  const isFirst = incumbent.origin !== undefined && firsts.includes(incumbent.origin);
  const takers = searches.filter(
    (name) => canTake(problem, name) && !(isFirst && firsts.some(({ search }) => search === name)),
  );
  const taken = takers.map((search) => ({ search, agents: problem.agents, walk }));
  return isFirst ? [...firsts, ...taken] : [...taken, ...firsts];
}

/** Each thread races starts of its own, and their winners meet in a last rung. */
async function race(session: Session, given: readonly Origin[], work: number): Promise<Origin> {
  const { params, threads, incumbent } = session;
  if (given[0].search === "one-agent") return given[0];
  if (params.without.includes("race")) return incumbent.origin ?? given[0];
  const budget = raceShare(session, work) * work;
  const others = session.searches.filter((name) => given.every(({ search }) => search !== name));
  const orders = Array.from(
    { length: threads },
    (_, turn): TaskOrder => ({ kind: "race", input: { given, others, turn } }),
  );
  const run = async (round: TaskOrder[], each: number): Promise<Origin[]> =>
    (await session.round(round, each, true)).flatMap(({ origin }) => origin ?? []);
  let winners = await run(orders, budget);
  if (winners.length > 1 && params.finalShare > 0 && session.left > 0) {
    const finals = winners.map((origin): TaskOrder => ({ kind: "race", input: { given: [origin] } }));
    winners = await run(finals, params.finalShare * budget);
  }
  const field = winners.map((origin) => ({ cost: Infinity, gain: 0, ...origin })).sort((a, b) => a.cost - b.cost);
  return favouriteOf(field, params.optimism) ?? incumbent.origin ?? given[0];
}

/** A start's route decides more the longer it can be annealed. In a small world a plan has no route to keep. */
function raceShare({ problem, params, incumbent, isResumed, searches }: Session, work: number): number {
  const { leastRaceShare: least, mostRaceShare: most, scarceWork, plentifulWork } = params;
  const positions = (incumbent.walk as Walk).length;
  // Searches cannot be told apart without a trial each, and the winner's is not wasted.
  const forTrials = searches.length > 1 ? (TRIALS * params.spreadTrial * positions) / work : 0;
  // A larger team's plan takes longer to settle.
  const plenty =
    Math.log(work / positions / (1 + problem.agents / 8) / scarceWork) / Math.log(plentifulWork / scarceWork);
  const forStarts = isResumed || isSmallWorld(problem.graph) ? 0 : least + (most - least) * plenty;
  return Math.min(most, Math.max(least, forTrials, forStarts));
}
