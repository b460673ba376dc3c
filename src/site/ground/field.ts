// A field is a blank image on which all ground outside its rings is forbidden, so it is cut like any map.
import { InputError, option } from "../../base/input-error.ts";
import { counted, grouped, shown } from "../../base/text.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { isOnEarth, planeOf, roundedDegrees } from "../../network/metres.ts";
import type { FieldSettings, MapSettings, Rings } from "../../network/network.ts";
import { roundUp } from "../roadmap/suggest.ts";
import { crossesItself, inMetres, placeDrawing } from "./areas.ts";
import { areaOf } from "./clip.ts";
import { boundsOf, turned } from "./frame.ts";
import { joinTo } from "./join.ts";
import { FREE, type Raster } from "./occupancy-map.ts";
import { type Field, groundArea, type Polygon, unwrapped } from "./polygons.ts";
import { distanceToRings, isInside } from "./rings.ts";
import { metres, squareMetres } from "./units.ts";

/** How far outside its field a start or a base may lie, in metres. */
export const FURTHEST_LAUNCH = 5000;
/** Up to here, the plane's lengths are true to a part in 30,000. */
const WIDEST = 100_000;
const MOST_CELLS = 1_000_000;
const USUAL_CELLS = 600;
const PIXELS_ACROSS_A_CELL = 10;
const MOST_PIXELS = 2_000_000;

function frameOf({ crs }: Field, { outline }: Polygon): Pick<FieldSettings, "centre" | "crs"> {
  const isInDegrees = isOnEarth({ crs });
  const [west, south, east, north] = boundsOf(isInDegrees ? unwrapped(outline) : outline);
  const x = (west + east) / 2;
  const centre: Point = [
    roundedDegrees(x - (isInDegrees ? 360 * Math.round(x / 360) : 0)),
    roundedDegrees((south + north) / 2),
  ];
  return { centre, ...(crs && { crs }) };
}

/** In metres; 0 inside, even in a hole. */
function distanceTo(site: Field, polygon: Polygon, place: Point): number {
  const plane = planeOf(frameOf(site, polygon));
  if (plane.distanceTo(place) > 2 * WIDEST) return plane.distanceTo(place);
  const outline = [polygon.outline.map((corner) => plane.toMetres(corner))];
  return isInside(outline, plane.toMetres(place)) ? 0 : distanceToRings(outline, plane.toMetres(place));
}

function fieldsOf({ polygons }: Field): readonly Polygon[] {
  return polygons.filter(({ role }) => role !== "obstacle");
}

/** The polygon at a place or nearest to it; of nested ones, the innermost that is no mere zone. */
function nearestPolygon(site: Field, place: Point): { polygon: Polygon; distance: number } {
  const sizeOf = ({ outline, role }: Polygon): number => (role ? Infinity : groundArea({ outline, holes: [] }, site));
  return fieldsOf(site)
    .map((polygon) => ({ polygon, distance: distanceTo(site, polygon, place) }))
    .reduce((a, b) => ((b.distance - a.distance || sizeOf(b.polygon) - sizeOf(a.polygon)) < 0 ? b : a));
}

export function isNearField(site: Field, place: Point): boolean {
  return nearestPolygon(site, place).distance <= FURTHEST_LAUNCH;
}

/** The error for a place in degrees that is nowhere near a field. */
export function farFromField(
  role: string,
  place: Point,
  distanceOf: (place: Point) => number,
  { centre, crs }: Pick<FieldSettings, "centre" | "crs">,
): InputError {
  const swapped: Point = [place[1], place[0]];
  const distance = distanceOf(place);
  const cause = Number.isFinite(distance)
    ? `is ${grouped(Math.round(distance / 1000))} km from the field at ${centre.join()}`
    : "has a latitude beyond 90 degrees";
  const mend = !isOnEarth({ crs })
    ? "Give x,y in the file's own metres."
    : distanceOf(swapped) <= FURTHEST_LAUNCH
      ? `It looks like LAT,LON. The longitude comes first: ${swapped.join()}.`
      : `Give LON,LAT in degrees, within ${FURTHEST_LAUNCH / 1000} km of the field.`;
  return new InputError("unknown-vertex", `The ${role} ${place.join()} ${cause}. ${mend}`);
}

/** Picks the polygon at the start, or else the largest, joins to it those that touch it, and puts all in metres. */
export function chooseField(site: Field, start?: Point): { field: FieldSettings; keepOut: Rings[]; notes: string[] } {
  const fields = fieldsOf(site);
  const areas = fields.map((each) => groundArea(each, site));
  let polygon = fields[areas.reduce((largest, area, i) => (area > areas[largest] ? i : largest), 0)];
  let which = "the largest";
  if (start) {
    const nearest = nearestPolygon(site, start);
    if (nearest.distance > FURTHEST_LAUNCH) {
      throw farFromField("start", start, (place) => nearestPolygon(site, place).distance, frameOf(site, polygon));
    }
    polygon = nearest.polygon;
    which = nearest.distance === 0 ? "the one at the start" : "the one nearest to the start";
  }
  const { name, crossesAt } = polygon;
  const title = `The field${name ? ` ${shown(name)}` : ""}`;
  if (crossesAt) throw crossesItself(title, crossesAt);
  const frame = frameOf(site, polygon);
  const plane = planeOf(frame);
  if (polygon.outline.some((corner) => plane.distanceTo(corner) > WIDEST / 2)) {
    throw new InputError(
      "too-large",
      `${title} is over ${WIDEST / 1000} km across. If its numbers are metres and not degrees, give ${option("crs")} local, or their projection.`,
    );
  }
  const { parts, inner, ...ground } = joinTo(site, polygon, frame);
  const marked = [...site.polygons.filter(({ role }) => role === "obstacle"), ...(site.keepOuts ?? [])];
  const obstacles = placeDrawing(
    marked.map(({ outline, holes }) => [outline, ...holes]),
    site,
    { field: frame },
  );
  const others = fields.length - parts - inner.length;
  const notes = [
    parts > 1 && `${parts} polygons touch or overlap, and are planned as one field.`,
    inner.length > 0 &&
      `Kept out of ${counted(inner.length, "polygon")} inside the field. To cover one, remove it or give it the type "zone".`,
    ground.fence &&
      areaOf(ground.rings) < 0.999 * groundArea(polygon, site) &&
      "The inclusion fence cuts off part of the field.",
    others > 0 &&
      `Of ${counted(others + 1, "field")}, ${which} is planned: ${name ? `${shown(name)}, ` : ""}` +
        `${squareMetres(areaOf(ground.rings))} at ${frame.centre.join()}.${start ? "" : ` A ${option("start")} in another picks that one.`}`,
  ];
  return {
    field: { ...frame, ...ground, ...(name && { name }) },
    keepOut: [...inner, ...obstacles],
    notes: notes.filter((note) => typeof note === "string"),
  };
}

/** Whether the file holds the field that a plan records, as it is stored or once it is joined. */
export function holdsField(site: Field, saved: FieldSettings): boolean {
  const corners = saved.rings.flat();
  const isSaved = ([rings = []]: Rings[]): boolean => {
    const now = rings.flat();
    return now.length === corners.length && now.every((corner, i) => distanceBetween(corner, corners[i]) < 0.02);
  };
  const isSeed = (polygon: Polygon): boolean => planeOf(saved).distanceTo(frameOf(site, polygon).centre) < 0.02;
  return site.polygons.some(
    (polygon) =>
      isSaved(inMetres([polygon.outline, ...polygon.holes], { field: saved })) ||
      (isSeed(polygon) && isSaved([joinTo(site, polygon, saved).rings])),
  );
}

/** @throws {InputError} If there is no cell, or it is too small. */
export function requireFieldCell(cell: number | undefined, area: number): asserts cell is number {
  if (cell === undefined) {
    throw new InputError(
      "bad-option",
      `A field needs a cell size in metres: the width that one vehicle covers. This one has ${squareMetres(area)}. ` +
        `Try ${option("cell")} ${suggestFieldCell(area)}.`,
    );
  }
  if (area / cell ** 2 <= MOST_CELLS) return;
  throw new InputError(
    "too-large",
    `A cell of ${metres(cell)} cuts this field of ${squareMetres(area)} into ${counted(Math.round(area / cell ** 2), "cell")}, ` +
      `and the limit is ${grouped(MOST_CELLS)}. Use ${option("cell")} ${roundUp(Math.sqrt(area / MOST_CELLS))} or more.`,
  );
}

export function suggestFieldCell(area: number): number {
  return roundUp(Math.sqrt(area / USUAL_CELLS));
}

/** The scale and place of the image under a field. Its pixels only measure areas: the cells are cut by the rings. */
export function frameOfField({ rings }: FieldSettings, cell: number): Pick<MapSettings, "resolution" | "origin"> {
  const [left, bottom, right, top] = boundsOf(rings[0]);
  const finest = Math.sqrt(((right - left) * (top - bottom)) / MOST_PIXELS);
  const resolution = roundUp(Math.max(finest, Math.min(cell / PIXELS_ACROSS_A_CELL, 3 * finest), 0.001));
  const before = (edge: number): number => Number((edge - resolution).toFixed(3));
  return { resolution, origin: [before(left), before(bottom), 0] };
}

export function imageOfField({ rings }: FieldSettings, { origin, resolution }: MapSettings): Raster {
  const [, , right, top] = boundsOf(rings[0]);
  const [width, height] = [right - origin[0], top - origin[1]].map((length) => Math.ceil(length / resolution) + 1);
  if (!(width > 0 && height > 0 && width * height <= 10 * MOST_PIXELS)) {
    throw new InputError("bad-format", "The plan's field does not agree with its resolution and origin. Plan again.");
  }
  return { width, height, pixels: new Uint8Array(width * height).fill(FREE) };
}

/** The offset that leaves equal margins on opposite sides of the field, each at most a little over half a cell. */
export function centredOffset({ rings }: FieldSettings, { cell, robotRadius, origin, angle = 0 }: MapSettings): Point {
  const [left, bottom, right, top] = boundsOf(rings[0].map(([x, y]) => turned([x - origin[0], y - origin[1]], -angle)));
  const shift = (from: number, to: number): number => {
    const count = Math.min(Math.ceil((to - from) / cell - 0.2), Math.floor((to - from - 2 * robotRadius) / cell) + 1);
    const edge = (from + to - Math.max(1, count) * cell) / 2;
    return Number((((edge % cell) + cell) % cell).toFixed(3));
  };
  return [shift(left, right), shift(bottom, top)];
}
