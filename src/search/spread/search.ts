import { runToEnd, type Sliced } from "../../base/work.ts";
import { hasEdge } from "../../graph/graph.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import type { Method } from "../../model/features.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import { stepsOf, type Walk } from "../../model/walk.ts";
import { bringHome } from "../bring-home.ts";
import { problemOfOne, shortWalk } from "../one-agent.ts";
import type { SearchParams } from "../params.ts";
import type { Search, Start } from "../search.ts";
import { quickRoute } from "../turns/search.ts";
import { STRAIGHTENING, sweepAt, TrackAnnealer } from "./anneal.ts";
import { geometryOf, MOST_AGENTS } from "./geometry.ts";
import { type Piece, wholePiece } from "./pieces.ts";
import { buildStart } from "./start/build.ts";
import { drawLayout, firstLayout, type Layout, layoutKinds } from "./start/layout.ts";
import { withTurns } from "./turning.ts";

/** Between two reports of a shorter walk, the search sweeps this often. */
const SWEEPS_PER_REPORT = 16;
/** Where contact cannot break, one agent's walk is better than annealing would leave it, so cooling begins at this stage. */
const WALK_STAGE = 0.6;
/** Each start that is cut from that walk first improves it, for so many times the work of a first anneal. */
const WALK_TRIALS = 3;
const TIMED_SLOWNESS = 2.5;

/** The search for a team that spreads out as far as its contact allows. It moves each agent along its own track. */
export const spread: Method = {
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
  suits: ({ agents, range, contact, base, end, driving }: Problem): boolean => {
    const spreadsOut = range !== 1 || contact.kind !== "path" || driving !== undefined || returnsEach(end);
    return agents <= MOST_AGENTS && (base !== undefined || (agents > 1 && spreadsOut));
  },
};

export function openSpread(problem: Problem, params: SearchParams, routes?: Search): Search {
  const alone = problemOfOne(problem);
  let guide: Walk | undefined;
  const startOf = (name: Layout["kind"]): Start => ({
    name,
    *build(context) {
      const geometry = yield* geometryOf(problem);
      const layout = drawLayout(geometry, name, context.random);
      const work = WALK_TRIALS * context.budget.work;
      if (name === "walk") guide = yield* (problem.driving ? quickRoute : shortWalk)(alone, work, context, guide);
      return yield* buildStart(geometry, layout, context, guide);
    },
  });
  return {
    name: "spread",
    agents: problem.agents,
    // Where the turn search serves, its routes are better starts than any of these.
    starts: routes?.starts ?? layoutKinds(problem).map(startOf),
    mostGain: 0.8,
    *first(context) {
      const geometry = yield* geometryOf(problem);
      return yield* buildStart(geometry, firstLayout(geometry), context);
    },
    *prepare() {
      yield* geometryOf(problem);
    },
    trialWork: (walk) => params.spreadTrial * walk.length * (problem.driving ? TIMED_SLOWNESS : 1),
    anneal: (walk, stage, context) =>
      annealPiece(problem, { piece: wholePiece(problem, tracksOf(problem, walk)), stages: [stage, 1] }, context),
  };
}

/** Any search's plan, in the form that this one anneals. */
export function tracksOf(problem: Problem, plan: Walk): Walk {
  const { graph, agents } = problem;
  const isMove = (v: number, at: number): boolean =>
    at < agents || v === plan[at - agents] || hasEdge(graph, plan[at - agents], v);
  return withTurns(problem, plan.every(isMove) ? plan : nameAgents(problem, plan).tracks);
}

export interface PieceInput {
  readonly piece: Piece;
  /**
   * The stages of cooling to go through, within 0 to 1. Short of 1, the walk reported may be longer than it was.
   * From 1 on, the tracks are only straightened.
   */
  readonly stages: readonly [number, number];
  /** Of all the stages together. By default, what this task has. */
  readonly workPerSlot?: number;
}

export function* annealPiece(problem: Problem, input: PieceInput, context: Context): Sliced {
  const { piece, workPerSlot = context.budget.work / piece.walk.length } = input;
  const { budget, random } = context;
  const { agents, graph } = problem;
  if (graph.vertexCount === 1) return;
  const geometry = yield* geometryOf(problem);
  const [from, to] = input.stages.map((stage) =>
    geometry.links.canBreak ? stage : WALK_STAGE + (1 - WALK_STAGE) * stage,
  );
  const annealer = yield* TrackAnnealer.of(geometry, piece, random);
  const began = budget.spent();
  let best = piece.walk;
  let reported = best;
  try {
    for (let sweeps = 1; began < 1 && budget.spent() < 1; sweeps++) {
      const spent = (budget.spent() - began) / (1 - began);
      for (const work of annealer.sweep(
        from < 1 ? sweepAt(geometry, from + (to - from) * spent, workPerSlot, spent) : STRAIGHTENING,
      )) {
        yield work;
        if (budget.spent() >= 1) break;
      }
      if (annealer.isHome && annealer.steps < stepsOf(best, agents)) best = annealer.toWalk();
      if (best === reported || sweeps % SWEEPS_PER_REPORT > 0) continue;
      reported = best;
      context.report(best.slice());
    }
  } finally {
    const last = runToEnd(bringHome(problem, annealer.toWalk(), piece.homes ?? new Int32Array(0)));
    context.report(last && (to < 1 || last.length <= best.length) ? last : best);
  }
}
