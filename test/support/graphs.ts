// Small graphs for tests.
import { buildGraph } from "../../src/graph/graph.ts";
import { gridNetwork } from "../../src/network/grid-network.ts";

export const graphOf = (n, edges) => buildGraph(n, edges.flat());

export const pathEdges = (n) => Array.from({ length: n - 1 }, (_, v) => [v, v + 1]);

export const cycleEdges = (n) => [...pathEdges(n), [n - 1, 0]];

/** A path whose first vertex is also next to all the others. */
export const fanEdges = (n) =>
  pathEdges(n).flatMap(([u, v]) => [
    [u, v],
    [0, v],
  ]);

/** A random tree with up to `extra` more edges, so always connected. Loops and repeats may occur. */
export function randomEdges(random, n, extra = 0) {
  const edges = Array.from({ length: n - 1 }, (_, v) => [random.below(v + 1), v + 1]);
  for (let i = 0; i < extra; i++) edges.push([random.below(n), random.below(n)]);
  return edges;
}

/** The edges of a `Graph`, each once. */
export function edgesOf({ vertexCount, offsets, neighbors }) {
  const edges = [];
  for (let u = 0; u < vertexCount; u++) {
    for (const v of neighbors.subarray(offsets[u], offsets[u + 1])) if (u < v) edges.push([u, v]);
  }
  return edges;
}

/** The network of a drawn map, in which `.` is free. */
export function drawnMap(rows) {
  const free = Uint8Array.from(rows.join(""), (cell) => Number(cell === "."));
  return gridNetwork(rows[0].length, rows.length, free);
}

export const openMap = (width, height) => drawnMap(Array(height).fill(".".repeat(width)));
