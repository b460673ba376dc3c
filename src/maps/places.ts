// Finds the cell that a user means, or says why there is none and where the nearest is.
import { InputError } from "../base/input-error.ts";
import type { Grid, Network, VertexId } from "../network/network.ts";
import type { CellNetwork } from "./cut-cells.ts";
import { isFreeAt, Lattice, type Point, pixelAt, toImage, toWorld } from "./frame.ts";
import { FREE, OCCUPIED, type OccupancyMap } from "./occupancy-map.ts";
import { metres, pointText, rounded } from "./units.ts";

/** A start or a target: a vertex's id, or on a map `"x,y"` or `[x, y]`. On an occupancy map it is in metres. */
export type Place = VertexId | readonly [x: number, y: number];

export type Role = "start" | "target";

/** A point is moved to a cell at most this many cells away. */
const FURTHEST_MOVE = 2;
const NUMBER = String.raw`([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)`;
const PAIR = new RegExp(String.raw`^[(\[]?\s*${NUMBER}(?:\s*[,;]\s*|\s+)${NUMBER}\s*[)\]]?$`, "i");

export function readPoint(place: Place, role: Role, form: string): Point {
  const match = PAIR.exec(String(place).trim());
  const point: Point | null = match && [Number(match[1]), Number(match[2])];
  if (point?.every(Number.isFinite)) return point;
  throw new InputError("unknown-vertex", `The ${role} "${String(place)}" is not a point. Give ${form}.`);
}

export function centreOf({ coordinates }: CellNetwork, v: number): Point {
  return [coordinates[2 * v], coordinates[2 * v + 1]];
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** The accepted vertex that is nearest as the crow flies. One must be accepted. */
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

/** Finds cells for points in metres. */
export class CellFinder {
  private readonly map: OccupancyMap;
  private readonly network: CellNetwork;
  private readonly lattice: Lattice;
  private readonly isWorthOffering: (v: number) => boolean;

  /** An error offers only a cell that `isWorthOffering`, so that the mend does not lead into a pocket. */
  constructor(map: OccupancyMap, network: CellNetwork, isWorthOffering: (v: number) => boolean) {
    this.map = map;
    this.network = network;
    this.lattice = new Lattice(map, network.mapSettings);
    this.isWorthOffering = isWorthOffering;
  }

  /** The nearest cell in sight of the point, so never one behind a wall. */
  find(point: Point, role: Role): number {
    const vertex = this.nearestInSight(point);
    if (vertex >= 0) return vertex;
    const { network } = this;
    const offer = centreOf(network, nearestVertex(network.coordinates, point, this.isWorthOffering));
    const swapped: Point = [point[1], point[0]];
    throw new InputError(
      "unknown-vertex",
      `The ${role} ${pointText(point)} ${this.whyNoCell(point)}. ` +
        `The nearest free point is ${pointText(offer)}, ${metres(distanceBetween(point, offer))} away.` +
        (this.nearestInSight(swapped) < 0 ? "" : ` Are x and y swapped? ${pointText(swapped)} is free.`),
    );
  }

  private inPixels(point: Point): Point {
    const { mapSettings } = this.network;
    const [x, y] = toImage(mapSettings, point[0], point[1]);
    return [x / mapSettings.resolution, y / mapSettings.resolution];
  }

  private nearestInSight(point: Point): number {
    const { lattice, map } = this;
    const from = this.inPixels(point);
    if (!isFreeAt(map, from[0], from[1])) return -1;
    let nearest = -1;
    let least = FURTHEST_MOVE * lattice.side;
    for (let down = -FURTHEST_MOVE; down <= FURTHEST_MOVE; down++) {
      for (let across = -FURTHEST_MOVE; across <= FURTHEST_MOVE; across++) {
        const column = lattice.columnAt(from[0]) + across;
        const row = lattice.rowAt(from[1]) + down;
        const cell = row * lattice.columns + column;
        const centre: Point = [lattice.xOf(cell), lattice.yOf(cell)];
        const distance = distanceBetween(from, centre);
        const vertex = distance < least ? this.network.names.find(`${column},${row}`) : -1;
        if (vertex >= 0 && isInSight(map, from, centre)) [nearest, least] = [vertex, distance];
      }
    }
    return nearest;
  }

  private whyNoCell(point: Point): string {
    const { map } = this;
    const { mapSettings } = this.network;
    const pixel = pixelAt(map, ...this.inPixels(point));
    if (pixel === OCCUPIED) return "is in a wall";
    if (pixel === FREE) {
      return `is in a gap that has no cell with room for a robot of radius ${metres(mapSettings.robotRadius)}`;
    }
    if (pixel !== undefined) return "is in unknown space, which counts as a wall";
    const corners = [0, map.width].flatMap((x) =>
      [0, map.height].map((y) => toWorld(mapSettings, x * mapSettings.resolution, y * mapSettings.resolution)),
    );
    const span = (axis: number): string => {
      const values = corners.map((corner) => corner[axis]);
      return `${rounded(Math.min(...values))} to ${metres(Math.max(...values))}`;
    };
    return `is off the map, which spans x from ${span(0)} and y from ${span(1)}`;
  }
}

/** Whether the line between two points, in pixels, crosses only free pixels. It cannot slip between diagonal ones. */
function isInSight(map: OccupancyMap, from: Point, to: Point): boolean {
  const strides = Math.ceil(4 * distanceBetween(from, to));
  let [lastX, lastY] = from;
  for (let i = 1; i <= strides; i++) {
    const x = from[0] + ((to[0] - from[0]) * i) / strides;
    const y = from[1] + ((to[1] - from[1]) * i) / strides;
    if (!isFreeAt(map, x, y) || !(isFreeAt(map, x, lastY) || isFreeAt(map, lastX, y))) return false;
    [lastX, lastY] = [x, y];
  }
  return true;
}
