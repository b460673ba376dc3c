import type { Sliced } from "../base/work.ts";
import type { Feature, Method } from "../model/features.ts";
import type { Problem } from "../model/problem.ts";
import type { Context } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import type { Segment } from "./segment/segment.ts";

/** Builds a valid walk from nothing. */
export interface Constructor extends Method {
  build(problem: Problem, context: Context): Sliced<Walk>;
}

/** Reports walks for a segment that keep its ends and links, visit all that it needs, and are never longer. */
export interface Operator extends Method {
  improve(problem: Problem, segment: Segment, context: Context): Sliced;
}

/**
 * What a team handles when a `Stepper` moves it as a set. It keeps within `range` edges, which is contact of every
 * kind, and a turn time rules no plan out.
 */
export const STEPPER_FEATURES: readonly Feature[] = [
  "restricted",
  "hypergraph",
  "start",
  "return",
  "end-holding",
  "end-within",
  "range",
  "straight",
  "sight",
  "targets",
  "turn-time",
];
