import { Meter, type Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { searchOneAgent } from "../tsp/search.ts";
import { searchTurns } from "../turns/search.ts";
import { Annealer, STRAIGHTENING, sweepAt } from "./anneal.ts";
import { type Oracles, oraclesOf } from "./oracles.ts";
import { type Piece, wholePiece } from "./pieces.ts";
import { rebuildStretch } from "./rebuild.ts";
import { buildStart } from "./start/build.ts";
import { nothingBetter, problemOfOne } from "./start/order.ts";

/** A trial builds its start a few times while this share of its work is not gone, and anneals the shortest. */
const DRAFTING_SHARE = 0.15;
const MOST_DRAFTS = 4;
/** Between two reports of a shorter walk, the search sweeps this often. */
const SWEEPS_PER_REPORT = 16;

export interface StartInput {
  /** Different variants bet on different layouts. */
  readonly variant: number;
  /** One agent's walk to deal out, in place of a tour of cells. */
  readonly tour?: Walk;
  /** With it, the start is annealed for the rest of the budget, from this stage of cooling. */
  readonly stage?: number;
  /** The work after which building the start is given up. */
  readonly mostWork?: number;
}

export interface AnnealInput {
  readonly piece: Piece;
  /**
   * The stages of cooling to go through, within 0 to 1. Short of 1, the walk reported may be longer than it was.
   * From 1 on, the tracks are only straightened.
   */
  readonly stages: readonly [number, number];
  /** Of all the stages together. By default, what this task has. */
  readonly workPerSlot?: number;
}

export interface RebuildInput {
  readonly walk: Walk;
  /** The annealing that the walk has had. */
  readonly work: number;
}

function* spreadStart(
  problem: Problem,
  { variant, tour, stage, mostWork = Infinity }: StartInput,
  context: Context,
): Sliced {
  const oracles = yield* oraclesOf(problem);
  let walk: Walk | undefined;
  let drafts = 0;
  do {
    const draft = yield* new Meter().runWithin(mostWork, buildStart(oracles, problem, variant, context, tour));
    if (!draft || (walk && walk.length <= draft.length)) continue;
    walk = draft;
    context.report(walk.slice());
  } while (walk && stage !== undefined && !tour && context.budget.spent() < DRAFTING_SHARE && ++drafts < MOST_DRAFTS);
  if (walk && stage !== undefined)
    yield* anneal(oracles, { piece: wholePiece(problem, walk), stages: [stage, 1] }, context);
}

/** Reports one agent's walks, which are no plans for the team. */
function* spreadTour(problem: Problem, _: undefined, context: Context): Sliced {
  const alone = problemOfOne(problem, problem.required);
  yield* (problem.driving ? searchTurns : searchOneAgent)(alone, {}, { ...context, best: () => nothingBetter(alone) });
}

function* spreadAnneal(problem: Problem, input: AnnealInput, context: Context): Sliced {
  yield* anneal(yield* oraclesOf(problem), input, context);
}

function* spreadRebuild(problem: Problem, input: RebuildInput, context: Context): Sliced {
  const oracles = yield* oraclesOf(problem);
  for (let { walk } = input; walk.length > problem.agents; ) {
    const rebuilt = yield* rebuildStretch(oracles, walk, input.work, context);
    if (rebuilt !== walk) context.report(rebuilt.slice());
    walk = rebuilt;
    yield 1;
  }
}

function* anneal(oracles: Oracles, input: AnnealInput, context: Context): Sliced {
  const { piece, workPerSlot = context.budget.work / piece.walk.length } = input;
  const [from, to] = input.stages;
  const { budget, random } = context;
  const { agents, graph } = oracles.problem;
  if (graph.vertexCount === 1) return;
  const annealer = yield* Annealer.of(oracles, piece, random);
  const began = budget.spent();
  let best = piece.walk;
  let reported = best;
  try {
    for (let sweeps = 1; began < 1 && budget.spent() < 1; sweeps++) {
      const spent = (budget.spent() - began) / (1 - began);
      yield* annealer.sweep(
        from < 1 ? sweepAt(oracles, from + (to - from) * spent, workPerSlot, spent) : STRAIGHTENING,
      );
      if (annealer.isHome && annealer.steps < stepsOf(best, agents)) best = annealer.toWalk();
      if (best === reported || sweeps % SWEEPS_PER_REPORT > 0) continue;
      reported = best;
      context.report(best.slice());
    }
  } finally {
    const isKept = annealer.isHome && (to < 1 || annealer.steps <= stepsOf(best, agents));
    context.report(isKept ? annealer.toWalk() : best);
  }
}

/** What a thread can be told to do for the spread search. */
export const SPREAD_TASKS = { spreadStart, spreadTour, spreadAnneal, spreadRebuild };
