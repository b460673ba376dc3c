// Two frames meet here. The world's is the user's. The image's starts at its bottom-left corner, with y pointing up.

import { between, distanceBetween, type Point } from "../../graph/segments.ts";
import type { MapSettings } from "../../network/network.ts";
import type { Raster } from "./occupancy-map.ts";

/** From metres in the image's frame to metres in the world's. */
export function toWorld({ origin }: Pick<MapSettings, "origin">, x: number, y: number): Point {
  const cos = Math.cos(origin[2]);
  const sin = Math.sin(origin[2]);
  return [origin[0] + cos * x - sin * y, origin[1] + sin * x + cos * y];
}

/** From metres in the world's frame to metres in the image's. */
export function toImage({ origin }: Pick<MapSettings, "origin">, x: number, y: number): Point {
  if (origin[2] === 0) return [x - origin[0], y - origin[1]];
  const cos = Math.cos(origin[2]);
  const sin = Math.sin(origin[2]);
  return [cos * (x - origin[0]) + sin * (y - origin[1]), cos * (y - origin[1]) - sin * (x - origin[0])];
}

/** The pixel under a point given in pixels of the image's frame, or undefined off the image. */
export function pixelAt(map: Raster, x: number, y: number): number | undefined {
  if (!(x >= 0 && x < map.width && y >= 0 && y < map.height)) return undefined;
  return map.pixels[(map.height - 1 - Math.floor(y)) * map.width + Math.floor(x)];
}

/** The ends of the fewest equal moves of at most `stride` that lead from one point to another. The last is `to` itself. */
export function along(from: Point, to: Point, stride: number): Point[] {
  const count = Math.max(1, Math.ceil(distanceBetween(from, to) / stride - 1e-9));

  return Array.from({ length: count }, (_, i) => (i + 1 === count ? to : between(from, to, (i + 1) / count)));
}

/** To a micrometre, as a plan records it. A point that is so already is returned as it is. */
export function rounded(point: Point): Point {
  const [x, y] = point.map((value) => Math.round(value * 1e6) / 1e6 + 0);
  return x === point[0] && y === point[1] ? point : [x, y];
}

/** The least and the greatest x and y. */
export function boundsOf(points: Iterable<Point>): [left: number, bottom: number, right: number, top: number] {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
  }
  return [left, bottom, right, top];
}

/** Anticlockwise about 0,0. */
export function turned([x, y]: Point, degrees: number): Point {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos * x - sin * y, sin * x + cos * y];
}

/** The image's corners in the world. */
export function cornersOf({ width, height }: Raster, frame: Pick<MapSettings, "origin" | "resolution">): Point[] {
  const [right, top] = [width * frame.resolution, height * frame.resolution];
  return [toWorld(frame, 0, 0), toWorld(frame, right, 0), toWorld(frame, right, top), toWorld(frame, 0, top)];
}

type Layout = Pick<MapSettings, "cell" | "resolution" | "origin" | "offset" | "angle">;

/** Where the cells lie on the image, in pixels of the image's frame. It holds every cell whose centre is on the image. */
export class Lattice {
  readonly columns: number;
  readonly rows: number;
  /** A cell's side. */
  readonly side: number;
  /** The direction of a row. */
  readonly cos: number;
  readonly sin: number;
  private readonly layout: Layout;
  /** The centre of the bottom-left cell, along the lattice's own axes. */
  private readonly left: number;
  private readonly bottom: number;

  constructor({ width, height }: Raster, layout: Layout) {
    const { cell, resolution, offset = [0, 0], angle = 0 } = layout;
    const side = cell / resolution;
    const corners = [0, width].flatMap((x) => [0, height].map((y) => turned([x, y], -angle)));
    const [left, bottom, right, top] = boundsOf(corners);
    const firstCentre = (from: number, shift: number): number =>
      from + ((((shift / resolution + side / 2 - from) % side) + side) % side);
    this.layout = layout;
    this.side = side;
    [this.cos, this.sin] = turned([1, 0], angle);
    this.left = firstCentre(left, offset[0]);
    this.bottom = firstCentre(bottom, offset[1]);
    this.columns = Math.max(0, Math.ceil((right - this.left) / side - 1e-9));
    this.rows = Math.max(0, Math.ceil((top - this.bottom) / side - 1e-9));
  }

  /** The lattice whose cells are the image's pixels. */
  static ofPixels(map: Raster, { resolution, origin }: Layout): Lattice {
    return new Lattice(map, { cell: resolution, resolution, origin });
  }

  /** The centre of the cell `row * columns + column`. Rows count from the top, as in a vertex's name. */
  xOf(cell: number): number {
    return this.cos * this.along(cell) - this.sin * this.across(cell);
  }

  yOf(cell: number): number {
    return this.sin * this.along(cell) + this.cos * this.across(cell);
  }

  /** The column and row of a point of the world. They are whole at a cell's centre, and may lie outside the lattice. */
  locate(point: Point): Point {
    const { cos, sin, side, layout } = this;
    const inMetres = toImage(layout, point[0], point[1]);
    const x = inMetres[0] / layout.resolution;
    const y = inMetres[1] / layout.resolution;
    return [(cos * x + sin * y - this.left) / side, this.rows - 1 - (cos * y - sin * x - this.bottom) / side];
  }

  /** The point of the world at a column and a row, which need not be whole. */
  pointAt(column: number, row: number): Point {
    const { cos, sin, side, layout } = this;
    const along = (this.left + column * side) * layout.resolution;
    const across = (this.bottom + (this.rows - 1 - row) * side) * layout.resolution;
    return toWorld(layout, cos * along - sin * across, sin * along + cos * across);
  }

  private along(cell: number): number {
    return this.left + (cell % this.columns) * this.side;
  }

  private across(cell: number): number {
    return this.bottom + (this.rows - 1 - Math.floor(cell / this.columns)) * this.side;
  }
}
