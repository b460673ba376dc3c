import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";

/** When a team should come to each vertex. It is advice: the walk that follows it may be early or late. */
export interface Order {
  /** The required vertices, earliest first. */
  readonly vertices: Int32Array;
  /** The step at which each vertex is due. */
  readonly due: Float64Array;
}

/** Times are sorted to this fraction of a step. */
const TICKS_PER_STEP = 64;

/** The required vertices by their times, which must not be negative. */
export function orderByTime({ required, requiredCount }: Problem, due: Float64Array): Order {
  const n = due.length;
  const keys = new Float64Array(requiredCount);
  for (let v = 0, i = 0; v < n; v++) if (required[v]) keys[i++] = Math.round(due[v] * TICKS_PER_STEP) * n + v;
  keys.sort();
  const vertices = new Int32Array(requiredCount);
  for (let i = 0; i < requiredCount; i++) vertices[i] = keys[i] % n;
  return { vertices, due };
}

/** The order of a walk's first visits. What it leaves out is due at its end. */
export function orderOfWalk(problem: Problem, walk: Walk, agents: number): Order {
  const due = new Float64Array(problem.graph.vertexCount).fill(walk.length / agents);
  for (let i = walk.length - 1; i >= 0; i--) due[walk[i]] = Math.floor(i / agents);
  return orderByTime(problem, due);
}
