// What follows from a network's coordinates being metres.
import type { MapSettings, Network } from "./network.ts";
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

/** A point of the map as its user would type it: `x,y` in metres, or `lon,lat` on a field. */
export function placeText({ field }: Pick<MapSettings, "field">, point: readonly [number, number]): string {
  return (field ? new TangentPlane(field.centre).toDegrees(point).map(roundedDegrees) : point.map(rounded)).join();
}
