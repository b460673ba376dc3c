import { extentOf, type Point } from "../graph/segments.ts";
/** An upright rectangle. As everywhere in the viewer, x runs right and y runs down. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The least box round `x0, y0, x1, y1, ...`. */
export function boxAround(points: ArrayLike<number>): Box {
  if (points.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  const [left, top, right, bottom] = extentOf(points);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function padBox({ x, y, width, height }: Box, margin: number): Box {
  return { x: x - margin, y: y - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** The least box round some boxes. */
export function unite(...boxes: readonly Box[]): Box {
  return boxAround(boxes.flatMap(({ x, y, width, height }) => [x, y, x + width, y + height]));
}

/** What two boxes that overlap have in common. */
export function intersect(a: Box, b: Box): Box {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
  return { x, y, width: right - x, height: bottom - y };
}

export function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** Turned about 0, 0: clockwise on the page. */
export function rotated([x, y]: Point, radians: number): Point {
  if (radians === 0) return [x, y];
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return [cos * x - sin * y, sin * x + cos * y];
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** The corners of the convex hull, in order. Method: Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  if (sorted.length < 3) return sorted;
  const turn = (a: Point, b: Point, c: Point): number => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const side = (ordered: readonly Point[]): Point[] => {
    const chain: Point[] = [];
    for (const point of ordered) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  };
  return [...side(sorted), ...side(sorted.toReversed())];
}

/** The greatest of 1, 2, 5, 10, 20, ... (or their tenths) that is at most `limit`: a length for a scale or an axis. */
export function roundLength(limit: number): number {
  const power = 10 ** Math.floor(Math.log10(limit));
  return Number((([5, 2].find((factor) => factor * power <= limit) ?? 1) * power).toPrecision(1));
}
