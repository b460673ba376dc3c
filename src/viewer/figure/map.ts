import { encode } from "fast-png";
import type { Grid } from "../../network/network.ts";
import { placeCaptions, sidesOf } from "../captions.ts";
import type { Point } from "../geometry.ts";
import { captionOf, type Layout } from "../layout.ts";
import type { MapImage } from "../map-image.ts";
import { channelsOf, LIGHT } from "../palette.ts";
import { LEFT_OUT, OPTIONAL, type PlanView, REQUIRED } from "../plan-view.ts";
import {
  boxAttributes,
  FONT_SIZE,
  pair,
  paths,
  SHEET_WIDTH,
  short,
  text,
  type Viewport,
  widthOfText,
} from "./viewport.ts";

const MOST_CAPTIONS = 120;

export const HATCHING =
  `<pattern id="left-out" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
  `<rect width="4" height="4" fill="${LIGHT.leftOut}"/><rect width="1" height="4" fill="${LIGHT.outline}"/></pattern>`;

/** What lies under the routes: walls and cells, or edges. */
export function* writeGround(layout: Layout, { roles }: PlanView, sheet: Viewport): Iterable<string> {
  const { grid, picture } = layout;
  if (!grid) {
    const width = short(Math.min(1, 0.2 + 0.04 * sheet.scale));
    yield* paths(edges(layout, sheet), `fill="none" stroke="${LIGHT.edge}" stroke-width="${width}"`);
    return;
  }
  const cells = (fill: string, isChosen: (role: number) => boolean): Iterable<string> =>
    paths(
      rowsOfCells(grid, sheet, (v) => isChosen(roles[v])),
      `fill="${fill}"`,
    );
  if (picture) yield* cells(LIGHT.unvisitedCell, () => true);
  else {
    yield `<rect ${boxAttributes(sheet.map)} fill="${LIGHT.edge}"/>\n`;
    yield* cells(LIGHT.floor, () => true);
    yield `<rect ${boxAttributes(sheet.map)} fill="none" stroke="${LIGHT.edge}"/>\n`;
  }
  if (roles.includes(OPTIONAL)) yield* cells(LIGHT.revisited, (role) => role === REQUIRED);
  yield* cells("url(#left-out)", (role) => role === LEFT_OUT);
  if (picture)
    yield `<image ${boxAttributes(sheet.map)} preserveAspectRatio="none" xlink:href="${pngUrl(picture)}"/>\n`;
}

/** What lies over the routes on a graph: its vertices, and their names if they are few. */
export function* writeVertices(layout: Layout, { roles }: PlanView, sheet: Viewport): Iterable<string> {
  if (layout.grid) return;
  const hasTargets = roles.includes(OPTIONAL);
  const styles = [
    { role: LEFT_OUT, colour: LIGHT.leftOut, radius: sheet.radius },
    { role: OPTIONAL, colour: LIGHT.outline, radius: 0.7 * sheet.radius },
    {
      role: REQUIRED,
      colour: hasTargets ? LIGHT.revisitedVertex : LIGHT.wall,
      radius: sheet.radius + (hasTargets ? 2 : 0),
    },
  ];
  for (const { role, colour, radius } of styles) {
    yield* paths(dots(roles, role, sheet), `stroke="${colour}" stroke-width="${short(2 * radius)}"`);
  }
  if (roles.length > MOST_CAPTIONS) return;
  const marks = Array.from(roles, (_, v) => ({
    text: captionOf(layout, v),
    at: sheet.placeVertex(v),
    sides: sidesOf(layout, v),
  }));
  const area = { ...sheet.map, x: 0, width: SHEET_WIDTH };
  const captions = placeCaptions(marks, { area, fontSize: FONT_SIZE, radius: sheet.radius + 2, widthOf: widthOfText });
  const halo = `fill="${LIGHT.floor}" stroke="${LIGHT.floor}" stroke-width="3" aria-hidden="true"`;
  yield `<g text-anchor="middle">\n`;
  for (const caption of captions) yield text(caption.at, caption.text, halo) + text(caption.at, caption.text);
  yield "</g>\n";
}

/** One rectangle for each run of chosen cells along a row. */
function* rowsOfCells({ width, cellOf }: Grid, sheet: Viewport, isChosen: (v: number) => boolean): Iterable<string> {
  for (let v = 0; v < cellOf.length; v++) {
    if (!isChosen(v)) continue;
    const corner: Point = [cellOf[v] % width, Math.floor(cellOf[v] / width)];
    while (cellOf[v + 1] === cellOf[v] + 1 && cellOf[v + 1] % width !== 0 && isChosen(v + 1)) v++;
    const [left, top] = sheet.place(corner).map(short);
    const [right, bottom] = sheet.place([(cellOf[v] % width) + 1, corner[1] + 1]).map(short);
    yield `M${left} ${top}H${right}V${bottom}H${left}z`;
  }
}

function* edges({ graph: { vertexCount, offsets, neighbors } }: Layout, sheet: Viewport): Iterable<string> {
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1] && neighbors[arc] < u; arc++) {
      yield `M${pair(sheet.placeVertex(u))} ${pair(sheet.placeVertex(neighbors[arc]))}`;
    }
  }
}

/** Strokes so short that their round caps make discs. */
function* dots(roles: Uint8Array, role: number, sheet: Viewport): Iterable<string> {
  for (let v = 0; v < roles.length; v++) if (roles[v] === role) yield `M${pair(sheet.placeVertex(v))}h.01`;
}

function pngUrl({ width, height, ink }: MapImage): string {
  const data = new Uint8Array(2 * ink.length).fill(channelsOf(LIGHT.ink)[1]);
  for (let i = 0; i < ink.length; i++) data[2 * i + 1] = ink[i];
  const png = encode({ width, height, data, channels: 2 });
  let bytes = "";
  for (let at = 0; at < png.length; at += 4096) bytes += String.fromCharCode(...png.subarray(at, at + 4096));
  return `data:image/png;base64,${btoa(bytes)}`;
}
