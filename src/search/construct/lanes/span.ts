import type { Graph } from "../../../graph/graph.ts";
import type { Grid } from "../../../network/network.ts";

/** How far a map is free from wall to wall, as seen from the average cell, in its narrower direction. */
export function spanOf(graph: Graph, { width, cellOf }: Grid): number {
  const { vertexCount, offsets, neighbors } = graph;
  const neighborAt = (v: number, shift: number): number => {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++)
      if (cellOf[neighbors[arc]] === cellOf[v] + shift) return neighbors[arc];
    return -1;
  };
  const meanRun = (shift: number): number => {
    let total = 0;
    for (let first = 0; first < vertexCount; first++) {
      if (neighborAt(first, -shift) >= 0) continue;
      let length = 0;
      for (let v = first; v >= 0; v = neighborAt(v, shift)) length++;
      total += length * length;
    }
    return total / vertexCount;
  };
  return Math.round(Math.min(meanRun(1), meanRun(width)));
}
