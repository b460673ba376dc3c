import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { type Constructor, STEPPER_FEATURES } from "../operator.ts";
import { MOST_WEIGHED_AGENTS } from "../step/lead.ts";
import { draftWalk, drawSweep, mutateSweep, type SweepParams, usualSweep } from "./sweep.ts";

/** The share of layouts that are drawn afresh, not mutated from the best. The first few all are. */
const DRAWN_SHARE = 0.4;
const FIRST_DRAWS = 10;
/** Of those, the share with narrower lanes than usual, or none. */
const NARROW_SHARE = 0.6;
/** A small graph has few layouts. */
export const DRAFTS_PER_VERTEX = 0.5;

/** The best of a few drafts, as it stands. Where there is time to anneal it, it ends shorter than a rebuilt one. */
export const draft: Constructor = {
  name: "draft",
  handles: STEPPER_FEATURES,
  suits: ({ agents }: Problem): boolean => agents <= MOST_WEIGHED_AGENTS,
  *build(problem: Problem, { random, budget }: Context): Sliced<Walk> {
    const layouts = layoutsOf(problem);
    let best = yield* layouts.draft(layouts.next(random), random);
    for (let count = 1; count < DRAFTS_PER_VERTEX * problem.graph.vertexCount; count++) {
      if (budget.spent() * (1 + 0.5 / count) > 1) break;
      const walk = yield* layouts.draft(layouts.next(random), random);
      if (walk.length < best.length) best = walk;
    }
    return best;
  },
};

/** A layout's constants decide most of a draft's length, and differ from map to map, so an evolution strategy fits them. */
export class Layouts {
  readonly usual: SweepParams;
  /** Of the shortest draft so far. */
  best: SweepParams | undefined;
  private readonly problem: Problem;
  private shortest = Infinity;
  private count = 0;

  constructor(problem: Problem) {
    this.problem = problem;
    this.usual = usualSweep(problem);
  }

  next(random: Random): SweepParams {
    const { best, usual } = this;
    const mutates = best && this.count++ >= FIRST_DRAWS && random.fraction() >= DRAWN_SHARE;
    return mutates ? mutateSweep(best, usual, random) : drawSweep(usual, NARROW_SHARE, random);
  }

  *draft(sweep: SweepParams, random: Random): Sliced<Walk> {
    const walk = yield* draftWalk(this.problem, sweep, random);
    if (walk.length <= this.shortest) [this.best, this.shortest] = [sweep, walk.length];
    return walk;
  }
}

const known = new WeakMap<Problem, Layouts>();

/** What the starts that this thread has built pass on to the next. */
export function layoutsOf(problem: Problem): Layouts {
  const layouts = known.get(problem) ?? new Layouts(problem);
  known.set(problem, layouts);
  return layouts;
}
