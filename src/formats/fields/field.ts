// From the shapes in a file to checked polygons.
import { option } from "../../base/input-error.ts";
import { counted, grouped } from "../../base/text.ts";
import type { Point } from "../../site/ground/frame.ts";
import { type Field, type Polygon, type Ring, signedArea, unwrapped } from "../../site/ground/polygons.ts";
import { findCrossing, placeOf, withoutRepeats } from "../../site/ground/simple-rings.ts";
import { MOST_CORNERS } from "../limits.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";
import { loadProjection, type ToDegrees } from "./crs.ts";
import type { Shape, Shapes } from "./shapes.ts";

/** No field is this many degrees across, but a small one in metres looks so. */
const SUSPECT_SPAN = 2;
const REDRAW = "Redraw it, or mend it with ogr2ogr -makevalid.";

/** A polygon that crosses itself spoils the file only if there is no other. */
export async function fieldOf(source: Source, found: Shapes): Promise<Field> {
  const polygons = polygonsOf(source, found, await inDegrees(source, found), true);
  const crossed = polygons.filter(({ crossesAt }) => crossesAt);
  if (crossed.length === polygons.length) source.fail(`${crossingOf(polygons, crossed[0])}. ${REDRAW}`);
  if (crossed.length > 0) {
    const others = crossed.length > 1 ? `, and so do ${grouped(crossed.length - 1)} more` : "";
    source.warnings.push(`In this file, ${crossingOf(polygons, crossed[0])}${others}. ${REDRAW}`);
  }
  const keepOuts = (found.keepOuts ?? []).flatMap((shape) => tidied(source, shape, true) ?? []);
  refuseCrossings(source, keepOuts, "no-fly zone");
  const { survey } = found;
  const { crs } = source.options;
  return {
    kind: "field",
    polygons,
    ...(crs && { crs }),
    ...(keepOuts.length > 0 && { keepOuts }),
    ...(survey && { survey }),
  };
}

/** The polygons of a zone or a keep-out. In a map's frame the numbers stay as written, whatever system the file names. */
export async function areaOf(source: Source, found: Shapes, frame: "map" | "degrees"): Promise<Polygon[]> {
  const shapes = frame === "map" ? found.shapes : await inDegrees(source, found);
  const polygons = polygonsOf(source, found, shapes, frame === "degrees");
  refuseCrossings(source, polygons, "polygon");
  return polygons;
}

function refuseCrossings(source: Source, polygons: readonly Polygon[], noun: string): void {
  const crossed = polygons.find(({ crossesAt }) => crossesAt);
  if (crossed) source.fail(`${crossingOf(polygons, crossed, noun)}. ${REDRAW}`);
}

function crossingOf(polygons: readonly Polygon[], crossed: Polygon, noun = "polygon"): string {
  const name = crossed.name === undefined ? "" : ` (${quoted(crossed.name)})`;
  const which = polygons.length > 1 ? `${noun} ${polygons.indexOf(crossed) + 1}` : `the ${noun}`;
  return `${which}${name} crosses itself at ${crossed.crossesAt?.map((value) => Number(value.toFixed(7)))}`;
}

async function inDegrees(source: Source, { shapes }: Shapes): Promise<Shape[]> {
  const corners = shapes.reduce((sum, { rings }) => rings.reduce((count, ring) => count + ring.length, sum), 0);
  source.limit(corners, MOST_CORNERS, "corners");
  const projections = new Map<string, ToDegrees | undefined>();
  const converted: Shape[] = [];
  let widest = 0;
  for (const shape of shapes) {
    const crs = source.options.crs ?? shape.crs;
    if (crs !== undefined && !projections.has(crs)) projections.set(crs, await loadProjection(source, crs));
    const project = crs === undefined ? undefined : projections.get(crs);
    const rings = shape.rings.map((ring) => ring.map(project ?? ((point) => checkedDegrees(source, point))));
    if (crs === undefined && rings[0]?.length) widest = Math.max(widest, spanOf(unwrapped(rings[0])));
    converted.push({ ...shape, rings });
  }
  if (widest > SUSPECT_SPAN) {
    source.warnings.push(
      `Read as degrees, a polygon is ${Math.round(widest)} degrees across. If its numbers are metres, say where ` +
        `their origin lies: give "+proj=tmerc +lat_0=LAT +lon_0=LON" as ${option("crs")}.`,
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
      `If the numbers are projected, give their system as ${option("crs")}, such as EPSG:32633, or keep a ` +
      "Shapefile's .prj file with it.",
  );
}

function polygonsOf(source: Source, { skipped }: Shapes, shapes: readonly Shape[], isDegrees: boolean): Polygon[] {
  const polygons = shapes.flatMap((shape) => tidied(source, shape, isDegrees) ?? []);
  const others = counted(skipped, "point or line", "points and lines");
  const flat = `${counted(shapes.length - polygons.length, "polygon")} with no area`;
  if (polygons.length === 0) {
    const found = shapes.length > 0 ? `only ${flat}` : skipped > 0 ? `only ${others}` : "none";
    source.fail(`expected a polygon, but found ${found}. Draw the boundary as a polygon.`);
  }
  if (skipped > 0) source.notes.push(`Ignored ${others}.`);
  if (shapes.length > polygons.length) source.notes.push(`Ignored ${flat}.`);
  return polygons;
}

function tidied(source: Source, { rings, name }: Shape, isDegrees: boolean): Polygon | undefined {
  const [outline, ...inner] = rings.map(withoutRepeats);
  if (!outline || outline.length < 3) return undefined;
  const flat = (ring: Ring): Ring => (isDegrees ? unwrapped(ring, outline[0][0]) : ring);
  const border = flat(outline);
  const holes = inner.filter((ring) => {
    if (ring.length < 3) return false;
    if (flat(ring).some((point) => placeOf(point, border) !== "outside")) return true;
    source.warnings.push(`Ignored the hole at ${ring[0]}, which lies outside its polygon.`);
    return false;
  });
  const crossesAt = [outline, ...holes].map((ring) => findCrossing(flat(ring))).find(Boolean);
  if (!crossesAt && signedArea(border) === 0) return undefined;
  const turned = (ring: Ring, sign: number): Ring => (sign * signedArea(flat(ring)) < 0 ? ring.toReversed() : ring);
  return {
    outline: turned(outline, 1),
    holes: holes.map((hole) => turned(hole, -1)),
    ...(name !== undefined && { name }),
    ...(crossesAt && { crossesAt }),
  };
}
