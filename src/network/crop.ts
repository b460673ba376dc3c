import type { Grid } from "./network.ts";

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
