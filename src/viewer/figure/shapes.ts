// What a figure is made of, whether it is written as SVG or as TikZ. Lengths are in the figure's units.

import type { Point } from "../../graph/segments.ts";
import type { Box } from "../geometry.ts";
import type { MapImage } from "../map-image.ts";
import { LIGHT } from "../palette.ts";

/** The figure's width. At 11 units, text is 8 points high across a page of 178 mm. */
export const FIGURE_WIDTH = 680;
export const MARGIN = 14;
export const FONT_SIZE = 11;

/** In place of a colour: the fill of ground that is left out. */
export const HATCHED = "hatched";

export interface Style {
  readonly fill?: string;
  /** Of the fill. */
  readonly opacity?: number;
  readonly stroke?: string;
  readonly width?: number;
  readonly isDashed?: boolean;
}

export type Ink = Pick<MapImage, "width" | "height" | "ink">;

export type Line = readonly Point[];

export interface Text {
  readonly kind: "text";
  /** The middle of its left side, or of the whole if it is centred. */
  readonly at: Point;
  readonly text: string;
  readonly colour: string;
  readonly size: number;
  readonly isBold?: boolean;
  readonly isCentred?: boolean;
  /** Whether it hides the lines behind it. */
  readonly hasHalo?: boolean;
}

export type Shape =
  | { readonly kind: "lines"; readonly lines: Iterable<Line>; readonly style: Style; readonly id?: string }
  /** Polygons that do not overlap, so that a writer may split the list. */
  | { readonly kind: "polygons"; readonly lines: Iterable<Line>; readonly style: Style }
  /** Filled where an odd number of the rings go round. */
  | { readonly kind: "area"; readonly lines: readonly Line[]; readonly style: Style }
  | { readonly kind: "disc"; readonly at: Point; readonly radius: number; readonly style: Style }
  | { readonly kind: "dots"; readonly points: Iterable<Point>; readonly radius: number; readonly colour: string }
  | { readonly kind: "image"; readonly box: Box; readonly image: Ink; readonly colour?: string }
  | { readonly kind: "group"; readonly id?: string; readonly shapes: Iterable<Shape>; readonly clip?: Box }
  | Text;

export interface Figure {
  readonly title: string;
  readonly description: string;
  readonly height: number;
  readonly shapes: Iterable<Shape>;
}

export function text(at: Point, content: string, more: Partial<Text> = {}): Text {
  return { kind: "text", at, text: content, colour: LIGHT.text, size: FONT_SIZE, ...more };
}

export function polygon(corners: Line, style: Style): Shape {
  return { kind: "polygons", lines: [corners], style };
}

export function group(id: string | undefined, shapes: Iterable<Shape>): Shape {
  return { kind: "group", id, shapes };
}

/** A length or coordinate, as short as it can be written without a visible change. */
export function short(value: number): string {
  return String(Math.round(value * 100) / 100);
}

/** A fair guess, since no font is at hand to measure. */
export function widthOfText(content: string): number {
  let ems = 0;
  for (const character of content) ems += character > "\u2e7f" ? 1 : /[A-Zmw]/.test(character) ? 0.72 : 0.53;
  return ems * FONT_SIZE;
}

/** Joins pieces into texts of about this length, since parsers have their limits. */
export function* joined<Item>(items: Iterable<Item>, write: (item: Item) => string, length: number): Iterable<string> {
  let data = "";
  for (const item of items) {
    data += write(item);
    if (data.length < length) continue;
    yield data;
    data = "";
  }
  if (data) yield data;
}
