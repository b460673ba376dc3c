import { endsOfEdges } from "../../graph/graph.ts";
import type { Point } from "../../graph/segments.ts";
import type { Grid, Rings } from "../../network/network.ts";
import { placeCaptions, sidesOf } from "../captions.ts";
import { type Box, cornersOf, padBox, rotated } from "../geometry.ts";
import { captionOf, hasSolidWalls } from "../layout.ts";
import { LIGHT } from "../palette.ts";
import { BLOCKED, EARLIER, groundBox, LEFT_OUT, MISSED, marksTargets, OPTIONAL, REQUIRED } from "../plan-view.ts";
import {
  FONT_SIZE,
  HATCHED,
  type Ink,
  type Line,
  MARGIN,
  polygon,
  type Shape,
  type Style,
  text,
  widthOfText,
} from "./shapes.ts";
import type { Drawing } from "./viewport.ts";

const MOST_CAPTIONS = 120;

export const KEEP_OUT: Style = { fill: LIGHT.keepOut, opacity: 0.25, stroke: LIGHT.keepOut };
export const ZONE: Style = { stroke: LIGHT.zone, width: 1.6, isDashed: true };
export const FIELD: Style = { fill: LIGHT.field, stroke: LIGHT.wall };

/** What lies under the routes: walls, cells and outlines, or edges. */
export function mapShapes(drawing: Drawing, visited?: (v: number) => boolean): Shape[] {
  const { layout, viewport } = drawing;
  if (layout.grid || layout.site) {
    return [{ kind: "group", clip: padBox(viewport.box, 0.5), shapes: groundShapes(drawing, visited) }];
  }
  const width = Math.min(1, 0.2 + 0.04 * viewport.scale);
  return [{ kind: "lines", lines: edges(drawing), style: { stroke: LIGHT.edge, width } }];
}

function* groundShapes(drawing: Drawing, visited?: (v: number) => boolean): Iterable<Shape> {
  const { layout, plan, viewport } = drawing;
  const { grid, image, site } = layout;
  const { ground, roles, targets = [] } = plan;
  const picture = (ink: Ink, { x, y, width, height }: Box, colour?: string): Shape => {
    const [left, top] = viewport.place([x, y]);
    const box = { x: left, y: top, width: viewport.scale * width, height: viewport.scale * height };
    return { kind: "image", box, image: ink, colour };
  };
  const cells = (fill: string, isChosen: (v: number) => boolean): Shape => {
    if (!ground) return { kind: "polygons", lines: rowsOfCells(drawing, grid as Grid, isChosen), style: { fill } };
    const ink = roles.map((_, sample) => (isChosen(sample) ? 255 : 0));
    return picture({ width: ground.columns, height: ground.rows, ink }, groundBox(layout, ground), fill);
  };
  const withRole = (fill: string, role: number): Shape[] =>
    roles.includes(role) ? [cells(fill, (v) => roles[v] === role)] : [];
  const area = (rings: Rings, style: Style): Shape => {
    return { kind: "area", lines: rings.map((ring) => ring.map(viewport.place)), style };
  };
  if (hasSolidWalls(layout)) yield polygon(cornersOf(viewport.box), { fill: LIGHT.edge });
  if (site?.field) yield area(site.field, FIELD);
  else if (grid) yield cells(image ? LIGHT.unvisitedCell : LIGHT.floor, () => true);
  if (ground || marksTargets(layout, plan)) yield* withRole(ground ? LIGHT.visited : LIGHT.revisited, REQUIRED);
  yield* withRole(LIGHT.missed, MISSED);
  yield* withRole(LIGHT.coveredEarlier, EARLIER);
  yield* withRole(LIGHT.keepOut, BLOCKED);
  yield* withRole(HATCHED, LEFT_OUT);
  if (visited && grid) yield cells(LIGHT.visited, visited);
  if (image) yield picture(image, image.box);
  yield { kind: "dots", colour: LIGHT.text, radius: 2.5, points: targets.map(viewport.placeVertex) };
  if (hasSolidWalls(layout)) yield polygon(cornersOf(viewport.box), { stroke: LIGHT.edge });
  for (const rings of site?.keepOuts ?? []) yield area(rings, KEEP_OUT);
  for (const rings of site?.zones ?? []) yield area(rings, ZONE);
}

/** What lies over the routes on a graph: its vertices. */
export function* vertexShapes({ layout, plan, viewport }: Drawing, visited?: (v: number) => boolean): Iterable<Shape> {
  if (layout.grid || layout.site) return;
  const { roles } = plan;
  const dots = (colour: string, radius: number, isChosen: (v: number) => boolean): Shape => {
    return {
      kind: "dots",
      colour,
      radius,
      points: Array.from(roles.keys()).filter(isChosen).map(viewport.placeVertex),
    };
  };
  const { radius } = viewport;
  const withRole = (role: number) => (v: number) => roles[v] === role;
  yield dots(LIGHT.leftOut, radius, withRole(LEFT_OUT));
  yield dots(LIGHT.keepOut, radius, withRole(BLOCKED));
  yield dots(LIGHT.coveredEarlier, radius, withRole(EARLIER));
  yield dots(LIGHT.outline, 0.7 * radius, withRole(OPTIONAL));
  if (marksTargets(layout, plan)) yield dots(LIGHT.revisitedVertex, radius + 2, withRole(REQUIRED));
  else yield dots(LIGHT.wall, radius, withRole(REQUIRED));
  if (!visited) return;
  yield dots(LIGHT.floor, 0.7 * radius, (v) => roles[v] === REQUIRED);
  yield dots(LIGHT.visitedVertex, radius, visited);
}

/** The names of a graph's vertices if they are few, clear of marks of this radius. */
export function captionShapes({ layout, viewport }: Drawing, radius: number, size = FONT_SIZE): Shape[] {
  if (layout.grid || layout.site || layout.graph.vertexCount > MOST_CAPTIONS) return [];
  const marks = Array.from({ length: layout.graph.vertexCount }, (_, v) => {
    return { text: captionOf(layout, v), at: viewport.placeVertex(v), sides: sidesOf(layout, v) };
  });
  const widthOf = (name: string): number => (widthOfText(name) * size) / FONT_SIZE;
  return placeCaptions(marks, { area: padBox(viewport.box, 2 * MARGIN), fontSize: size, radius, widthOf }).map(
    (caption) => text(caption.at, caption.text, { size, isCentred: true, hasHalo: true }),
  );
}

/** One rectangle for each run of chosen cells along a row. */
function* rowsOfCells({ layout, viewport }: Drawing, grid: Grid, isChosen: (v: number) => boolean): Iterable<Line> {
  const { width, cellOf } = grid;
  const place = (corner: Point): Point => viewport.place(rotated(corner, layout.gridAngle));
  for (let v = 0; v < cellOf.length; v++) {
    if (!isChosen(v)) continue;
    const first = v;
    while (cellOf[v + 1] === cellOf[v] + 1 && cellOf[v + 1] % width !== 0 && isChosen(v + 1)) v++;
    const [x, y] = [cellOf[first] % width, Math.floor(cellOf[first] / width)];
    yield cornersOf({ x, y, width: v + 1 - first, height: 1 }).map(place);
  }
}

function* edges({ layout, viewport }: Drawing): Iterable<Line> {
  const ends = endsOfEdges(layout.graph);
  for (let i = 0; i < ends.length; i += 2) yield [viewport.placeVertex(ends[i]), viewport.placeVertex(ends[i + 1])];
}
