import { type Box, clamp, type Point } from "../geometry.ts";
import { type Layout, pointOf } from "../layout.ts";
import { escapeText } from "../markup.ts";
import { LIGHT } from "../palette.ts";

/** The figure's width, in its own units. At 11 units, text is 8 points high across a page of 178 mm. */
export const SHEET_WIDTH = 680;
export const MARGIN = 14;
export const FONT_SIZE = 11;
const TALLEST_MAP = 640;
const LARGEST_SCALE = 72;

/** Where a layout lies on the figure. */
export interface Viewport {
  /** Figure units for each unit of the layout. */
  readonly scale: number;
  readonly map: Box;
  /** The radius of a vertex. */
  readonly radius: number;
  /** A point of the layout, on the figure. */
  place(point: Point): Point;
  placeVertex(v: number): Point;
}

export function sheetFor(layout: Layout): Viewport {
  const { x, y, width, height } = layout.bounds;
  // A graph's bounds run close to its outer vertices, whose marks and captions need room.
  const margin = layout.grid ? MARGIN : 2 * MARGIN;
  const scale = Math.min((SHEET_WIDTH - 2 * margin) / width, TALLEST_MAP / height, LARGEST_SCALE);
  const map = { x: (SHEET_WIDTH - scale * width) / 2, y: margin, width: scale * width, height: scale * height };
  const place = (point: Point): Point => [map.x + scale * (point[0] - x), map.y + scale * (point[1] - y)];
  return { scale, map, radius: clamp(0.12 * scale, 0.5, 4), place, placeVertex: (v) => place(pointOf(layout, v)) };
}

/** A length or coordinate, as short as it can be written without a visible change. */
export function short(value: number): string {
  return String(Math.round(value * 100) / 100);
}

export function pair([x, y]: Point): string {
  return `${short(x)} ${short(y)}`;
}

export function boxAttributes({ x, y, width, height }: Box): string {
  return `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;
}

export function text([x, y]: Point, content: string, attributes = `fill="${LIGHT.text}"`): string {
  // The baseline is set by hand, since many converters to PDF ignore `dominant-baseline`.
  return `<text x="${short(x)}" y="${short(y + 0.35 * FONT_SIZE)}" ${attributes}>${escapeText(content)}</text>\n`;
}

/** A fair guess, since no font is at hand to measure. */
export function widthOfText(content: string): number {
  let ems = 0;
  for (const character of content) ems += character > "\u2e7f" ? 1 : /[A-Zmw]/.test(character) ? 0.72 : 0.53;
  return ems * FONT_SIZE;
}

/** Joins shapes into path elements of a size that every XML parser takes. */
export function* paths(shapes: Iterable<string>, attributes: string): Iterable<string> {
  let data = "";
  for (const shape of shapes) {
    data += shape;
    if (data.length < 1_000_000) continue;
    yield `<path ${attributes} d="${data}"/>\n`;
    data = "";
  }
  if (data) yield `<path ${attributes} d="${data}"/>\n`;
}
