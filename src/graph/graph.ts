import { IntList } from "../base/int-list.ts";
/** A simple undirected graph on the vertices `0..vertexCount-1`, in compressed rows. */
export interface Graph {
  readonly vertexCount: number;
  /** The neighbours of v are `neighbors[offsets[v]..offsets[v + 1])`, ascending. */
  readonly offsets: Int32Array;
  readonly neighbors: Int32Array;
}

export function edgeCount(graph: Graph): number {
  return graph.neighbors.length / 2;
}

export function degree(graph: Graph, v: number): number {
  return graph.offsets[v + 1] - graph.offsets[v];
}

/** The place of v among u's neighbours in `graph.neighbors`, or -1. O(log degree). */
export function findArc(graph: Graph, u: number, v: number): number {
  const { offsets, neighbors } = graph;
  let low = offsets[u];
  let high = offsets[u + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (neighbors[middle] === v) return middle;
    if (neighbors[middle] < v) low = middle + 1;
    else high = middle - 1;
  }
  return -1;
}

export function hasEdge(graph: Graph, u: number, v: number): boolean {
  return findArc(graph, u, v) >= 0;
}

/** Builds a graph from edge ends `u0, v0, u1, v1, ...`, dropping loops and merging repeats. O(n + m). */
export function buildGraph(vertexCount: number, ends: ArrayLike<number>): Graph {
  const starts = new Int32Array(vertexCount + 1);
  for (let i = 0; i < ends.length; i++) if (ends[i] !== ends[i ^ 1]) starts[ends[i] + 1]++;
  for (let v = 0; v < vertexCount; v++) starts[v + 1] += starts[v];

  const unsorted = new Int32Array(starts[vertexCount]);
  const next = starts.slice();
  for (let i = 0; i < ends.length; i++) if (ends[i] !== ends[i ^ 1]) unsorted[next[ends[i]]++] = ends[i ^ 1];

  // Transposing a symmetric matrix sorts its rows, which puts repeats side by side.
  const sorted = new Int32Array(unsorted.length);
  next.set(starts);
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = starts[u]; arc < starts[u + 1]; arc++) sorted[next[unsorted[arc]]++] = u;
  }

  const offsets = new Int32Array(vertexCount + 1);
  let size = 0;
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = starts[u], last = -1; arc < starts[u + 1]; arc++) {
      if (sorted[arc] === last) continue;
      last = sorted[arc];
      sorted[size++] = last;
    }
    offsets[u + 1] = size;
  }
  return { vertexCount, offsets, neighbors: size === sorted.length ? sorted : sorted.slice(0, size) };
}

/** Each vertex's place in `vertices`, or -1. */
export function placesOf(vertexCount: number, vertices: Int32Array): Int32Array {
  const places = new Int32Array(vertexCount).fill(-1);
  for (let i = 0; i < vertices.length; i++) places[vertices[i]] = i;
  return places;
}

/** The subgraph on `vertices`, renumbered by their order. */
export function inducedSubgraph(
  graph: Graph,
  vertices: Int32Array,
  places: Int32Array = placesOf(graph.vertexCount, vertices),
): Graph {
  let arcs = 0;
  for (let i = 0; i < vertices.length; i++) arcs += degree(graph, vertices[i]);
  const isAscending = vertices.every((v, i) => i === 0 || vertices[i - 1] < v);
  const offsets = new Int32Array(vertices.length + 1);
  const neighbors = new Int32Array(arcs);
  let size = 0;
  for (let i = 0; i < vertices.length; i++) {
    for (let arc = graph.offsets[vertices[i]], end = graph.offsets[vertices[i] + 1]; arc < end; arc++) {
      const place = places[graph.neighbors[arc]];
      if (place >= 0) neighbors[size++] = place;
    }
    offsets[i + 1] = size;
    if (!isAscending) neighbors.subarray(offsets[i], size).sort();
  }
  return { vertexCount: vertices.length, offsets, neighbors: size === arcs ? neighbors : neighbors.slice(0, size) };
}

export function neighborsOf({ offsets, neighbors }: Graph, v: number): Int32Array {
  return neighbors.subarray(offsets[v], offsets[v + 1]);
}

/** For each arc, the one that leads back. */
export function reverseArcs({ offsets, neighbors }: Graph): Int32Array {
  const next = offsets.slice();
  return neighbors.map((v) => next[v]++);
}
/** Visits each edge once, its lower end first. */
export function forEachEdge({ vertexCount, offsets, neighbors }: Graph, visit: (u: number, v: number) => void): void {
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) if (u < neighbors[arc]) visit(u, neighbors[arc]);
  }
}

/** The edges as {@link buildGraph} takes them. */
export function endsOfEdges(graph: Graph): Int32Array {
  const ends = new IntList(graph.neighbors.length);
  forEachEdge(graph, (u, v) => ends.pushPair(u, v));
  return ends.view();
}
