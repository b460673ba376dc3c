import { Meter, type Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import { stepsOf } from "../../model/walk.ts";
import { Annealer, STRAIGHTENING, sweepAt } from "./anneal.ts";
import { type Oracles, oraclesOf } from "./oracles.ts";
import type { Piece } from "./pieces.ts";
import { type RaceInput, race } from "./race.ts";
import { buildStart } from "./start/build.ts";
import { firstLayout } from "./start/layout.ts";

/** Between two reports of a shorter walk, the search sweeps this often. */
const SWEEPS_PER_REPORT = 16;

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

/** The first plan. It is given up after `mostWork`. */
function* spreadStart(
  problem: Problem,
  { mostWork = Infinity }: { readonly mostWork?: number },
  context: Context,
): Sliced {
  const oracles = yield* oraclesOf(problem);
  const walk = yield* new Meter().runWithin(mostWork, buildStart(oracles, problem, firstLayout(oracles), context));
  if (walk) context.report(walk);
}

function* spreadRace(problem: Problem, input: RaceInput, context: Context): Sliced {
  if (problem.graph.vertexCount > 1) yield* race(yield* oraclesOf(problem), input, context);
}

function* spreadAnneal(problem: Problem, input: AnnealInput, context: Context): Sliced {
  yield* anneal(yield* oraclesOf(problem), input, context);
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
export const SPREAD_TASKS = { spreadStart, spreadRace, spreadAnneal };
