import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";

/** Stands for every distance beyond the table's depth. */
export const FAR = 255;

/** Distances between all pairs of a small graph: u and v are `table[u * n + v]` apart. */
export type DistanceTable = Uint8Array;

/** Quadratic in memory, so only for regions of bounded size. */
export function* measureDistances(graph: Graph, depth: number): Sliced<DistanceTable> {
  const n = graph.vertexCount;
  const table = new Uint8Array(n * n).fill(FAR);
  const search = new BreadthFirst(graph);
  const workPerVertex = (1 + graph.neighbors.length / n) / 600;
  for (let source = 0; source < n; source++) {
    yield workPerVertex * fillRow(table, search, source, Math.min(depth, FAR - 1));
  }
  return table;
}

function fillRow(table: DistanceTable, search: BreadthFirst, source: number, depth: number): number {
  const { order, distance } = search;
  const row = source * order.length;
  const reached = search.run(source, depth);
  for (let i = 0; i < reached; i++) table[row + order[i]] = distance[order[i]];
  return reached;
}
