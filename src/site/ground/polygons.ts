import type { Point } from "../../graph/segments.ts";
import { isOnEarth } from "../../network/metres.ts";

/** At least three corners, none repeated in a row. The last is joined to the first. */
export type Ring = readonly Point[];

/** The outline runs anticlockwise and the holes clockwise. */
export interface Polygon {
  readonly outline: Ring;
  readonly holes: readonly Ring[];
  readonly name?: string;
  /** What the file says that it is, if not plainly a field. */
  readonly role?: "obstacle" | "zone";
  /** A point at which one of its rings crosses itself. Such a polygon has no inside to plan. */
  readonly crossesAt?: Point;
}

/** What a file of keep-outs or zones draws. */
export interface Drawing {
  readonly kind: "polygons";
  readonly polygons: readonly Polygon[];
  /** Virtual walls, each of two points or more. */
  readonly lines?: readonly (readonly Point[])[];
  /** Points, each with its `radius` in metres, or 0 if it has none. */
  readonly discs?: readonly { readonly centre: Point; readonly radius: number }[];
}

/** Boundaries outdoors. Every point is a WGS 84 longitude and latitude, whatever the file held, unless the `crs` is local. */
export interface Field extends Pick<Drawing, "lines" | "discs"> {
  readonly kind: "field";
  /** At least one. */
  readonly polygons: readonly Polygon[];
  /** The coordinate system that was given in place of the file's own. */
  readonly crs?: string;
  /** No-fly zones and obstacles that the file keeps apart from its fields, as are its `lines` and `discs`. */
  readonly keepOuts?: readonly Polygon[];
  /** The inclusion fences of a QGroundControl plan. */
  readonly fences?: readonly Polygon[];
  /** What a QGroundControl plan says of its survey: the metres between its lines and its photos, its height, and its home. */
  readonly survey?: {
    readonly spacing?: number;
    readonly photoEvery?: number;
    readonly altitude?: number;
    readonly home?: Point;
  };
}

const RADIANS = Math.PI / 180;
const EQUATORIAL_RADIUS = 6_378_137;
const ECCENTRICITY = Math.sqrt((2 - 1 / 298.257223563) / 298.257223563);

/** Positive if the ring runs anticlockwise. */
export function signedArea(ring: Ring): number {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++) {
    twice += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  }
  return twice / 2;
}

/** A ring in degrees with no jump at the antimeridian: each longitude lies within 180 of `near`. */
export function unwrapped(ring: Ring, near: number = ring[0][0]): Ring {
  return ring.map(([lon, lat]) => [lon - 360 * Math.round((lon - near) / 360), lat]);
}

/** The square metres of a polygon in degrees on the WGS 84 ellipsoid, without its holes. */
export function groundArea({ outline, holes }: Polygon, site: Pick<Field, "crs"> = {}): number {
  const areaOf = (ring: Ring): number =>
    Math.abs(signedArea(isOnEarth(site) ? unwrapped(ring).map(toEqualArea) : ring));
  return holes.reduce((area, hole) => area - areaOf(hole), areaOf(outline));
}

/** Lambert's cylindrical projection of the ellipsoid, which keeps areas. */
function toEqualArea([lon, lat]: Point): Point {
  const e = ECCENTRICITY;
  const sin = Math.sin(lat * RADIANS);
  const q = (1 - e * e) * (sin / (1 - (e * sin) ** 2) + Math.atanh(e * sin) / e);
  return [EQUATORIAL_RADIUS * lon * RADIANS, (EQUATORIAL_RADIUS * q) / 2];
}
