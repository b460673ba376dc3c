// What follows from a network's coordinates being metres.
import type { Point } from "../graph/segments.ts";
import type { FieldSettings, Network } from "./network.ts";
import { TangentPlane } from "./tangent-plane.ts";

export function isInMetres(network: Network): boolean {
  return network.mapSettings !== undefined || network.unit === "m";
}

/** Units a second: a drone's over a field, a floor robot's elsewhere in metres, and otherwise 1. */
export function defaultSpeed(network: Network): number {
  return network.mapSettings?.field ? 5 : isInMetres(network) ? 0.5 : 1;
}

/** Millimetres, or three digits of a smaller value. */
export function rounded(value: number): number {
  return Math.abs(value) >= 0.1 || Math.abs(value) < 1e-9 ? Number(value.toFixed(3)) : Number(value.toPrecision(3));
}

/** Seven decimals of a degree are a centimetre. */
export function roundedDegrees(value: number): number {
  return Number(value.toFixed(7));
}

type Frame = Pick<FieldSettings, "centre" | "crs">;

/** The coordinate system of a field in the robot's own metres. */
export const LOCAL = "local";

export function isOnEarth<Field extends Pick<Frame, "crs">>(field: Field | undefined): field is Field {
  return field !== undefined && field.crs !== LOCAL;
}

/** Between the points of a field's file and the site's metres. */
export function planeOf(field: Frame): Pick<TangentPlane, "toMetres" | "distanceTo"> {
  const { centre } = field;
  if (field.crs !== LOCAL) return new TangentPlane(centre);
  return { toMetres: ([x, y]) => [x, y], distanceTo: ([x, y]) => Math.hypot(x - centre[0], y - centre[1]) };
}

export function inDegrees({ centre }: Frame, point: Point): Point {
  const [lon, lat] = new TangentPlane(centre).toDegrees(point);
  return [roundedDegrees(lon), roundedDegrees(lat)];
}

/** A point of the map as its user would type it: `x,y` in metres, or `lon,lat` on a field. */
export function placeText({ field }: { readonly field?: Frame }, point: Point): string {
  return (isOnEarth(field) ? inDegrees(field, point) : point.map(rounded)).join();
}
