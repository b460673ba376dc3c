import { encode } from "fast-png";
import { strFromU8 } from "fflate";
import type { Point } from "../../graph/segments.ts";
import type { Box } from "../geometry.ts";
import { escapeText } from "../markup.ts";
import { channelsOf, LIGHT } from "../palette.ts";
import {
  FIGURE_WIDTH,
  type Figure,
  FONT_SIZE,
  HATCHED,
  type Ink,
  joined,
  type Line,
  type Shape,
  type Style,
  short,
  type Text,
} from "./shapes.ts";

/** Every XML parser takes an attribute of this length. */
const LONGEST_PATH = 1_000_000;

const HATCHING =
  `<pattern id="left-out" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
  `<rect width="4" height="4" fill="${LIGHT.leftOut}"/><rect width="1" height="4" fill="${LIGHT.outline}"/></pattern>`;

/** Plain SVG 1.1 with no style sheet, so editors and converters to PDF read it as browsers do. */
export function* writeSvg({ title, description, height, shapes }: Figure): Iterable<string> {
  yield `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img"
 width="${FIGURE_WIDTH}" height="${height}" viewBox="0 0 ${FIGURE_WIDTH} ${height}" xml:space="preserve"
 font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" stroke-linecap="round" stroke-linejoin="round">
<title>${escapeText(title)}</title>
<desc>${escapeText(description)}</desc>
<defs>${HATCHING}</defs>
<rect width="${FIGURE_WIDTH}" height="${height}" fill="${LIGHT.floor}"/>\n`;
  for (const shape of shapes) yield* write(shape);
  yield "</svg>\n";
}

function* write(shape: Shape): Iterable<string> {
  if (shape.kind === "group") {
    const { id, clip } = shape;
    const clipId = clip && `clip-${Math.round(clip.x)}-${Math.round(clip.y)}`;
    if (clip) yield `<clipPath id="${clipId}"><rect ${boxAttributes(clip)}/></clipPath>\n`;
    yield `<g${id ? ` id="${id}"` : ""}${clip ? ` clip-path="url(#${clipId})"` : ""}>\n`;
    for (const part of shape.shapes) yield* write(part);
    yield "</g>\n";
  } else if (shape.kind === "text") yield textElement(shape);
  else if (shape.kind === "image") {
    yield `<image ${boxAttributes(shape.box)} preserveAspectRatio="none" xlink:href="${pngUrl(shape.image, shape.colour)}"/>\n`;
  } else if (shape.kind === "disc") {
    const [x, y] = shape.at.map(short);
    yield `<circle cx="${x}" cy="${y}" r="${short(shape.radius)}" ${attributes(shape.style)}/>\n`;
  } else if (shape.kind === "dots") {
    // Strokes so short that their round caps make discs.
    const style = attributes({ stroke: shape.colour, width: 2 * shape.radius });
    for (const d of joined(shape.points, (at) => `M${pair(at)}h.01`, LONGEST_PATH)) yield `<path ${style} d="${d}"/>\n`;
  } else {
    const isArea = shape.kind === "area";
    const more = isArea ? ' fill-rule="evenodd"' : shape.kind === "lines" && shape.id ? ` id="${shape.id}"` : "";
    const trace = (line: Line): string => `M${line.map(pair).join(" ")}${shape.kind === "lines" ? "" : "z"}`;
    for (const d of joined(shape.lines, trace, isArea ? Infinity : LONGEST_PATH)) {
      yield `<path ${attributes(shape.style)}${more} d="${d}"/>\n`;
    }
  }
}

const pair = ([x, y]: Point): string => `${short(x)} ${short(y)}`;

function attributes({ fill = "none", opacity, stroke, width = 1, isDashed }: Style): string {
  return (
    `fill="${fill === HATCHED ? "url(#left-out)" : fill}"` +
    (opacity ? ` fill-opacity="${opacity}"` : "") +
    (stroke ? ` stroke="${stroke}" stroke-width="${short(width)}"` : "") +
    (isDashed ? ` stroke-dasharray="${short(3 * width)}"` : "")
  );
}

function boxAttributes({ x, y, width, height }: Box): string {
  return `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;
}

function textElement({ at: [x, y], text, colour, size, isBold, isCentred, hasHalo }: Text): string {
  // The baseline is set by hand, since many converters to PDF ignore `dominant-baseline`.
  const shared =
    `x="${short(x)}" y="${short(y + 0.35 * size)}"` +
    (size === FONT_SIZE ? "" : ` font-size="${short(size)}"`) +
    (isBold ? ' font-weight="bold"' : "") +
    (isCentred ? ' text-anchor="middle"' : "");
  const element = (paint: string): string => `<text ${shared} ${paint}>${escapeText(text)}</text>\n`;
  const halo = `fill="${LIGHT.floor}" stroke="${LIGHT.floor}" stroke-width="3" aria-hidden="true"`;
  return (hasHalo ? element(halo) : "") + element(`fill="${colour}"`);
}

function pngUrl({ width, height, ink }: Ink, colour: string = LIGHT.ink): string {
  const palette = Array.from({ length: 256 }, (_, opacity) => [...channelsOf(colour), opacity]);
  const png = encode({ width, height, data: ink, channels: 1, palette });
  return `data:image/png;base64,${btoa(strFromU8(png, true))}`;
}
