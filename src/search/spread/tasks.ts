import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { Annealer, sweepAt } from "./anneal.ts";
import { type Oracles, oraclesOf } from "./oracles.ts";
import { type Piece, wholePiece } from "./pieces.ts";
import { buildStart } from "./start/build.ts";
import { firstVisits, orderByCells, tourThrough } from "./start/order.ts";
import { P, X } from "./tune.ts";

/** The radius of a start's cells, in spans of a link up to `WIDEST_SPAN`, and its chunks in spans. */
const RADII = [0.7, 1, 1.4, 0.5, 1.7];
const WIDEST_SPAN = 12;
const CHUNKS = [1, 4, 2, 0.5, 8, 1.5];
const TOUR_WORK_PER_CELL = 60;
/** Between two reports of a shorter walk, the search sweeps this often. */
const SWEEPS_PER_REPORT = 16;

export interface StartInput {
  /** Different variants bet on different layouts. */
  readonly variant: number;
  /** One agent's walk to deal out, in place of a tour of cells. */
  readonly tour?: Walk;
  /** Whether to anneal the start with the rest of the budget. */
  readonly anneals: boolean;
}

export interface AnnealInput {
  readonly piece: Piece;
  /** The stages of cooling to go through, within 0 to 1. Short of 1, the walk reported may be longer than it was. */
  readonly stages: readonly [number, number];
}

function* spreadStart(problem: Problem, { variant, tour, anneals }: StartInput, context: Context): Sliced {
  const oracles = yield* oraclesOf(problem);
  const { span, links } = oracles;
  const radius = X.c || Math.max(2, Math.round(RADII[variant % RADII.length] * Math.min(span, WIDEST_SPAN)));
  let order: Int32Array = new Int32Array(0);
  if (tour) order = firstVisits(problem, tour);
  else if (problem.requiredCount > 0) order = yield* orderByCells(problem, radius, TOUR_WORK_PER_CELL, context);
  const share = Math.max(1, Math.ceil(order.length / problem.agents));
  const chunk = links.canBreak
    ? Math.min(share, Math.max(4, X.d || Math.round(CHUNKS[variant % CHUNKS.length] * span)))
    : share;
  const walk = yield* buildStart(oracles, { order, chunk, postsRelays: P("posts", variant % 2) === 1 }, context.random);
  if (!walk) return;
  if (P("trace", 0)) console.error("start", variant, !!tour, radius, chunk, stepsOf(walk, problem.agents));
  context.report(walk);
  if (anneals) yield* anneal(oracles, { piece: wholePiece(problem, walk), stages: [0, 1] }, context);
}

function* spreadTour(problem: Problem, _: undefined, context: Context): Sliced {
  context.report(yield* tourThrough(problem, problem.required, () => context.budget.spent() > 0.9, context));
}

function* spreadAnneal(problem: Problem, input: AnnealInput, context: Context): Sliced {
  yield* anneal(yield* oraclesOf(problem), input, context);
}

function* anneal(oracles: Oracles, { piece, stages: [from, to] }: AnnealInput, context: Context): Sliced {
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
      yield* annealer.sweep(sweepAt(from + (to - from) * spent, spent));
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
export const SPREAD_TASKS = { spreadStart, spreadTour, spreadAnneal };
