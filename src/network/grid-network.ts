import { IntList } from "../base/int-list.ts";
import { buildGraph } from "../graph/graph.ts";
import type { Grid, Network, VertexId, VertexNames } from "./network.ts";

/**
 * The 4-connected graph on the cells where `free[row * width + column]` is not 0, numbered in reading order.
 * `canCross` may refuse the edge between two free cells, given by those same indices.
 */
export function gridNetwork(
  width: number,
  height: number,
  free: Uint8Array,
  canCross: (cell: number, rightOrBelow: number) => boolean = () => true,
): Network {
  const vertexAt = new Int32Array(width * height).fill(-1);
  const cells = new IntList();
  const ends = new IntList();
  const join = (earlier: number, cell: number): void => {
    if (vertexAt[earlier] < 0 || !canCross(earlier, cell)) return;
    ends.pushPair(vertexAt[earlier], vertexAt[cell]);
  };
  for (let cell = 0; cell < vertexAt.length; cell++) {
    if (!free[cell]) continue;
    vertexAt[cell] = cells.length;
    cells.push(cell);
    if (cell % width > 0) join(cell - 1, cell);
    if (cell >= width) join(cell - width, cell);
  }

  const cellOf = cells.toArray();
  const coordinates = new Float64Array(2 * cellOf.length);
  for (let v = 0; v < cellOf.length; v++) {
    coordinates[2 * v] = cellOf[v] % width;
    coordinates[2 * v + 1] = Math.floor(cellOf[v] / width);
  }
  // Names are computed, not stored: a million strings would outweigh the graph.
  const names: VertexNames = {
    idOf: (v: number): VertexId => `${cellOf[v] % width},${Math.floor(cellOf[v] / width)}`,
    find(id: VertexId): number {
      const match = /^\s*(\d+)\s*,\s*(\d+)\s*$/.exec(String(id));
      if (!match || Number(match[1]) >= width || Number(match[2]) >= height) return -1;
      return vertexAt[Number(match[2]) * width + Number(match[1])];
    },
  };
  const graph = buildGraph(cellOf.length, ends.view());
  return { kind: "network", graph, names, coordinates, grid: { width, height, cellOf } };
}

/** The smallest grid that holds the vertices. */
export function crop({ width, cellOf }: Grid, vertices: Int32Array): Grid {
  const columns = vertices.map((v) => cellOf[v] % width);
  const rows = vertices.map((v) => cellOf[v] / width);
  const [left, top] = [columns, rows].map((values) => values.reduce((a, b) => Math.min(a, b)));
  const [right, bottom] = [columns, rows].map((values) => values.reduce((a, b) => Math.max(a, b)));
  const cropped = right - left + 1;
  return {
    width: cropped,
    height: bottom - top + 1,
    cellOf: rows.map((row, i) => (row - top) * cropped + columns[i] - left),
  };
}
