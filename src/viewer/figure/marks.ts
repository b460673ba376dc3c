import { between, distanceBetween, type Point } from "../../graph/segments.ts";
import { boxAround, convexHull, cornersOf, padBox } from "../geometry.ts";
import { LIGHT } from "../palette.ts";
import { basePointOf, teamAt } from "../plan-view.ts";
import { type Line, polygon, type Shape, type Style } from "./shapes.ts";
import type { Drawing } from "./viewport.ts";

/** Wide and pale, since an arrow often runs along it. */
export const LINK: Style = { stroke: LIGHT.edge, width: 5 };
export const LONG_LINK: Style = { stroke: LIGHT.text, isDashed: true };

export function startMark(at: Point, radius: number, colour: string): Shape {
  return { kind: "disc", at, radius, style: { fill: colour, stroke: LIGHT.text } };
}

export function endMark(at: Point, radius: number, colour: string): Shape {
  return polygon(cornersOf(padBox(boxAround(at), radius)), { fill: LIGHT.floor, stroke: colour, width: 2 });
}

export function baseMark([x, y]: Point, radius: number): Shape {
  const corners: Line = [
    [x, y - 1.2 * radius],
    [x + radius, y + 0.7 * radius],
    [x - radius, y + 0.7 * radius],
  ];
  return polygon(corners, { fill: LIGHT.base, stroke: LIGHT.floor });
}

export function launchMark(at: Point): Shape {
  return { kind: "disc", at, radius: 4, style: { fill: LIGHT.floor, stroke: LIGHT.text, width: 1.5 } };
}

/** The base and the launch sites. */
export function* stationMarks({ layout, plan, viewport }: Drawing): Iterable<Shape> {
  for (const launch of layout.site?.launches ?? []) yield launchMark(viewport.place(launch));
  const base = basePointOf(layout, plan);
  if (base) yield baseMark(viewport.place(base), 7);
}

/** The hyperedge that the team fills at a step. */
export function hyperedgeShape({ plan, viewport }: Drawing, step: number): Shape {
  const corners = convexHull(Array.from(teamAt(plan, step), viewport.placeVertex));
  return polygon(corners, { fill: LIGHT.visitedVertex, opacity: 0.2 });
}

/** The corners of an arrow's head that ends at `tip`. */
export function arrowHead(from: Point, tip: Point, length: number): Line {
  const [x, y] = between(tip, from, length / distanceBetween(from, tip));
  const [acrossX, acrossY] = [0.45 * (y - tip[1]), 0.45 * (tip[0] - x)];
  return [tip, [x + acrossX, y + acrossY], [x - acrossX, y - acrossY]];
}

/** An arrow that stops short of the marks, of this radius, at its ends. */
export function arrow(from: Point, to: Point, gap: number, colour: string): Shape[] {
  const length = distanceBetween(from, to);
  if (length === 0) return [];
  const inset = Math.min(0.35, gap / length);
  const [tail, tip] = [between(from, to, inset), between(to, from, inset)];
  const head = Math.min(6, 0.6 * distanceBetween(tail, tip));
  const neck = between(tip, tail, head / distanceBetween(tail, tip));
  return [
    { kind: "lines", lines: [[tail, neck]], style: { stroke: colour, width: 1.4 } },
    polygon(arrowHead(tail, tip, head), { fill: colour }),
  ];
}
