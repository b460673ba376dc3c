import type { Graph } from "../graph/graph.ts";
import type { Grid } from "./network.ts";

/** How far from a lattice point a vertex may lie, in cells: coordinates in files are rounded. */
const TOLERANCE = 0.1;

/**
 * The grid of a connected graph whose coordinates put it on a rectangular lattice, at any scale or angle, with each
 * vertex in its own cell and each edge between cells that share a side. Otherwise undefined.
 */
export function findLattice(graph: Graph, coordinates: Float64Array): Grid | undefined {
  const { vertexCount: n, offsets, neighbors } = graph;
  if (n < 2) return undefined;
  // The first edge gives the axes, turned as little as possible from x and y.
  const slope = Math.atan2(
    coordinates[2 * neighbors[0] + 1] - coordinates[1],
    coordinates[2 * neighbors[0]] - coordinates[0],
  );
  const angle = slope - (Math.round(slope / (Math.PI / 2)) * Math.PI) / 2;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);

  // Cells are counted edge by edge, so rounding errors do not add up over a long row.
  const columns = new Int32Array(n);
  const rows = new Int32Array(n);
  const placed = new Uint8Array(n);
  const queue = new Int32Array(n);
  placed[0] = 1;
  for (let head = 0, tail = 1; head < tail; head++) {
    const u = queue[head];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = neighbors[arc];
      const dx = coordinates[2 * v] - coordinates[2 * u];
      const dy = coordinates[2 * v + 1] - coordinates[2 * u + 1];
      const along = dx * cos + dy * sin;
      const across = dy * cos - dx * sin;
      const inRow = Math.abs(across) < TOLERANCE * Math.abs(along);
      if (!inRow && !(Math.abs(along) < TOLERANCE * Math.abs(across))) return undefined;
      const column = columns[u] + (inRow ? Math.sign(along) : 0);
      const row = rows[u] + (inRow ? 0 : Math.sign(across));
      if (!placed[v]) {
        placed[v] = 1;
        columns[v] = column;
        rows[v] = row;
        queue[tail++] = v;
      } else if (columns[v] !== column || rows[v] !== row) return undefined;
    }
  }

  const width = shiftToZero(columns);
  const height = shiftToZero(rows);
  // A thin diagonal would make the grid's area quadratic in the graph.
  if (width * height > 32 * n + 4096) return undefined;
  const taken = new Uint8Array(width * height);
  const cellOf = rows.map((row, v) => row * width + columns[v]);
  for (const cell of cellOf) if (taken[cell]++ > 0) return undefined;
  return { width, height, cellOf };
}

/** Makes the least value 0, and returns how many values the span holds. */
function shiftToZero(values: Int32Array): number {
  const least = values.reduce((a, b) => Math.min(a, b));
  for (let i = 0; i < values.length; i++) values[i] -= least;
  return values.reduce((a, b) => Math.max(a, b)) + 1;
}
