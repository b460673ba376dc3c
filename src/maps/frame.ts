// Two frames meet here. The world's is the user's. The image's starts at its bottom-left corner, with y pointing up.
import type { MapSettings } from "../network/network.ts";
import { FREE, type OccupancyMap } from "./occupancy-map.ts";

export type Point = readonly [x: number, y: number];

/** From metres in the image's frame to metres in the world's. */
export function toWorld({ origin }: Pick<MapSettings, "origin">, x: number, y: number): Point {
  const cos = Math.cos(origin[2]);
  const sin = Math.sin(origin[2]);
  return [origin[0] + cos * x - sin * y, origin[1] + sin * x + cos * y];
}

/** From metres in the world's frame to metres in the image's. */
export function toImage({ origin }: Pick<MapSettings, "origin">, x: number, y: number): Point {
  const cos = Math.cos(origin[2]);
  const sin = Math.sin(origin[2]);
  return [cos * (x - origin[0]) + sin * (y - origin[1]), cos * (y - origin[1]) - sin * (x - origin[0])];
}

/** The pixel under a point given in pixels of the image's frame, or undefined off the image. */
export function pixelAt(map: OccupancyMap, x: number, y: number): number | undefined {
  if (!(x >= 0 && x < map.width && y >= 0 && y < map.height)) return undefined;
  return map.pixels[(map.height - 1 - Math.floor(y)) * map.width + Math.floor(x)];
}

export function isFreeAt(map: OccupancyMap, x: number, y: number): boolean {
  return pixelAt(map, x, y) === FREE;
}

/** Where the cells lie on the image, in pixels of the image's frame. It holds every cell whose centre is on the image. */
export class Lattice {
  readonly columns: number;
  readonly rows: number;
  /** A cell's side. */
  readonly side: number;
  private readonly left: number;
  private readonly bottom: number;

  constructor(map: OccupancyMap, { cell, resolution, offset = [0, 0] }: MapSettings) {
    const side = cell / resolution;
    const firstCentre = (shift: number): number => (((shift / resolution + side / 2) % side) + side) % side;
    this.side = side;
    this.left = firstCentre(offset[0]);
    this.bottom = firstCentre(offset[1]);
    this.columns = Math.max(0, Math.ceil((map.width - this.left) / side - 1e-9));
    this.rows = Math.max(0, Math.ceil((map.height - this.bottom) / side - 1e-9));
  }

  /** The centre of the cell `row * columns + column`. Rows count from the top, as in a vertex's name. */
  xOf(cell: number): number {
    return this.left + (cell % this.columns) * this.side;
  }

  yOf(cell: number): number {
    return this.bottom + (this.rows - 1 - Math.floor(cell / this.columns)) * this.side;
  }

  /** The column whose centre is nearest, which may lie outside the lattice. */
  columnAt(x: number): number {
    return Math.round((x - this.left) / this.side);
  }

  rowAt(y: number): number {
    return this.rows - 1 - Math.round((y - this.bottom) / this.side);
  }
}
