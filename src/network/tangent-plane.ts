import type { Point } from "../graph/segments.ts";

type Vector = readonly [number, number, number];

/** WGS 84: the equator's radius, and the square of the polar radius over it. */
const RADIUS = 6_378_137;
const FLATNESS = (1 - 1 / 298.257223563) ** 2;
const RADIANS = Math.PI / 180;

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
/** The inner product under which the ellipsoid is a sphere. */
const spherical = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + (a[2] * b[2]) / FLATNESS;

function verticalAt([lon, lat]: Point): Vector {
  const level = Math.cos(lat * RADIANS);
  return [level * Math.cos(lon * RADIANS), level * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

function surfaceAt(place: Point): Vector {
  const [x, y, z] = verticalAt(place);
  const normal = RADIUS / Math.sqrt(1 - (1 - FLATNESS) * z * z);
  return [normal * x, normal * y, normal * FLATNESS * z];
}

/**
 * Metres east and north on the plane that touches the Earth at `centre`. Lengths are short by half a millimetre at
 * 5 km, and by half a metre at 50 km. It holds at the poles and across the antimeridian.
 */
export class TangentPlane {
  private readonly origin: Vector = surfaceAt(this.centre);
  private readonly east: Vector = verticalAt([this.centre[0] + 90, 0]);
  private readonly north: Vector = verticalAt([this.centre[0], this.centre[1] + 90]);
  private readonly up: Vector = verticalAt(this.centre);

  constructor(private readonly centre: Point) {}

  /** The straight distance from the centre, which unlike `toMetres` tells the far side of the Earth from the near. */
  distanceTo(place: Point): number {
    return Math.abs(place[1]) <= 90 ? Math.hypot(...this.towards(place)) : Infinity;
  }

  toMetres(place: Point): [x: number, y: number] {
    const way = this.towards(place);
    return [dot(way, this.east), dot(way, this.north)];
  }

  toDegrees([x, y]: Point): [lon: number, lat: number] {
    const { origin, east, north, up } = this;
    const along = (axis: number): number => origin[axis] + x * east[axis] + y * north[axis];
    const above: Vector = [along(0), along(1), along(2)];
    // Where the line down from the plane meets the ellipsoid.
    const half = spherical(above, up);
    const excess = spherical(above, above) - RADIUS ** 2;
    const drop = excess / (half + Math.sqrt(half * half - spherical(up, up) * excess));
    const [a, b, c] = above.map((value, axis) => value - drop * up[axis]);
    return [Math.atan2(b, a) / RADIANS, Math.atan2(c, FLATNESS * Math.hypot(a, b)) / RADIANS];
  }

  private towards(place: Point): Vector {
    const [x, y, z] = surfaceAt(place);
    return [x - this.origin[0], y - this.origin[1], z - this.origin[2]];
  }
}
