import { InputError, option } from "../../base/input-error.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { contactCanBreak, MOST_AGENTS } from "../../search/spread/oracles.ts";
import { cutIntoPieces, joinWalks, wholePiece } from "../../search/spread/pieces.ts";
import { P } from "../../search/spread/tune.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import type { Schedule } from "./schedule.ts";

export const SPREAD_PARAMS = {
  /** Of the work: for one agent's walk where the range is ample, for trials of starts, and for the best few of them. */
  tourShare: P("tourShare", 0.15),
  trialShare: P("trialShare", 0.28),
  finalistShare: P("finalistShare", 0.14),
  finalists: 4,
  /** A trial anneals for this much work a vertex, and there are at most so many on each thread. */
  trialWorkPerVertex: P("trial", 50),
  mostTrials: 24,
  /** The last anneal cuts the plan afresh this many times, into pieces of at least so many steps and at most so many slots. */
  rounds: P("rounds", 12),
  leastPieceSteps: 24,
  mostPieceSlots: 16_000,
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

/** What one run has found so far. */
interface State {
  variants: number;
  tour?: Walk;
  best?: Walk;
}

const states = new WeakMap<Session, State>();

function stateOf(session: Session): State {
  const state = states.get(session) ?? { variants: 1 };
  states.set(session, state);
  return state;
}

async function start(session: Session): Promise<Walk | undefined> {
  const state = stateOf(session);
  state.best = await session.buildFirstPlan({ kind: "spreadStart", input: { variant: 0, anneals: false } });
  return state.best;
}

/** Annealing keeps a start's route, so starts race first, and the winner is annealed in pieces on all threads. */
async function improve(session: Session, work: number): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  const { problem, incumbent } = session;
  const state = stateOf(session);
  if (!state.best && incumbent.walk) state.best = nameAgents(problem, incumbent.walk).tracks;
  const winner = session.isResumed ? state.best : await race(session, state, work);
  if (!winner) return;
  const annealed = await annealInPieces(session, winner, () => session.left - stopAt);
  state.best = ranked([annealed, winner, state.best])[0];
}

function ranked(walks: readonly (Walk | undefined)[]): Walk[] {
  return walks.filter((walk) => walk !== undefined).sort((a, b) => a.length - b.length);
}

async function race(session: Session, state: State, work: number): Promise<Walk | undefined> {
  const { problem, threads } = session;
  const params = SPREAD_PARAMS;
  const isAmple = !contactCanBreak(problem);
  if (isAmple && problem.requiredCount > 0) {
    const orders = new Array<TaskOrder>(session.freeThreads).fill({ kind: "spreadTour", input: undefined });
    state.tour = ranked([state.tour, ...(await session.round(orders, params.tourShare * work, false))])[0];
  }
  const budget = params.trialShare * work;
  const trial = Math.max(params.trialWorkPerVertex * problem.graph.vertexCount, budget / params.mostTrials);
  const waves = Math.floor(budget / trial);
  const orders = Array.from({ length: Math.max(1, waves) * threads }, (): TaskOrder => {
    return { kind: "spreadStart", input: { variant: state.variants++, tour: state.tour, anneals: waves > 0 } };
  });
  let field = ranked([state.best, ...(await session.round(orders, waves > 0 ? budget / waves : budget, true))]);
  if (P("trace", 0)) console.error("trials", field.map((w) => stepsOf(w, problem.agents)).join(" "));
  if (waves < 2) return field[0];
  const finalists = field.slice(0, Math.max(threads, params.finalists));
  const anneals = finalists.map(
    (walk): TaskOrder => ({ kind: "spreadAnneal", input: { piece: wholePiece(problem, walk), stages: [0, 1] } }),
  );
  field = ranked([
    ...field,
    ...(await session.round(anneals, (params.finalistShare * work) / Math.ceil(anneals.length / threads), true)),
  ]);
  if (P("trace", 0))
    console.error(
      "finalists",
      field
        .slice(0, 4)
        .map((w) => stepsOf(w, problem.agents))
        .join(" "),
    );
  return field[0];
}

async function annealInPieces(session: Session, first: Walk, left: () => number): Promise<Walk> {
  const { problem, threads, random, incumbent } = session;
  const { agents } = problem;
  const params = SPREAD_PARAMS;
  let walk = first;
  const isLong = walk.length > params.mostPieceSlots;
  const rounds = isLong ? 2 : threads > 1 ? params.rounds : 1;
  for (let round = 0; round < rounds && left() > 0; round++) {
    const steps = stepsOf(walk, agents);
    const wanted = threads * Math.ceil(walk.length / params.mostPieceSlots / threads);
    const count = Math.max(1, Math.min(wanted, Math.floor(steps / params.leastPieceSteps)));
    const cuts = Array.from({ length: count - 1 }, (_, i) =>
      Math.round(((i + 0.7 + 0.6 * random.fraction()) * steps) / count),
    );
    const pieces = cutIntoPieces(problem, walk, cuts, random);
    const stages = [round / rounds, (round + 1) / rounds] as const;
    const orders = pieces.map((piece): TaskOrder => ({ kind: "spreadAnneal", input: { piece, stages } }));
    const walks = await session.round(orders, left() / (rounds - round) / Math.ceil(count / threads), count === 1);
    walk = joinWalks(
      walks.map((each, i) => each ?? pieces[i].walk),
      agents,
    );
    if (P("trace", 0)) console.error("round", round, count, stepsOf(walk, agents));
    incumbent.offerTie(walk);
  }
  return walk;
}
