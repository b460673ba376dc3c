// Finds the cell that a user means, or says why there is none and where the nearest is.

import { InputError } from "../../base/input-error.ts";
import type { Point } from "../../graph/segments.ts";
import type { Grid, Network, VertexId } from "../../network/network.ts";
import type { Place } from "../../options/options.ts";

export type { Place };

export type Role = "start" | "end" | "target" | "base" | "block";

const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const PAIR = new RegExp(String.raw`^[(\[]?\s*${NUMBER}(?:\s*[,;]\s*|\s+)${NUMBER}\s*[)\]]?$`, "i");

export function parsePoint(place: Place): Point | undefined {
  const match = PAIR.exec(String(place).trim());
  const point: Point | null = match && [Number(match[1]), Number(match[2])];
  return point?.every(Number.isFinite) ? point : undefined;
}

export function readPoint(place: Place, role: Role, form: string): Point {
  const point = parsePoint(place);
  if (point) return point;
  throw new InputError("unknown-vertex", `The ${role} "${String(place)}" is not a point. Give ${form}.`);
}

export function centreOf({ coordinates }: { readonly coordinates: Float64Array }, v: number): Point {
  return [coordinates[2 * v], coordinates[2 * v + 1]];
}

/** The accepted vertex that is nearest as the crow flies. It is -1 if none is accepted. */
export function nearestVertex(coordinates: Float64Array, [x, y]: Point, accept: (v: number) => boolean): number {
  let nearest = -1;
  let least = 0;
  for (let v = 0; 2 * v < coordinates.length; v++) {
    const squared = (coordinates[2 * v] - x) ** 2 + (coordinates[2 * v + 1] - y) ** 2;
    if ((nearest < 0 || squared < least) && accept(v)) [nearest, least] = [v, squared];
  }
  return nearest;
}

/** The id of a free cell of a grid map. */
export function gridCellAt(network: Network, { width, height }: Grid, place: Place, role: Role): VertexId {
  const { names, coordinates } = network;
  const [x, y] = readPoint(place, role, "column,row, counted from 0 at the top left");
  if (names.find(`${x},${y}`) >= 0) return `${x},${y}`;
  let cause = "is in a wall";
  if (!Number.isInteger(x) || !Number.isInteger(y)) cause = "is not a cell: on this map, give a whole column and row";
  else if (x < 0 || y < 0 || x >= width || y >= height) {
    cause = `is off the map, which has columns 0 to ${width - 1} and rows 0 to ${height - 1}`;
  }
  const nearest = coordinates ? nearestVertex(coordinates, [x, y], () => true) : -1;
  throw new InputError(
    "unknown-vertex",
    `The ${role} ${x},${y} ${cause}.` +
      (nearest < 0 ? "" : ` The nearest free cell is ${names.idOf(nearest)}.`) +
      (names.find(`${y},${x}`) < 0 ? "" : ` Are x and y swapped? ${y},${x} is free; the column comes first.`),
  );
}
