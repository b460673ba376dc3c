// Ground that is given by its rings, against points, moves and the cells of a lattice.

import { distanceBetweenSegments, distanceToSegment, doCross, type Point, sweptSpan } from "../../graph/segments.ts";
import type { MapSettings, Rings } from "../../network/network.ts";
import { boundsOf, type Lattice } from "./frame.ts";
import { reachOf } from "./obstacles.ts";

/** What is closed at a cell: the cell itself, the move to its right, and the move to the cell below it. */
export const CLOSED = { cell: 1, right: 2, below: 4 } as const;

export function* sidesOf(rings: Rings): Generator<readonly [Point, Point]> {
  for (const ring of rings) for (let i = 0; i < ring.length; i++) yield [ring[i], ring[(i + 1) % ring.length]];
}

export function mapRings(rings: Rings, change: (point: Point) => Point): Rings {
  return rings.map((ring) => ring.map((point) => change(point)));
}

const xAtHeight = (a: Point, b: Point, y: number): number => a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]);

export function isInside(rings: Rings, [x, y]: Point): boolean {
  let inside = false;
  for (const [a, b] of sidesOf(rings)) if (a[1] > y !== b[1] > y && x < xAtHeight(a, b, y)) inside = !inside;
  return inside;
}

/** From a point, or from the move between two, to the nearest ring. */
export function distanceToRings(rings: Rings, from: Point, to: Point = from): number {
  let least = Infinity;
  for (const [a, b] of sidesOf(rings)) least = Math.min(least, distanceBetweenSegments(from, to, a, b));
  return least;
}

export function countCrossings(rings: Rings, from: Point, to: Point): number {
  let crossings = 0;
  for (const [a, b] of sidesOf(rings)) if (doCross(from, to, a, b)) crossings++;
  return crossings;
}

/** Sets `cells` to `value` at each cell whose centre is inside. */
export function fillInside(lattice: Lattice, rings: Rings, cells: Uint8Array, value: number): void {
  const { columns, rows } = lattice;
  const crossings = new Map<number, number[]>();
  for (const [a, b] of sidesOf(mapRings(rings, (point) => lattice.locate(point)))) {
    const end = Math.min(rows, Math.max(a[1], b[1]));
    for (let row = Math.max(0, Math.ceil(Math.min(a[1], b[1]))); row < end; row++) {
      const column = Math.max(0, Math.min(columns, Math.ceil(xAtHeight(a, b, row))));
      if (!crossings.get(row)?.push(column)) crossings.set(row, [column]);
    }
  }
  for (const [row, inRow] of crossings) {
    inRow.sort((a, b) => a - b);
    for (let i = 1; i < inRow.length; i += 2) cells.fill(value, row * columns + inRow[i - 1], row * columns + inRow[i]);
  }
}

/**
 * Marks as {@link CLOSED} each cell and move on which a disc would overlap the inside. It is exact, and takes time in
 * proportion to the length of the rings. The radius is in cells.
 */
export function closeGround(lattice: Lattice, rings: Rings, radius: number, closed: Uint8Array): void {
  const { columns, rows } = lattice;
  const reach = reachOf(radius);
  fillInside(lattice, rings, closed, CLOSED.cell);
  for (const [a, b] of sidesOf(mapRings(rings, (point) => lattice.locate(point)))) {
    const lastRow = Math.min(rows - 1, Math.max(a[1], b[1]) + reach);
    for (let row = Math.max(0, Math.floor(Math.min(a[1], b[1]) - reach)); row <= lastRow; row++) {
      const [from, to] = sweptSpan(a, b, reach, row, row + 1);
      for (let column = Math.max(0, Math.floor(from)); column <= Math.min(columns - 1, to); column++) {
        const cell = row * columns + column;
        if (closed[cell] & CLOSED.cell) continue;
        const centre: Point = [column, row];
        if (distanceToSegment(centre, a, b) < reach) closed[cell] |= CLOSED.cell;
        if (distanceBetweenSegments(centre, [column + 1, row], a, b) < reach) closed[cell] |= CLOSED.right;
        if (distanceBetweenSegments(centre, [column, row + 1], a, b) < reach) closed[cell] |= CLOSED.below;
      }
    }
  }
}

/** The keep-outs and, round a field, its holes and all that lies outside it. */
export function forbiddenGround({ keepOut = [], field, cell, resolution }: MapSettings): readonly Rings[] {
  if (!field) return keepOut;
  const far = 2 * (cell + resolution) + Math.max(...boundsOf(field.rings[0]).map(Math.abs));
  const frame = [
    [-far, -far],
    [far, -far],
    [far, far],
    [-far, far],
  ] as const;
  // Each hole on its own, since those of real files overlap each other and the outline by slivers.
  return [...keepOut, [frame, field.rings[0]], ...field.rings.slice(1).map((hole) => [hole])];
}
