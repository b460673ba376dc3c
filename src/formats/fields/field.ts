// From the shapes in a file to a checked field or area.
import { option } from "../../base/input-error.ts";
import { counted, grouped } from "../../base/text.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { LOCAL } from "../../network/metres.ts";
import { omit } from "../../options/kinds.ts";
import {
  type Drawing,
  type Field,
  type Polygon,
  type Ring,
  signedArea,
  unwrapped,
} from "../../site/ground/polygons.ts";
import { findCrossing, placeOf, withoutRepeats } from "../../site/ground/simple-rings.ts";
import { MOST_CORNERS } from "../limits.ts";
import { toNumber } from "../text/attributes.ts";
import type { Source } from "../text/source.ts";
import { described, quoted } from "../text/wording.ts";
import { loadProjection, type ToDegrees } from "./crs.ts";
import type { Shape, Shapes } from "./shapes.ts";

/** No field is this many degrees across, but a small one in metres looks so. */
const SUSPECT_SPAN = 2;
const REDRAW = "Redraw it, or mend it with ogr2ogr -makevalid.";

/** What a shape's `type`, `kind` or `role` says that it is. */
const ROLES = [
  ["obstacle", /^(exclusion|obstacle|keep.?out|no.?(go|fly)(.?(zone|area))?)$/i],
  ["zone", /^(zone|operation|navigation)$/i],
] as const;

function roleOf({ attributes }: Shape): Polygon["role"] {
  const words = ["type", "kind", "role"].map((key) => String(attributes?.get(key)).trim());
  return ROLES.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
}

/** A boundary that was walked or drawn as a line. A route that returns is closed too. */
function isClosed({ kind, rings: [line], attributes }: Shape): boolean {
  const isLoop = kind === "line" && line.length > 3 && String(line[0]) === String(line.at(-1));
  return isLoop && attributes?.get("kind") !== "route" && !findCrossing(withoutRepeats(line));
}

/** A polygon that crosses itself spoils the file only if there is no other. */
export async function fieldOf(source: Source, found: Shapes): Promise<Field> {
  const crs = source.options.crs?.trim().toLowerCase() === LOCAL ? LOCAL : source.options.crs;
  const place = async (all: readonly Shape[]): Promise<readonly Shape[]> =>
    crs === LOCAL ? all : inDegrees(source, all, (shape) => crs ?? shape.crs);
  const shapes = await place(found.shapes.filter((shape) => shape.kind === "polygon" || isClosed(shape)));
  const marks = found.shapes.filter(
    (shape) => shape.kind !== "polygon" && !isClosed(shape) && roleOf(shape) === "obstacle",
  );
  const polygons = shapes.flatMap((shape) => tidied(source, shape, crs !== LOCAL) ?? []);
  const ignored = [
    shapes.length > polygons.length && `${counted(shapes.length - polygons.length, "polygon")} with no area`,
    found.shapes.length > shapes.length + marks.length &&
      counted(found.shapes.length - shapes.length - marks.length, "point or line", "points and lines"),
    found.unread,
  ].filter(Boolean);
  if (polygons.length > 0 && polygons.every(({ role }) => role === "obstacle"))
    source.expected("a field", "only obstacles");
  if (polygons.length === 0) {
    source.expected(
      "a polygon",
      `${ignored.length > 0 ? `only ${ignored.join(", and ")}` : "none"}. Draw the boundary as a polygon`,
    );
  }
  for (const what of ignored) source.notes.push(`Ignored ${what}.`);
  const crossed = polygons.filter(({ crossesAt }) => crossesAt);
  if (crossed.length === polygons.length) source.fail(`${crossingOf(polygons, crossed[0])}. ${REDRAW}`);
  if (crossed.length > 0) {
    const others = crossed.length > 1 ? `, and so do ${grouped(crossed.length - 1)} more` : "";
    source.warnings.push(`In this file, ${crossingOf(polygons, crossed[0])}${others}. ${REDRAW}`);
  }
  const {
    polygons: keepOuts,
    lines,
    discs,
  } = drawingOf(source, await place([...(found.keepOuts ?? []), ...marks]), crs !== LOCAL, "no-fly zone");
  const fences = drawingOf(source, found.fences ?? [], true, "fence").polygons;
  const some = <Item>(items: readonly Item[]): readonly Item[] | undefined => (items.length > 0 ? items : undefined);
  const more = { crs, keepOuts: some(keepOuts), fences: some(fences), lines, discs, survey: found.survey };
  return { kind: "field", polygons, ...omit(more, {}) };
}

/**
 * All that a zone or a keep-out draws. In a map's frame the numbers stay as written, whatever system the file names.
 * On a field, what names no system is in the field's, unless it lies there as degrees.
 */
export async function areaOf(source: Source, found: Shapes, frame: "map" | "degrees" | Field): Promise<Drawing> {
  const unread = found.keepOuts?.length ? "both ground to cover and no-fly zones" : found.unread;
  if (unread) source.fail(`it holds ${unread}. Save the area's shapes alone, in one file.`, undefined, "unsupported");
  const field = typeof frame === "object" ? frame : undefined;
  const isThere = (point: Point): boolean => distanceBetween(point, field?.polygons[0].outline[0] ?? point) < 1;
  const crsOf = ({ crs, rings }: Shape): string | undefined =>
    source.options.crs ?? crs ?? (rings.flat().every(isThere) ? undefined : field?.crs);
  const isDegrees = frame !== "map" && field?.crs !== LOCAL;
  const drawing = drawingOf(
    source,
    isDegrees ? await inDegrees(source, found.shapes, crsOf) : found.shapes,
    isDegrees,
    "polygon",
  );
  if (drawing.polygons.length === 0 && !drawing.lines && !drawing.discs)
    source.expected("a polygon, a line or a point", "none");
  return drawing;
}

function drawingOf(source: Source, shapes: readonly Shape[], isDegrees: boolean, noun: string): Drawing {
  const polygons: Polygon[] = [];
  const lines: (readonly Point[])[] = [];
  const discs: { centre: Point; radius: number }[] = [];
  for (const shape of shapes) {
    const polygon = shape.kind === "polygon" && tidied(source, shape, isDegrees, true);
    if (polygon) polygons.push(polygon);
    // A polygon with no area is still a line, and a line with no length a point.
    for (const ring of polygon ? [] : shape.rings) {
      const points = ring.filter((point, i) => String(point) !== String(ring[i - 1]));
      if (points.length > 1) lines.push(points);
      else if (points.length === 1) discs.push({ centre: points[0], radius: radiusOf(source, shape) });
    }
    if (shape.kind === "line" && toNumber(shape.attributes?.get("radius")) > 0) {
      source.fail(
        `the line from ${shape.rings[0][0]} has a radius, which only a point can have. Draw it as a polygon.`,
      );
    }
  }
  const crossed = polygons.find(({ crossesAt }) => crossesAt);
  if (crossed) source.fail(`${crossingOf(polygons, crossed, noun)}. ${REDRAW}`);
  return { kind: "polygons", polygons, ...(lines.length > 0 && { lines }), ...(discs.length > 0 && { discs }) };
}

function radiusOf(source: Source, { attributes, rings }: Shape): number {
  const given = attributes?.get("radius") ?? "";
  // A blank number in a Shapefile's table comes as NaN.
  const radius = (typeof given === "string" && given.trim() === "") || Number.isNaN(given) ? 0 : toNumber(given);
  if (radius >= 0 && Number.isFinite(radius)) return radius;
  return source.expected(`the radius of the point ${rings[0][0]} to be metres, 0 or more`, described(given));
}

function crossingOf(polygons: readonly Polygon[], crossed: Polygon, noun = "polygon"): string {
  const name = crossed.name === undefined ? "" : ` (${quoted(crossed.name)})`;
  const which = polygons.length > 1 ? `${noun} ${polygons.indexOf(crossed) + 1}` : `the ${noun}`;
  return `${which}${name} crosses itself at ${crossed.crossesAt?.map((value) => Number(value.toFixed(7)))}`;
}

async function inDegrees(
  source: Source,
  shapes: readonly Shape[],
  crsOf: (shape: Shape) => string | undefined,
): Promise<Shape[]> {
  const corners = shapes.reduce((sum, { rings }) => rings.reduce((count, ring) => count + ring.length, sum), 0);
  source.limit(corners, MOST_CORNERS, "corners");
  const projections = new Map<string, ToDegrees | undefined>();
  const converted: Shape[] = [];
  let widest = 0;
  for (const shape of shapes) {
    const crs = crsOf(shape);
    if (crs !== undefined && !projections.has(crs)) projections.set(crs, await loadProjection(source, crs));
    const project = crs === undefined ? undefined : projections.get(crs);
    const rings = shape.rings.map((ring) => ring.map(project ?? ((point) => checkedDegrees(source, point))));
    if (crs === undefined && rings[0]?.length) widest = Math.max(widest, spanOf(unwrapped(rings[0])));
    converted.push({ ...shape, rings });
  }
  if (widest > SUSPECT_SPAN) {
    source.warnings.push(
      `Read as degrees, a polygon is ${Math.round(widest)} degrees across. If its numbers are metres, give ${option("crs")} local.`,
    );
  }
  return converted;
}

function spanOf(ring: Ring): number {
  const [x0, y0] = ring[0];
  return ring.reduce((span, [x, y]) => Math.max(span, Math.abs(x - x0), Math.abs(y - y0)), 0);
}

function checkedDegrees(source: Source, point: Point): Point {
  const [x, y] = point.map(Math.abs);
  if (x <= 180 && y <= 90) return point;
  const swapped = x <= 90 && y <= 180 ? "If the latitude comes first, swap the two. " : "";
  return source.fail(
    `${point.join(", ")} is no longitude and latitude, and the file names no projection. ${swapped}` +
      `If the numbers are a robot's own metres, give ${option("crs")} local. If they are projected, give their system, ` +
      "such as EPSG:32633, or keep a Shapefile's .prj file with it.",
  );
}

function tidied(source: Source, shape: Shape, isDegrees: boolean, isArea = false): Polygon | undefined {
  const { rings, attributes } = shape;
  const role = roleOf(shape);
  const [outline, ...inner] = rings.map(withoutRepeats);
  if (!outline || outline.length < 3) return undefined;
  const flat = (ring: Ring): Ring => (isDegrees ? unwrapped(ring, outline[0][0]) : ring);
  const border = flat(outline);
  const holes = inner.filter((ring) => {
    if (ring.length < 3) return false;
    if (flat(ring).some((point) => placeOf(point, border) !== "outside")) return true;
    if (isArea) source.fail(`the hole at ${ring[0]} lies outside its polygon. Make it a polygon of its own.`);
    source.warnings.push(`Ignored the hole at ${ring[0]}, which lies outside its polygon.`);
    return false;
  });
  const crossesAt = [outline, ...holes].map((ring) => findCrossing(flat(ring))).find(Boolean);
  if (!crossesAt && signedArea(border) === 0) return undefined;
  const turned = (ring: Ring, sign: number): Ring => (sign * signedArea(flat(ring)) < 0 ? ring.toReversed() : ring);
  const names = [...(attributes ?? [])].filter(([key]) => /^((field[_ ]?)?name|field|title)$/.test(key));
  const name = String(names.find(([, value]) => typeof value === "string" || Number.isFinite(value))?.[1] ?? "").trim();
  return {
    outline: turned(outline, 1),
    holes: holes.map((hole) => turned(hole, -1)),
    ...(name && { name }),
    ...(role && { role }),
    ...(crossesAt && { crossesAt }),
  };
}
