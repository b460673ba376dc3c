import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { followOrder } from "../follow/follow.ts";
import type { Start } from "../search.ts";
import { USUAL_RANGE } from "../step/lead.ts";
import { greedyWalk } from "./greedy.ts";
import { layoutFor, orderOfLayout, SHAPE_LENGTH, widestLane } from "./lanes/layout.ts";

/** The share of layouts with narrower lanes than the widest, or none, which a cramped map needs. */
const NARROW_SHARE = 0.5;
/** How far a mutation moves a constant of the layout, and how far beyond its usual range. */
const MUTATION = 0.45;
const OVERSHOOT = 0.2;
/** A small graph has few layouts. */
const DRAFTS_PER_VERTEX = 0.5;

export interface Sweep {
  /** Of the lanes; 0 for none. */
  readonly width: number;
  /** The most that the team uses. */
  readonly range: number;
  /** See `layoutFor`. */
  readonly shape?: readonly number[];
}

/** The shortest of as many drafts as the budget allows. Their layouts are drawn afresh, or are mutations of a parent's. */
export function lanesStart(problem: Problem, parent?: Sweep): Start {
  return {
    name: "lanes",
    *build({ random, budget }) {
      const widest = widestLane(problem);
      const most = DRAFTS_PER_VERTEX * problem.graph.vertexCount;
      let best: { walk: Walk; variant: Start } | undefined;
      for (let count = 0; !best || (count < most && budget.spent() * (1 + 1 / count) < 1); count++) {
        const sweep = parent ? mutateSweep(parent, widest, random) : drawSweep(widest, random);
        const walk = yield* draftWalk(problem, sweep, random);
        if (!best || walk.length < best.walk.length) best = { walk, variant: lanesStart(problem, sweep) };
      }
      return best;
    },
  };
}

/** A quick walk along one layout. */
export function* draftWalk(problem: Problem, { width, range, shape }: Sweep, random: Random): Sliced<Walk> {
  if (problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const order = yield* orderOfLayout(problem, layoutFor(problem, width, shape), random);
  return yield* followOrder(problem, order, random, range);
}

function drawSweep(widest: number, random: Random): Sweep {
  const range = 1 + random.below(USUAL_RANGE);
  const shape = Array.from({ length: SHAPE_LENGTH }, () => random.fraction());
  if (widest === 0 || random.fraction() >= NARROW_SHARE) return { width: widest, range, shape };
  const width = random.below(5) === 0 ? 0 : Math.round(widest * Math.min(0.5, 4 / widest) ** random.fraction());
  return { width, range, shape };
}

/** Moves half of the constants, and now and then the width. */
function mutateSweep({ width, range, shape = [] }: Sweep, widest: number, random: Random): Sweep {
  const noise = (): number => 2 * random.fraction() - 1;
  const moved = (value: number): number => Math.max(-OVERSHOOT, Math.min(1 + OVERSHOOT, value + MUTATION * noise()));
  const isResized = width > 1 && random.below(4) === 0;
  return {
    width: isResized ? Math.max(1, Math.min(widest, Math.round(width + (0.5 + width / 5) * noise()))) : width,
    range,
    shape: shape.map((value) => (random.below(2) ? moved(value) : value)),
  };
}
