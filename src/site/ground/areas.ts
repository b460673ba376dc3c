// Keep-outs and zones, from the forms that a user gives to rings in the site's metres.
import { InputError, option } from "../../base/input-error.ts";
import { shown } from "../../base/text.ts";
import type { Point } from "../../graph/segments.ts";
import { isOnEarth, placeText, planeOf } from "../../network/metres.ts";
import type { FieldSettings, MapSettings, Rings } from "../../network/network.ts";
import { strip } from "./clip.ts";
import { boundsOf, cornersOf, turned } from "./frame.ts";
import type { OccupancyMap, Raster } from "./occupancy-map.ts";
import type { Drawing } from "./polygons.ts";
import { mapRings } from "./rings.ts";
import { findCrossing } from "./simple-rings.ts";
import { traceMask } from "./trace-mask.ts";
import { metres, rounded } from "./units.ts";

type Shape = Rings | OccupancyMap | Omit<Drawing, "kind">;

/**
 * A keep-out or a zone: the rings of one polygon, a mask whose occupied pixels are the area, or what was read from a
 * file. Points are in the map's frame, or longitude and latitude on a field.
 */
export type Area = Shape | { readonly content: Shape; readonly name?: string; readonly warnings?: readonly string[] };

export interface PlacedArea {
  /** As a sentence begins: `The zone "north.wkt"`. */
  readonly title: string;
  /** Its polygons that touch the site. */
  readonly polygons: readonly Rings[];
}

/** Further from a field than this, a polygon is not projected onto its plane. */
const FURTHEST = 1_000_000;
/** Far beyond any map, and small enough that no product of two overflows. */
const LARGEST = 1e12;
/** Half the width that a line or a bare point gets, in metres. */
const HAIRLINE = 0.005;
const DISC_CORNERS = 32;
const NOUNS = { keepOut: "keep-out", zone: "zone" };

/** @throws {InputError} If an area is malformed, if it misses the site, or if a zone is empty. */
export function placeAreas(
  areas: readonly Area[],
  role: keyof typeof NOUNS,
  site: { readonly map: Raster; readonly settings: MapSettings; readonly warnings: string[] },
): PlacedArea[] {
  const { map, settings, warnings } = site;
  const corners = cornersOf(map, settings);
  const bounds = boundsOf(corners);
  const margin = settings.robotRadius;
  const touches = (points: readonly Point[]): boolean => {
    const [left, bottom, right, top] = boundsOf(points);
    return (
      left < bounds[2] + margin && right > bounds[0] - margin && bottom < bounds[3] + margin && top > bounds[1] - margin
    );
  };
  return areas.map((area, i) => {
    const {
      content = area,
      name,
      warnings: read = [],
    } = Object(area) as { content?: Shape; name?: string; warnings?: string[] };
    const title = `The ${NOUNS[role]}${name ? ` ${shown(name)}` : areas.length > 1 ? ` number ${i + 1}` : ""}`;
    const complain = (text: string, isFatal: boolean): void => {
      if (isFatal) throw new InputError("bad-option", `${title} ${text}`);
      warnings.push(`${title} ${text}`);
    };
    const shape = content as Shape;
    const isMask = Object(shape).kind === "occupancy";
    // What a mask's reader says is about ground to drive on, and only its black pixels count here.
    if (!isMask) warnings.push(...read.map((warning) => `${title}: ${warning}`));
    const given = isMask ? maskRings(shape as OccupancyMap, title, settings) : polygonRings(shape, title, role);
    const { lines = [], discs = [] } = shape as Drawing;
    if (role === "zone" && (lines.length > 0 || discs.some(({ radius }) => radius === 0))) {
      complain("holds a line, or a point with no radius, and those have no inside to cover. Draw polygons.", true);
    }
    const polygons = placeDrawing(given, shape as Drawing, settings).filter((rings) => touches(rings.flat()));
    const drawn = [...given.flat(2), ...lines.flat(), ...discs.map(({ centre }) => centre)];
    const extent = isMask ? cornersOf(shape as OccupancyMap, frameOf(shape as OccupancyMap)) : drawn;
    if (isMask && !touches(extent)) {
      complain(
        `does not overlap the map: it spans ${spanText(extent)}, and the map ${spanText(corners)}. Check the origin and resolution in its YAML file.`,
        true,
      );
    } else if (isMask && polygons.length === 0) {
      complain(
        "is empty: the mask has no black pixel on the map. Paint it black, or check its negate and occupied_thresh.",
        role === "zone",
      );
    } else if (polygons.length === 0) {
      const where = isOnEarth(settings.field)
        ? `off the field, which lies at ${placeText(settings, [0, 0])}. Its points are longitude, then latitude.`
        : `off the map: it spans ${spanText(extent)}, and the map ${spanText(corners)}. Give its points in metres, in the map's frame.`;
      complain(`lies ${where}`, true);
    }
    return { title, polygons };
  });
}

/** The regular polygon round a disc. */
export function discRings([x, y]: Point, radius: number): Rings {
  const reach = Math.max(radius, HAIRLINE) / Math.cos(Math.PI / DISC_CORNERS);
  const corners = Array.from({ length: DISC_CORNERS }, (_, i) => turned([reach, 0], (360 * (i + 0.5)) / DISC_CORNERS));
  return inMetres([corners.map(([dx, dy]) => [x + dx, y + dy])], {})[0];
}

/** Polygons, virtual walls and discs, as rings in the site's metres. */
export function placeDrawing(
  polygons: readonly Rings[],
  { lines = [], discs = [] }: Pick<Drawing, "lines" | "discs">,
  site: Parameters<typeof inMetres>[1],
): Rings[] {
  const place = (points: readonly Point[]): readonly Point[] => inMetres([points], site)[0]?.[0] ?? [];
  return [
    ...polygons.flatMap((rings) => inMetres(rings, site)),
    ...lines.map(place).flatMap((line) => line.slice(1).flatMap((to, i) => inMetres(strip(line[i], to, HAIRLINE), {}))),
    ...discs.flatMap(({ centre, radius }) => place([centre]).map((at) => discRings(at, radius))),
  ];
}

export function spanText(points: readonly Point[]): string {
  const [left, bottom, right, top] = boundsOf(points);
  return `x from ${rounded(left)} to ${metres(right)} and y from ${rounded(bottom)} to ${metres(top)}`;
}

function frameOf({ origin, resolution = 1 }: OccupancyMap): Pick<MapSettings, "origin" | "resolution"> {
  return { origin, resolution };
}

function maskRings(mask: OccupancyMap, title: string, { field }: MapSettings): Rings[] {
  if (field)
    throw new InputError(
      "bad-option",
      `${title} is a mask, which has no place on the Earth. On a field, give polygons.`,
    );
  if (mask.resolution === undefined) {
    throw new InputError("bad-option", `${title} is a bare image, with no scale or origin. Give the mask's YAML file.`);
  }
  return [traceMask(mask, mask.resolution)];
}

function polygonRings(shape: Shape, title: string, role: string): Rings[] {
  const { polygons } = Object(shape) as Partial<Drawing>;
  const all = Array.isArray(polygons) ? polygons.map(({ outline, holes = [] }) => [outline, ...holes]) : [shape];
  const isPoint = (point: unknown): boolean =>
    Array.isArray(point) && [point[0], point[1]].every((value) => Number.isFinite(value) && Math.abs(value) < LARGEST);
  const isRing = (ring: unknown): boolean => Array.isArray(ring) && ring.length >= 3 && ring.every(isPoint);
  if (!all.every((rings) => Array.isArray(rings) && rings.length > 0 && rings.every(isRing))) {
    throw new InputError(
      "bad-option",
      `${title} is not an area. Each entry of ${option(role)} is a mask, or a polygon's rings of three or more points, as in [[[0, 0], [4, 0], [4, 3]]].`,
    );
  }
  for (const ring of (all as Rings[]).flat()) {
    const crossing = findCrossing(ring);
    if (crossing) throw crossesItself(title, crossing);
  }
  return all as Rings[];
}

export function crossesItself(title: string, [x, y]: Point): InputError {
  const at = [x, y].map((value) => Number(value.toFixed(7))).join();
  return new InputError("bad-format", `${title} crosses itself at ${at}. List its corners in order round its edge.`);
}

/** Rounded, since a plan records it. A polygon far from a field gives none. */
export function inMetres(rings: Rings, { field }: { readonly field?: Pick<FieldSettings, "centre" | "crs"> }): Rings[] {
  const tidy = ([x, y]: Point, digits: number): Point => [Number(x.toFixed(digits)) + 0, Number(y.toFixed(digits)) + 0];
  if (!field) return [mapRings(rings, (point) => tidy(point, 9))];
  const plane = planeOf(field);
  if (rings[0].some((point) => !(plane.distanceTo(point) < FURTHEST))) return [];
  return [mapRings(rings, (point) => tidy(plane.toMetres(point), 3))];
}
