import { neighborsOf } from "../graph/graph.ts";
import { clamp, type Point } from "../graph/segments.ts";
import { type Box, overlap } from "./geometry.ts";
import { type Layout, pointOf } from "./layout.ts";

export interface Caption {
  readonly text: string;
  /** The middle of the text. */
  readonly at: Point;
}

/** A vertex to name. */
export interface Mark {
  readonly text: string;
  readonly at: Point;
  /** The directions to try, the best first. */
  readonly sides: readonly Point[];
}

/** Where captions must go, in the units of the page. */
export interface CaptionRoom {
  readonly area: Box;
  readonly fontSize: number;
  /** The radius of the marks. */
  readonly radius: number;
  readonly widthOf: (text: string) => number;
}

const SIDES: readonly Point[] = [
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, -1],
];

/** Below, right, left and above, with those first that none of the vertex's edges crosses. */
export function sidesOf(layout: Layout, v: number): Point[] {
  const [x, y] = pointOf(layout, v);
  const crowding = ([dx, dy]: Point): number =>
    neighborsOf(layout.graph, v).reduce((worst, u) => {
      const [ux, uy] = pointOf(layout, u);
      return Math.max(worst, (dx * (ux - x) + dy * (uy - y)) / (Math.hypot(ux - x, uy - y) || 1));
    }, Math.SQRT1_2);
  return SIDES.toSorted((a, b) => crowding(a) - crowding(b));
}

/** Sets each text on a free side of its mark, and drops those that have none. Quadratic: for a few hundred marks. */
export function placeCaptions(marks: readonly Mark[], { area, fontSize, radius, widthOf }: CaptionRoom): Caption[] {
  const centred = ([x, y]: Point, width: number, height: number): Box => {
    return { x: x - width / 2, y: y - height / 2, width, height };
  };
  const taken = marks.map(({ at }) => centred(at, 2 * radius, 2 * radius));
  return marks.flatMap(({ text, at: [x, y], sides }) => {
    const width = widthOf(text) + 2;
    const at = sides
      .map(([dx, dy]): Point => {
        const middle = x + dx * (radius + 2 + width / 2);
        const inside = clamp(middle, area.x + width / 2, area.x + area.width - width / 2);
        return [inside, y + dy * (radius + 3 + fontSize / 2)];
      })
      .find((place) => !taken.some((box) => overlap(box, centred(place, width, fontSize))));
    if (!at) return [];
    taken.push(centred(at, width, fontSize));
    return [{ text, at }];
  });
}
