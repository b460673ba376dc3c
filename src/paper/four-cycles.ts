import { degree, type Graph, hasEdge } from "../graph/graph.ts";

/** Whether the graph has a 4-cycle, induced or not. O(m√m) at worst, and linear on maps (Chiba and Nishizeki, 1985). */
export function hasFourCycle(graph: Graph): boolean {
  const { vertexCount, offsets, neighbors } = graph;
  const isBelow = (v: number, top: number): boolean => (degree(graph, v) - degree(graph, top) || v - top) < 0;
  const reachedFrom = new Int32Array(vertexCount).fill(-1);
  for (let top = 0; top < vertexCount; top++) {
    for (let arc = offsets[top]; arc < offsets[top + 1]; arc++) {
      const side = neighbors[arc];
      if (!isBelow(side, top)) continue;
      for (let onward = offsets[side]; onward < offsets[side + 1]; onward++) {
        const opposite = neighbors[onward];
        if (!isBelow(opposite, top)) continue;
        if (reachedFrom[opposite] === top) return true;
        reachedFrom[opposite] = top;
      }
    }
  }
  return false;
}

/**
 * Offers each edge a-b of vertices not `taken` that makes a 4-cycle c-a-b-d with the edge c-d, until one is accepted.
 * Returns whether one was.
 */
export function findOppositeRung(
  graph: Graph,
  taken: Uint8Array,
  c: number,
  d: number,
  accept: (a: number, b: number) => boolean,
): boolean {
  if (degree(graph, c) > degree(graph, d)) return findOppositeRung(graph, taken, d, c, (b, a) => accept(a, b));
  const { offsets, neighbors } = graph;
  for (let arc = offsets[c]; arc < offsets[c + 1]; arc++) {
    const a = neighbors[arc];
    if (a === d || taken[a]) continue;
    const fewer = degree(graph, a) < degree(graph, d) ? a : d;
    for (let onward = offsets[fewer]; onward < offsets[fewer + 1]; onward++) {
      const b = neighbors[onward];
      if (b !== c && !taken[b] && hasEdge(graph, b, a + d - fewer) && accept(a, b)) return true;
    }
  }
  return false;
}
