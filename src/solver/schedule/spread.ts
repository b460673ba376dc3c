import { InputError, option } from "../../base/input-error.ts";
import { durationWithoutContact, isTimed } from "../../dispatch/timetable.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { contactCanBreak, MOST_AGENTS, spanOf } from "../../search/spread/oracles.ts";
import { cutIntoPieces, isLoop, joinWalks, rotated, wholePiece } from "../../search/spread/pieces.ts";
import type { StartInput } from "../../search/spread/tasks.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Schedule } from "./schedule.ts";

/** Work is in units, and shares are of the work that the schedule is given. */
const SPREAD_PARAMS = {
  /** Where another search has a first plan too, this one gives up after so much work, and so much for each arc. */
  firstPlanWork: 1_000_000,
  firstPlanWorkPerArc: 12,

  /** For one agent's walk: where contact cannot break, and where the team can span much of the graph. */
  ampleTourShare: 0.35,
  tourShare: 0.1,
  leastTourWorkPerVertex: 60,
  /** That walk is better than annealing would leave it, so its starts begin this cool. */
  tourStage: 0.6,
  /** For trials of starts, for rebuilding stretches of the best few, and for annealing those. */
  trialShare: 0.22,
  rebuildShare: 0.1,
  finalistShare: 0.12,
  finalists: 3,
  /** A trial has at least this much work for each vertex, and there are at most so many on each thread. */
  trialWorkPerVertex: 50,
  mostTrials: 24,
  layouts: 6,
  /** Where no trial fits, starts are compared as they are built. */
  draftShare: 0.08,
  firstPlansPerDraft: 3,
  /** Rebuilding pays only where many trials fit. A new stretch is annealed for the share of a trial that its plan was. */
  leastTrialsToRebuild: 10,
  trialAnnealShare: 0.7,

  /** The last anneal cuts the plan afresh this many times, into pieces of at least so many steps and at most so many slots. */
  rounds: 12,
  leastPieceSteps: 20,
  /** In a shorter plan, a fixed configuration in the middle holds too much in place. */
  leastStepsToCut: 110,
  mostPieceSlots: 16_000,
  /** On a long plan each round fills the distance table anew, so it has this much work for each slot. */
  longRoundWorkPerSlot: 300,
  /** For taking needless turns out at the end. */
  straighteningShare: 0.03,
};

/** The search for a team that spreads out as far as its contact allows. */
const spread: Schedule = {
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

export const SPREAD_SCHEDULES: Schedule[] = [spread];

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

/** A plan, with the stage of cooling from which it is to be annealed. */
interface Candidate {
  readonly walk: Walk;
  readonly cost: number;
  readonly stage: number;
  /** Of the start that it came from. */
  readonly variant?: number;
}

/** What one run has found so far. */
interface State {
  variants: number;
  tour?: Walk;
  best?: Candidate;
}

const states = new WeakMap<Session, State>();

function stateOf(session: Session): State {
  const state = states.get(session) ?? { variants: 1 };
  states.set(session, state);
  return state;
}

function candidateOf(problem: Problem, walk: Walk | undefined, stage: number, variant?: number): Candidate | undefined {
  if (!walk) return undefined;
  return { walk, stage, variant, cost: isTimed(problem) ? durationWithoutContact(problem, walk) : walk.length };
}

function ranked(candidates: readonly (Candidate | undefined)[]): Candidate[] {
  return candidates.filter((each) => each !== undefined).sort((a, b) => a.cost - b.cost);
}

async function start(session: Session): Promise<Walk | undefined> {
  const { problem, incumbent } = session;
  const { firstPlanWork, firstPlanWorkPerArc } = SPREAD_PARAMS;
  const mostWork = incumbent.walk && firstPlanWork + firstPlanWorkPerArc * problem.graph.neighbors.length;
  const walk = await session.buildFirstPlan({
    kind: "spreadStart",
    input: { variant: 0, mostWork },
  });
  stateOf(session).best = candidateOf(problem, walk, 0);
  return walk;
}

/** Annealing keeps a start's route, so starts race first, and the winner is annealed in pieces on all threads. */
async function improve(session: Session, work: number): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  const left = (): number => session.left - stopAt;
  const { problem, incumbent } = session;
  const state = stateOf(session);
  state.best ??= candidateOf(problem, incumbent.walk && nameAgents(problem, incumbent.walk).tracks, 0);
  const winner = await race(session, state, work);
  if (!winner) return;
  const straightening =
    problem.driving || !(problem.grid ?? problem.points) ? 0 : SPREAD_PARAMS.straighteningShare * work;
  // A short piece seldom lets its agents find their own ends again once they have swapped tails.
  const isShort = stepsOf(winner.walk, problem.agents) < SPREAD_PARAMS.leastStepsToCut && !isLoop(problem);
  const isWhole = (isShort || returnsEach(problem.end)) && winner.walk.length <= SPREAD_PARAMS.mostPieceSlots;
  const anneal = isWhole ? annealWhole : annealInPieces;
  const annealed = await anneal(session, winner.walk, [winner.stage, 1], () => left() - straightening);
  const [best] = ranked([candidateOf(problem, annealed, winner.stage), winner]);
  state.best = best;
  if (straightening > 0) await annealInPieces(session, best.walk, [1, 1], left);
}

async function race(session: Session, state: State, work: number): Promise<Candidate | undefined> {
  const { problem } = session;
  const params = SPREAD_PARAMS;
  const isAmple = !contactCanBreak(problem);
  await searchTour(session, state, isAmple, work);
  const budget = params.trialShare * work;
  const waves = Math.min(
    params.mostTrials,
    Math.floor(budget / (params.trialWorkPerVertex * problem.graph.vertexCount)),
  );
  const anneals = waves > 1;
  const stopAt = Math.max(0, session.left - (anneals ? budget : params.draftShare * work));
  const canDraft = state.tour !== undefined || params.firstPlansPerDraft * session.firstPlanWork < budget;
  let field = ranked([state.best]);
  let each = anneals ? budget / waves : budget;
  for (let wave = 0; (anneals || canDraft) && wave < params.mostTrials && session.left > stopAt; wave++) {
    const inputs = Array.from({ length: session.freeThreads }, () => nextStart(session, state, field, isAmple));
    const orders = inputs.map(
      (input): TaskOrder => ({ kind: "spreadStart", input: anneals ? input : { ...input, stage: undefined } }),
    );
    const walks = await session.round(orders, each, true);
    // The thread was still filling its tables, or the machine is slow.
    if (walks.includes(undefined)) each *= 1.5;
    field = ranked([
      ...field,
      ...walks.map((walk, i) => candidateOf(problem, walk, inputs[i].stage, inputs[i].variant)),
    ]);
  }
  if (!anneals) return field[0];
  if (!isAmple && waves >= params.leastTrialsToRebuild) {
    const rebuild = ({ walk }: Candidate): TaskOrder => ({
      kind: "spreadRebuild",
      input: { walk, work: params.trialAnnealShare * each },
    });
    field = await advance(session, field, 1, params.rebuildShare * work, rebuild);
  }
  const anneal = ({ walk, stage }: Candidate): TaskOrder => ({
    kind: "spreadAnneal",
    input: { piece: wholePiece(problem, walk), stages: [stage, 1] },
  });
  return (await advance(session, field, params.finalists, params.finalistShare * work, anneal))[0];
}

/** One agent's walk makes a good start where the team can span much of the graph. */
async function searchTour(session: Session, state: State, isAmple: boolean, work: number): Promise<void> {
  const { problem } = session;
  const { agents, graph, requiredCount } = problem;
  const params = SPREAD_PARAMS;
  const budget = (isAmple ? params.ampleTourShare : params.tourShare) * work;
  const spansMuch = agents * spanOf(problem) ** 2 >= graph.vertexCount;
  const pays = spansMuch && budget >= params.leastTourWorkPerVertex * requiredCount;
  if (requiredCount === 0 || !(isAmple || pays)) return;
  const orders = new Array<TaskOrder>(session.freeThreads).fill({ kind: "spreadTour", input: undefined });
  const tours = [state.tour, ...(await session.round(orders, budget, false))];
  state.tour = ranked(tours.map((walk) => walk && { walk, cost: walk.length, stage: 0 }))[0]?.walk;
}

function nextStart(
  { random }: Session,
  state: State,
  field: readonly Candidate[],
  isAmple: boolean,
): StartInput & { stage: number } {
  const params = SPREAD_PARAMS;
  // Once the layouts have each had a turn, half of the trials go to those that did best.
  const repeats = state.variants > params.layouts && random.below(2) === 0;
  const variant = (repeats ? field[random.below(params.finalists)]?.variant : undefined) ?? state.variants++;
  const tour = (isAmple ? variant % 3 > 0 : variant % 3 === 1) ? state.tour : undefined;
  return { variant, tour, stage: tour && variant % 2 === 1 ? params.tourStage : 0 };
}

/** Shares `work` among the best few candidates. It keeps off the thread of the bounds, which would not be a fair race. */
async function advance(
  session: Session,
  field: readonly Candidate[],
  count: number,
  work: number,
  orderFor: (candidate: Candidate) => TaskOrder,
): Promise<Candidate[]> {
  const few = field.slice(0, Math.max(session.freeThreads, count));
  const each = work / Math.ceil(few.length / session.freeThreads);
  const walks: (Walk | undefined)[] = [];
  while (walks.length < few.length && session.left > 0) {
    const wave = few.slice(walks.length, walks.length + session.freeThreads);
    walks.push(...(await session.round(wave.map(orderFor), each, true)));
  }
  const better = few.map((before, i) => ranked([candidateOf(session.problem, walks[i], before.stage), before])[0]);
  return ranked([...better, ...field.slice(few.length)]);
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
    walk = ranked([...walks, walk].map((each) => candidateOf(problem, each, stage)))[0].walk;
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
