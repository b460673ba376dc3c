import type { Point } from "../../graph/segments.ts";
import type { Walls } from "../../network/network.ts";
import { SIGHT_PARTS as PARTS } from "../problem.ts";

/** Whether a line meets no wall. It walks from square to square, and so shares no method with the planner's test. */
export function isUnblocked({ toRaster: m, width, height, blocked }: Walls, from: Point, to: Point): boolean {
  const scaled = ([x, y]: Point, row: number): number => Math.round(PARTS * (m[row] * x + m[row + 1] * y + m[row + 2]));
  const [x0, y0, x1, y1] = [scaled(from, 0), scaled(from, 3), scaled(to, 0), scaled(to, 3)];
  const [stepX, stepY] = [Math.sign(x1 - x0), Math.sign(y1 - y0)];
  const [lastColumn, lastRow] = [Math.floor(x1 / PARTS), Math.floor(y1 / PARTS)];
  const isFree = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && !blocked[y * width + x];
  for (let column = Math.floor(x0 / PARTS), row = Math.floor(y0 / PARTS); isFree(column, row); ) {
    if (column === lastColumn && row === lastRow) return true;
    // Which side of the square the line leaves by; 0 at a corner, where either neighbour blocks it.
    const toSide = Math.abs(((column + Number(stepX > 0)) * PARTS - x0) * (y1 - y0));
    const toEnd = Math.abs(((row + Number(stepY > 0)) * PARTS - y0) * (x1 - x0));
    const order = column === lastColumn ? 1 : row === lastRow ? -1 : toSide - toEnd;
    if (order === 0 && !(isFree(column + stepX, row) && isFree(column, row + stepY))) return false;
    if (order <= 0) column += stepX;
    if (order >= 0) row += stepY;
  }
  return false;
}
