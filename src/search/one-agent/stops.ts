import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Problem } from "../../team/problem.ts";
import type { Sliced } from "../../team/task.ts";

/** How many vertices a linear pass handles between two pauses. */
export const PASS = 16_384;

/** Where one end of the walk may lie. */
export interface Gate {
  /** A finished search from the allowed vertices; absent if the end is free. */
  readonly field?: BreadthFirst;
  /** The stops closest to the allowed vertices, closest first; empty if the end is free. */
  readonly nearest: Int32Array;
}

/**
 * A one-agent problem as a travelling salesman's. The required vertices are the stops `0..count-1`. A tour runs from the
 * entry gate, node `count`, through every stop to the exit gate, node `count + 1`. The gates carry all rules on the ends.
 */
export interface Stops {
  readonly graph: Graph;
  readonly count: number;
  readonly vertexOf: Int32Array;
  /** Each vertex's stop, or -1. */
  readonly stopOf: Int32Array;
  readonly gates: readonly [entry: Gate, exit: Gate];
}

const GATE_CANDIDATES = 12;

/** The steps between a gate and a vertex. */
export function gateDistance(gate: Gate, vertex: number): number {
  return gate.field ? gate.field.distance[vertex] : 0;
}

/** A search from `sources` over the whole graph. */
export function* searchAll(graph: Graph, sources: Iterable<number>): Sliced<BreadthFirst> {
  const search = new BreadthFirst(graph);
  const arcsPerVertex = graph.neighbors.length / graph.vertexCount;
  for (const v of sources) search.addSource(v);
  while (search.reached < graph.vertexCount) {
    const before = search.reached;
    search.expandTo(Number.POSITIVE_INFINITY, Math.min(before + PASS, graph.vertexCount));
    yield ((search.reached - before) * arcsPerVertex) / 150;
  }
  return search;
}

function* openGate(graph: Graph, stopOf: Int32Array, allowed: Iterable<number> | undefined): Sliced<Gate> {
  if (!allowed) return { nearest: new Int32Array(0) };
  const field = yield* searchAll(graph, allowed);
  const nearest: number[] = [];
  for (let i = 0; i < field.reached && nearest.length < GATE_CANDIDATES; i++) {
    if (stopOf[field.order[i]] >= 0) nearest.push(stopOf[field.order[i]]);
  }
  return { field, nearest: Int32Array.from(nearest) };
}

export function* findStops(problem: Problem): Sliced<Stops> {
  const { graph, required, start, end } = problem;
  let first = start.kind === "free" ? -1 : start.kind === "holding" ? start.vertex : start.vertices[0];
  const stopOf = new Int32Array(graph.vertexCount).fill(-1);
  const vertexOf = new Int32Array(Math.max(1, problem.requiredCount));
  let count = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    if (!required[v]) continue;
    stopOf[v] = count;
    vertexOf[count++] = v;
  }
  if (count === 0) {
    // With nothing to visit, a vertex that some shortest walk holds anyway stands in as the one stop.
    vertexOf[0] = first >= 0 ? first : end.kind === "within" ? end.vertices[0] : 0;
    stopOf[vertexOf[0]] = count++;
  }
  yield graph.vertexCount / 200;

  // A closed walk can be turned to begin at any of its vertices.
  if (end.kind === "start" && first < 0) first = vertexOf[0];
  const entry = yield* openGate(graph, stopOf, first < 0 ? undefined : [first]);
  const exit =
    end.kind === "start" ? entry : yield* openGate(graph, stopOf, end.kind === "within" ? end.vertices : undefined);
  return { graph, count, vertexOf, stopOf, gates: [entry, exit] };
}
