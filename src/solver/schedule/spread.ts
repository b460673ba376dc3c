import { InputError, option } from "../../base/input-error.ts";
import { durationWithoutContact, isTimed } from "../../dispatch/timetable.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { contactCanBreak, MOST_AGENTS, spanOf } from "../../search/spread/oracles.ts";
import { cutIntoPieces, isLoop, joinWalks, rotated, wholePiece } from "../../search/spread/pieces.ts";
import { P } from "../../search/spread/tune.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Schedule } from "./schedule.ts";

/** Work is in units, and shares are of the work that the schedule is given. */
export const SPREAD_PARAMS = {
  /** Where another search has a first plan too, this one gives up after so much work, and so much for each arc. */
  firstPlanWork: 1_000_000,
  firstPlanWorkPerArc: 12,

  /** For one agent's walk: where contact cannot break, and where the team can span much of the graph. */
  ampleTourShare: P("ample", 0.35),
  tourShare: P("tourShare", 0.1),
  /** That walk is better than annealing would leave it, so its starts begin this cool. */
  tourStage: P("tourStage", 0.6),
  /** For trials of starts, for rebuilding stretches of the best few, and for annealing those. */
  trialShare: P("trialShare", 0.22),
  rebuildShare: P("rebuildShare", 0.14),
  finalistShare: P("finalistShare", 0.12),
  finalists: 3,
  /** A trial has at least this much work for each vertex, and there are at most so many on each thread. */
  trialWorkPerVertex: P("trial", 40),
  mostTrials: 24,
  layouts: 6,
  /** Where no trial fits, starts are compared as they are built. */
  draftShare: 0.08,

  /** The last anneal cuts the plan afresh this many times, into pieces of at least so many steps and at most so many slots. */
  rounds: P("rounds", 12),
  leastPieceSteps: 20,
  mostPieceSlots: 16_000,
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
  const walk = await session.buildFirstPlan({ kind: "spreadStart", input: { variant: 0, mostWork } });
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
  const annealed = await annealInPieces(session, winner.walk, [winner.stage, 1], () => left() - straightening);
  const [best] = ranked([candidateOf(problem, annealed, winner.stage), winner]);
  state.best = best;
  if (straightening > 0) await annealInPieces(session, best.walk, [1, 1], left);
}

async function race(session: Session, state: State, work: number): Promise<Candidate | undefined> {
  const { problem } = session;
  const { agents, graph, requiredCount, driving } = problem;
  const params = SPREAD_PARAMS;
  const isAmple = !contactCanBreak(problem);
  if (requiredCount > 0 && (isAmple || driving || agents * spanOf(problem) ** 2 >= graph.vertexCount)) {
    const orders = new Array<TaskOrder>(session.freeThreads).fill({ kind: "spreadTour", input: undefined });
    const tours = await session.round(orders, (isAmple ? params.ampleTourShare : params.tourShare) * work, false);
    state.tour = ranked(
      [state.tour, ...tours].map((tour) => tour && { walk: tour, cost: tour.length, stage: 0 }),
    )[0]?.walk;
  }
  const budget = params.trialShare * work;
  if (P("trace", 0)) console.error("work", work, session.left);
  const waves = Math.min(params.mostTrials, Math.floor(budget / (params.trialWorkPerVertex * graph.vertexCount)));
  let field = ranked([state.best]);
  const tryStarts = async (each: number): Promise<void> => {
    const inputs = Array.from({ length: session.freeThreads }, () => {
      // Once the layouts have each had a turn, half of the trials go to those that did best.
      const repeats = state.variants > params.layouts && session.random.below(2) === 0;
      const variant =
        (repeats ? field[session.random.below(params.finalists)]?.variant : undefined) ?? state.variants++;
      const tour = (isAmple ? variant % 3 > 0 : variant % 3 === 1) ? state.tour : undefined;
      return { variant, tour, stage: tour && variant % 2 === 1 ? params.tourStage : 0 };
    });
    const orders = inputs.map(
      (input): TaskOrder => ({ kind: "spreadStart", input: waves > 0 ? input : { ...input, stage: undefined } }),
    );
    const walks = await session.round(orders, each, true);
    if (P("trace", 0))
      console.error(
        inputs
          .map((x, i) => `v${x.variant}${x.tour ? "t" : ""}${x.stage}: ${(walks[i]?.length ?? 0) / agents - 1}`)
          .join("  "),
      );
    field = ranked([
      ...field,
      ...walks.map((walk, i) => candidateOf(problem, walk, inputs[i].stage, inputs[i].variant)),
    ]);
  };
  if (waves === 0) {
    const stopAt = session.left - params.draftShare * work;
    for (let wave = 0; wave < params.mostTrials && session.left > stopAt; wave++) await tryStarts(budget);
    return field[0];
  }
  for (let wave = 0; wave < waves && session.left > 0; wave++) await tryStarts(budget / waves);
  const advance = async (
    count: number,
    share: number,
    orderFor: (candidate: Candidate) => TaskOrder,
  ): Promise<void> => {
    const few = field.slice(0, Math.max(session.freeThreads, count));
    if (share === 0 || session.left === 0) return;
    const walks: (Walk | undefined)[] = [];
    const each = (share * work) / Math.ceil(few.length / session.freeThreads);
    while (walks.length < few.length) {
      walks.push(
        ...(await session.round(few.slice(walks.length, walks.length + session.freeThreads).map(orderFor), each, true)),
      );
    }
    if (P("trace", 0))
      console.error(
        few.map((x, i) => `${x.walk.length / agents - 1}>${(walks[i]?.length ?? 0) / agents - 1}`).join("  "),
      );
    const better = few.map((before, i) => ranked([candidateOf(problem, walks[i], before.stage), before])[0]);
    field = ranked([...better, ...field.slice(few.length)]);
  };
  if (!isAmple)
    await advance(1, params.rebuildShare, ({ walk }) => ({
      kind: "spreadRebuild",
      input: { walk, work: (P("rw", 0.7) * budget) / waves },
    }));
  await advance(params.finalists, params.finalistShare, ({ walk, stage }) => ({
    kind: "spreadAnneal",
    input: { piece: wholePiece(problem, walk), stages: [stage, 1] },
  }));
  return field[0];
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
  const isLong = walk.length > threads * params.mostPieceSlots;
  const rounds = from === to ? 1 : isLong ? 2 : threads > 1 || isLoop(problem) ? params.rounds : 1;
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
    if (P("trace", 0)) console.error(stepsOf(walk, agents), count, left() | 0);
    incumbent.offerTie(walk);
  }
  return walk;
}
