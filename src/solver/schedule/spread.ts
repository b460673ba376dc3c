import { InputError, option } from "../../base/input-error.ts";
import { durationWithoutContact, isTimed } from "../../dispatch/timetable.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { contactCanBreak, MOST_AGENTS, spanOf } from "../../search/spread/oracles.ts";
import { cutIntoPieces, isLoop, joinWalks, rotated, wholePiece } from "../../search/spread/pieces.ts";
import { WALK_STAGE } from "../../search/spread/race.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Schedule } from "./schedule.ts";

/** Work is in units, and shares are of the work that the schedule is given. */
const SPREAD_PARAMS = {
  /** Where another search has a first plan too, this one gives up after so much work, and so much for each arc. */
  firstPlanWork: 1_000_000,
  firstPlanWorkPerArc: 12,

  /**
   * For the race between starts: the first share where the run has the first amount of work for each slot of the plan,
   * and so on. With less than the first, the first plan is annealed with no race.
   */
  raceShares: [0.17, 0.62],
  raceWorkPerSlot: [100, 6000],
  timedSlowness: 2,
  /** Of that, for each thread's winner afterwards. */
  finalistShare: 0.25,
  /** Where contact cannot break, whatever the work. */
  ampleRaceShare: 0.5,
  /** Of the race, for one agent's walk: where contact cannot break, and where a link spans much of the graph. */
  ampleWalkShare: 0.7,
  walkShare: 0.2,

  /** The last anneal cuts the plan afresh this many times, into pieces of at least so many steps and at most so many slots. */
  rounds: 12,
  leastPieceSteps: 20,
  /** In a shorter plan, in steps or in spans of a link, a fixed configuration in the middle holds too much in place. */
  leastStepsToCut: 110,
  leastSpansToCut: 12,
  mostPieceSlots: 16_000,
  /** On a long plan each round fills the distance table anew, so it has this much work for each slot. */
  longRoundWorkPerSlot: 300,
  /** For taking needless turns out at the end. */
  straighteningShare: 0.04,
};

/** The search for a team that spreads out as far as its contact allows. */
export const spread: Schedule = {
  name: "spread",
  handles: [
    "start",
    "return",
    "return-each",
    "end-holding",
    "end-within",
    "range",
    "straight",
    "sight",
    "base",
    "targets",
    "turn-time",
  ],
  suits: (problem: Problem): boolean => problem.agents <= MOST_AGENTS && (isOnlySearch(problem) || spreadsOut(problem)),
  start,
  improve,
  failure,
};

function isOnlySearch({ base, end, range, agents }: Problem): boolean {
  return base !== undefined || returnsEach(end) || (range === 0 && agents > 1);
}

function spreadsOut({ agents, range, contact, driving }: Problem): boolean {
  return agents > 1 && (range > 1 || contact.kind !== "path" || driving !== undefined);
}

function failure({ base, contact, range, end }: Problem): Error {
  const causes = [
    base && "relays were not found for all the ground",
    contact.kind !== "path" && range === 0 && "some edges are longer than the range or out of sight",
    contact.kind !== "path" && "walls may part agents that are in contact",
    returnsEach(end) && "the agents may have no room to pass each other",
  ];
  const mends = base ? `${option("range")} or ${option("agents")}, or move the ${option("base")}` : option("range");
  const cause = causes.find(Boolean) ?? "the team could not keep its contact";
  return new InputError("unsupported", `No plan was found, though one may exist: ${cause}. Raise ${mends}.`);
}

/** The best plan of each run that this search has made. */
const bests = new WeakMap<Session, Walk | undefined>();

/** Best first. */
function ranked(problem: Problem, walks: readonly (Walk | undefined)[]): Walk[] {
  const costOf = (walk: Walk): number => (isTimed(problem) ? durationWithoutContact(problem, walk) : walk.length);
  const costed = walks.filter((walk) => walk !== undefined).map((walk) => ({ walk, cost: costOf(walk) }));
  return costed.sort((a, b) => a.cost - b.cost).map(({ walk }) => walk);
}

async function start(session: Session): Promise<Walk | undefined> {
  const { problem, incumbent } = session;
  const { firstPlanWork, firstPlanWorkPerArc } = SPREAD_PARAMS;
  const mostWork = incumbent.walk && firstPlanWork + firstPlanWorkPerArc * problem.graph.neighbors.length;
  const walk = await session.buildFirstPlan({ kind: "spreadStart", input: { mostWork } }, "tracks", session.threads);
  bests.set(session, walk);
  return walk;
}

/** Annealing keeps a start's route, so starts race first, and the winner is annealed in pieces on all threads. */
async function improve(session: Session, work: number): Promise<void> {
  const left = session.allot(work);
  const stage = contactCanBreak(session.problem) ? 0 : WALK_STAGE;
  const winner = await race(session, bests.get(session) ?? tracksOfBest(session), stage, work);
  if (winner) await finish(session, winner, stage, left);
}

/** Anneals the run's best plan, whichever search made it, so that each agent uses the range by itself. */
export async function spreadOut(session: Session, work: number): Promise<void> {
  const tracks = tracksOfBest(session);
  if (tracks && work > 0) await finish(session, tracks, 0, session.allot(work));
}

function tracksOfBest({ problem, incumbent }: Session): Walk | undefined {
  return incumbent.walk && nameAgents(problem, incumbent.walk).tracks;
}

async function finish(session: Session, winner: Walk, stage: number, left: () => number): Promise<void> {
  const { problem } = session;
  const straightening =
    problem.driving || !(problem.grid ?? problem.points) ? 0 : SPREAD_PARAMS.straighteningShare * left();
  // A short piece seldom lets its agents find their own ends again once they have swapped tails.
  const { leastStepsToCut, leastSpansToCut } = SPREAD_PARAMS;
  const shortestToCut = Math.max(leastStepsToCut, leastSpansToCut * spanOf(problem));
  const isShort = stepsOf(winner, problem.agents) < shortestToCut && !isLoop(problem);
  const isWhole = (isShort || returnsEach(problem.end)) && winner.length <= SPREAD_PARAMS.mostPieceSlots;
  const anneal = isWhole ? annealWhole : annealInPieces;
  const [best] = ranked(problem, [await anneal(session, winner, [stage, 1], () => left() - straightening), winner]);
  bests.set(session, best);
  if (straightening > 0) await annealInPieces(session, best, [1, 1], left);
}

/** Each thread races starts of its own. The bounds slow one thread down, so the winners are annealed once more. */
async function race(session: Session, known: Walk | undefined, stage: number, work: number): Promise<Walk | undefined> {
  const { problem, threads } = session;
  const params = SPREAD_PARAMS;
  const { vertexCount } = problem.graph;
  const isAmple = !contactCanBreak(problem);
  const [scarce, ample] = params.raceWorkPerSlot;
  const [least, most] = params.raceShares;
  // A larger team's plan takes longer to settle, and so does one whose turns are timed.
  const slots =
    (known?.length ?? vertexCount) * (1 + problem.agents / 8) * (isTimed(problem) ? params.timedSlowness : 1);
  const wealth = Math.log(work / slots / scarce) / Math.log(ample / scarce);
  if (known && wealth < 0 && !isAmple) return known;
  const budget = work * (isAmple ? params.ampleRaceShare : least + (most - least) * Math.min(1, Math.max(0, wealth)));
  const dealsWalk = spanOf(problem) ** 2 >= vertexCount;
  const orders = Array.from({ length: threads }, (_, turn): TaskOrder => {
    const walkShare = isAmple ? params.ampleWalkShare : dealsWalk && turn % 2 === 0 ? params.walkShare : 0;
    return { kind: "spreadRace", input: { walkShare: problem.requiredCount > 0 ? walkShare : 0, turn } };
  });
  const field = ranked(problem, [...(await session.round(orders, budget, true)), known]).slice(0, threads);
  if (wealth < 0 || field.length < 2 || session.left === 0) return field[0];
  const finals = field.map(
    (walk): TaskOrder => ({ kind: "spreadAnneal", input: { piece: wholePiece(problem, walk), stages: [stage, 1] } }),
  );
  return ranked(problem, [
    ...(await session.round(finals, Math.min(params.finalistShare * budget, (work - budget) / 2), true)),
    ...field,
  ])[0];
}

/** Each thread anneals the whole plan, and then the best of them again from half way. */
async function annealWhole(
  session: Session,
  first: Walk,
  [from, to]: readonly number[],
  left: () => number,
): Promise<Walk> {
  const { problem } = session;
  let walk = first;
  for (const [share, stage] of [
    [0.55, from],
    [1, (from + to) / 2],
  ]) {
    if (left() <= 0) break;
    const order: TaskOrder = { kind: "spreadAnneal", input: { piece: wholePiece(problem, walk), stages: [stage, to] } };
    const walks = await session.round(new Array(session.threads).fill(order), share * left(), true);
    [walk] = ranked(problem, [...walks, walk]);
  }
  return walk;
}

/** Each round cuts the plan at new steps, and takes every piece through the next part of the cooling. */
async function annealInPieces(
  session: Session,
  first: Walk,
  [from, to]: readonly number[],
  left: () => number,
): Promise<Walk> {
  const { problem, threads, random, incumbent } = session;
  const { agents, start } = problem;
  const params = SPREAD_PARAMS;
  let walk = first;
  const workPerSlot = (threads * left()) / walk.length;
  const longRounds = Math.min(params.rounds, Math.ceil(workPerSlot / params.longRoundWorkPerSlot));
  const isLong = walk.length > threads * params.mostPieceSlots;
  const rounds = from === to ? 1 : isLong ? longRounds : threads > 1 || isLoop(problem) ? params.rounds : 1;
  for (let round = 0; round < rounds && left() > 0; round++) {
    const steps = stepsOf(walk, agents);
    if (isLoop(problem)) walk = rotated(walk, agents, random.below(steps));
    const wanted = threads * Math.ceil(walk.length / params.mostPieceSlots / threads);
    const count = Math.max(1, Math.min(wanted, Math.floor(steps / params.leastPieceSteps)));
    const cuts = Array.from({ length: count - 1 }, (_, i) =>
      Math.round(((i + 0.7 + 0.6 * random.fraction()) * steps) / count),
    );
    const pieces = cutIntoPieces(problem, walk, cuts, random);
    const stages = [from + ((to - from) * round) / rounds, from + ((to - from) * (round + 1)) / rounds] as const;
    const orders = pieces.map((piece): TaskOrder => ({ kind: "spreadAnneal", input: { piece, stages, workPerSlot } }));
    // The last thread also works on the bounds, so the pieces take turns on it.
    if (round % 2 === 1) orders.reverse();
    const walks = await session.round(
      orders,
      left() / (rounds - round) / Math.ceil(count / threads),
      count === 1 && !isLoop(problem),
    );
    if (round % 2 === 1) walks.reverse();
    walk = joinWalks(
      walks.map((each, i) => each ?? pieces[i].walk),
      agents,
    );
    if (isLoop(problem) && start.kind === "holding")
      walk = rotated(walk, agents, Math.floor(walk.indexOf(start.vertex) / agents));
    incumbent.offerTie(walk);
  }
  return walk;
}
