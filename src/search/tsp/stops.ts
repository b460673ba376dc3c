import { indices } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { type BreadthFirst, searchAll } from "../../graph/breadth-first.ts";
import { type Graph, placesOf } from "../../graph/graph.ts";
import { anchorOf, type Problem } from "../../model/problem.ts";

/** How many vertices a linear pass handles between two pauses. */
export const PASS = 16_384;

/** Where one end of the walk may lie. */
export interface Gate {
  /** A finished search from the allowed vertices; absent if the end is free. */
  readonly field?: BreadthFirst;
  /** The stops closest to the allowed vertices, closest first; empty if the end is free. */
  readonly nearest: readonly number[];
}

/**
 * A one-agent problem as a travelling salesman's. The vertices to visit are the stops `0..count-1`. A tour runs
 * from the entry gate, node `count`, through every stop to the exit gate, node `count + 1`. The gates carry all
 * rules on the ends.
 */
export interface Stops {
  readonly graph: Graph;
  readonly count: number;
  readonly vertexOf: Int32Array;
  /** Each vertex's stop, or -1. */
  readonly stopOf: Int32Array;
  readonly gates: readonly [entry: Gate, exit: Gate];
  /**
   * The node to which each node is tied by a leg that never changes, or -1: the other end of a lane, or the other
   * gate.
   */
  readonly partner: Int32Array;
}

const GATE_CANDIDATES = 12;

/** The steps between a gate and a vertex. */
export function gateDistance(gate: Gate, vertex: number): number {
  return gate.field ? gate.field.distance[vertex] : 0;
}

function openGate(stopOf: Int32Array, field: BreadthFirst | undefined): Gate {
  const nearest: number[] = [];
  for (let i = 0; field && i < field.reached && nearest.length < GATE_CANDIDATES; i++) {
    if (stopOf[field.order[i]] >= 0) nearest.push(stopOf[field.order[i]]);
  }
  return { field, nearest };
}

/** The marked vertices as stops, between gates with the given fields. */
export function stopsAt(graph: Graph, isStop: Uint8Array, entry?: BreadthFirst, exit?: BreadthFirst): Stops {
  const vertexOf = indices(graph.vertexCount, (v) => isStop[v]);
  const stopOf = placesOf(graph.vertexCount, vertexOf);
  const count = vertexOf.length;
  const partner = new Int32Array(count + 2).fill(-1);
  partner[count] = count + 1;
  partner[count + 1] = count;
  const gates = [openGate(stopOf, entry), openGate(stopOf, exit)] as const;

  return { graph, count, vertexOf, stopOf, gates, partner };
}

/** The problem's required vertices as stops. There is always at least one. */
export function* findStops(problem: Problem): Sliced<Stops> {
  const { graph, start, end } = problem;
  let first = anchorOf(start);
  const last = end.kind === "within" ? end.vertices : end.kind === "holding" ? [end.vertex] : undefined;
  const returns = end.kind === "start";
  let isStop = problem.required;
  if (problem.requiredCount === 0) {
    // With nothing to visit, a vertex that some shortest walk holds anyway stands in.
    isStop = new Uint8Array(graph.vertexCount);
    isStop[first >= 0 ? first : (last?.[0] ?? 0)] = 1;
  }
  // A closed walk can be turned to begin at any of its vertices.
  if (returns && first < 0) first = isStop.indexOf(1);
  const entry = first < 0 ? undefined : yield* searchAll(graph, [first]);
  const exit = last ? yield* searchAll(graph, last) : returns ? entry : undefined;
  const stops = stopsAt(graph, isStop, entry, exit);
  yield graph.vertexCount / 100;
  return stops;
}
