import { BreadthFirst } from "../graph/breadth-first.ts";
import type { Problem } from "./problem.ts";

/** Where the team stands at one end of a plan, or at both. */
export interface EndRegion {
  /** Undefined for anywhere. */
  readonly places?: Int32Array;
  /** How many of the plan's two ends lie here. */
  readonly ends: number;
}

/**
 * Vertices that the first configuration of some shortest plan holds. A plan that returns to a free start can begin at
 * any of its steps, so at the visit of any required vertex.
 */
export function startVertices({ start, end, required }: Problem): Int32Array {
  if (start.kind === "fixed") return start.vertices;
  if (start.kind === "holding") return Int32Array.of(start.vertex);
  const anchor = end.kind === "start" ? required.indexOf(1) : -1;
  return anchor < 0 ? new Int32Array(0) : Int32Array.of(anchor);
}

/** 1 for each vertex that every plan visits. */
export function surelyVisited(problem: Problem): Uint8Array {
  if (problem.start.kind === "free") return problem.required;
  const visited = problem.required.slice();
  for (const v of startVertices(problem)) visited[v] = 1;
  return visited;
}

/** The most edges between two agents. */
export function teamSpan({ model, agents, range }: Problem): number {
  return model === "hypergraph" ? Math.min(1, agents - 1) : (agents - 1) * range;
}

/** Pairs the places where a plan may start with those where it may end. */
export function endRegions(problem: Problem, first?: Int32Array, last?: Int32Array): EndRegion[] {
  if (problem.end.kind === "start" || first === last) return [{ places: first, ends: 2 }];
  return [
    { places: first, ends: 1 },
    { places: last, ends: 1 },
  ];
}

/** The vertices on which the agents may start and end. */
export function vertexEndRegions(problem: Problem): EndRegion[] {
  const held = startVertices(problem);
  let first = held.length > 0 ? held : undefined;
  if (held.length > 0 && held.length < problem.agents) {
    const ball = new BreadthFirst(problem.graph);
    first = ball.order.slice(0, ball.run(held[0], teamSpan(problem)));
  }
  return endRegions(problem, first, problem.end.kind === "within" ? problem.end.vertices : undefined);
}

/** The sum of the `count` largest of the non-negative `values`, among `places` if given. O(n log count). */
export function sumOfLargest(values: Int32Array | Float64Array, count: number, places?: Int32Array): number {
  const length = (places ?? values).length;
  const kept = new Float64Array(Math.min(length, 2 * count + 1));
  let size = 0;
  let threshold = 0;
  for (let i = 0; i < length; i++) {
    const value = values[places ? places[i] : i];
    if (value <= threshold) continue;
    if (size === kept.length) {
      kept.sort().reverse();
      size = count;
      threshold = kept[count - 1];
    }
    kept[size++] = value;
  }
  kept.fill(0, size).sort();
  let sum = 0;
  for (let i = Math.max(0, kept.length - count); i < kept.length; i++) sum += kept[i];
  return sum;
}

/** The most that `values` can add up to over both ends of a plan, when an end takes `count` distinct places. */
export function mostAtEnds(regions: readonly EndRegion[], values: Int32Array | Float64Array, count: number): number {
  return regions.reduce((sum, { places, ends }) => sum + ends * sumOfLargest(values, count, places), 0);
}
