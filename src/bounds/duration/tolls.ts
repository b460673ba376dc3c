// The toll bound: the trusted part. docs/dispatch.md has the proof.
import { sumOfLargest } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import { type DrivingTables, turnTimeOf } from "./tables.ts";

/**
 * The time of each edge, split between its two vertices: `tolls[arc]` is the share of the arc's tail, in whole
 * microseconds, and may be negative. No plan takes less than `microseconds`.
 */
export interface DurationWitness {
  readonly tables: DrivingTables;
  readonly tolls: Float64Array;
  readonly microseconds: number;
}

/** The least that a visit costs in two tolls and a turn. 0 for a vertex without edges. */
export function cheapestVisit({ graph }: Problem, tables: DrivingTables, tolls: Float64Array, v: number): number {
  const end = graph.offsets[v + 1];
  let least = end > graph.offsets[v] ? Infinity : 0;
  for (let a = graph.offsets[v]; a < end; a++) {
    for (let b = a; b < end; b++) least = Math.min(least, tolls[a] + tolls[b] + turnTimeOf(tables, a, b));
  }
  return least;
}

/** The microseconds that these tolls prove, or -1 if some visit costs less than nothing. */
export function tollBound(problem: Problem, tables: DrivingTables, tolls: Float64Array): number {
  const { graph, agents, required, start, end } = problem;
  /** The most that a robot saves by starting or ending on each vertex. */
  const savings = new Float64Array(graph.vertexCount);
  let total = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    const cheapest = cheapestVisit(problem, tables, tolls, v);
    if (cheapest < 0) return -1;
    const price = required[v] * cheapest;
    total += price;
    savings[v] = Math.ceil(price / 2);
    for (let arc = graph.offsets[v]; arc < graph.offsets[v + 1]; arc++) {
      savings[v] = Math.max(savings[v], price - tolls[arc]);
    }
  }
  const starts = start.kind === "fixed" ? start.vertices : undefined;
  const ends = end.kind === "within" ? end.vertices : end.kind === "start" ? starts : undefined;
  total -= sumOfLargest(savings, agents, starts) + sumOfLargest(savings, agents, ends);
  return Math.max(0, Math.floor(total / agents));
}
