import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { STEPPER_FEATURES } from "../../search/operator.ts";
import { isOneAgent } from "../../search/tsp/search.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import { addAgents, raceStarts, type TeamPlan } from "./race.ts";
import { Rounds, SHORTEST_ROUND } from "./rounds.ts";
import type { Schedule } from "./schedule.ts";

const RACE_SHARE = 0.45;
/** Of the work after the race. Teams above `ANNEALING_TEAM` gain more by rework, and get less in proportion. */
const LONG_ANNEAL_SHARE = 0.8;
const ANNEALING_TEAM = 8;
/** With this much work for each step, a second plan gains more from a thread than a half of the first does. */
const AMPLE_WORK_PER_STEP = 2400;
/** Times the square of the team's size: with less for each step, a long anneal ends worse than it began. */
const LEAST_WORK_PER_STEP = 10;
/** The work for the full team against that for each smaller one, after two doublings or more: its steps are the dearest. */
const LATE_FULL_TEAM_WEIGHT = 0.5;
const LEAST_GAIN_BEFORE_DOUBLING = 0.01;
/** Each round for one agent sets its tour up anew, which costs a few first plans. */
const LEAST_FIRST_PLANS_PER_ROUND = 10;

/** The search for a team that stays close together. */
export const compact: Schedule = {
  name: "compact",
  handles: STEPPER_FEATURES,
  suits: ({ range, agents }: Problem): boolean => range >= 1 || agents === 1,
  start: (session: Session): Promise<Walk | undefined> =>
    session.buildFirstPlan({ kind: "construct", input: { name: "first" } }),
  improve,
};

/**
 * Shortens the best plan until `work` is spent on each thread. Annealing mends a plan's details but seldom its route,
 * so starts race first. The best get one long anneal, and short rounds polish the winner.
 */
async function improve(session: Session, work: number): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  const left = (): number => session.left - stopAt;
  const { problem, incumbent } = session;
  if (isOneAgent(problem)) return searchForOneAgent(session, left);
  const { plans, smaller } = !session.isResumed
    ? await raceStarts(session, RACE_SHARE * work)
    : { plans: [], smaller: undefined };
  if (smaller) await growTeam(session, smaller, left);
  const rounds = new Rounds(session, problem.agents, incumbent.walk);
  if (!smaller) await annealAtLength(session, rounds, plans, left());
  await rounds.polish(left);
}

/** Polishes a smaller team's plan and doubles the team, again and again. */
async function growTeam(session: Session, smaller: TeamPlan, left: () => number): Promise<void> {
  const { agents } = session.problem;
  let plan: TeamPlan | undefined = smaller;
  const sizes = Math.round(Math.log2(agents / smaller.agents));
  const fullWeight = sizes > 1 ? LATE_FULL_TEAM_WEIGHT : 1;
  for (let doublings = sizes; plan && doublings > 0; doublings--) {
    const kept = left() * (1 - 1 / (doublings + fullWeight));
    const rounds: Rounds = new Rounds(session, plan.agents, plan.walk);
    await rounds.polish(() => left() - kept, LEAST_GAIN_BEFORE_DOUBLING);
    plan = await addAgents(session, { ...plan, walk: rounds.walk ?? plan.walk }, agents >> (doublings - 1));
  }
}

async function annealAtLength(session: Session, rounds: Rounds, plans: readonly Walk[], left: number): Promise<void> {
  const { agents } = session.problem;
  const work = LONG_ANNEAL_SHARE * Math.min(1, ANNEALING_TEAM / agents) * left;
  const workPerStep = work / (session.incumbent.steps + 1);
  if (workPerStep >= AMPLE_WORK_PER_STEP) await rounds.annealEach(plans, work);
  else if (workPerStep * session.threads >= LEAST_WORK_PER_STEP * agents ** 2)
    await rounds.inWindows("annealWhole", work);
}

async function searchForOneAgent(session: Session, left: () => number): Promise<void> {
  // A thread that the proof gives up joins in at the next round.
  for (let share = 0.25; left() > 0; share = session.isProving ? 0.5 : 1) {
    const order: TaskOrder = { kind: "searchOneAgent", input: { from: session.incumbent.walk } };
    const isLast = share * left() < LEAST_FIRST_PLANS_PER_ROUND * session.firstPlanWork;
    const orders = new Array(isLast ? session.threads : session.freeThreads).fill(order);
    await session.round(orders, Math.max(SHORTEST_ROUND, isLast ? left() : share * left()), true);
  }
}
