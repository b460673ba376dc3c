import type { Point } from "../../graph/segments.ts";
import type { Rings } from "../../network/network.ts";
import { toWorld } from "./frame.ts";
import { OCCUPIED, type OccupancyMap } from "./occupancy-map.ts";

/** Right, up, left, down; and the pixel on the left of each, from the corner where it sets out. */
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];
const LEFT_X = [0, -1, -1, 0];
const LEFT_Y = [0, 0, -1, -1];

/** The exact outlines of a mask's occupied pixels, in the world's frame. */
export function traceMask(mask: OccupancyMap, resolution: number): Rings {
  const { width, height, pixels } = mask;
  const isSet = (x: number, y: number): boolean =>
    x >= 0 && y >= 0 && x < width && y < height && pixels[(height - 1 - y) * width + x] === OCCUPIED;
  const isSetOnLeft = (x: number, y: number, way: number): boolean => isSet(x + LEFT_X[way], y + LEFT_Y[way]);
  const isTraced = new Uint8Array(width * height);

  /** Keeps the occupied pixels on its left. Every ring runs along the bottom of some pixel. */
  const ringFrom = (x0: number, y0: number): Point[] => {
    const ring: Point[] = [];
    let [x, y, way] = [x0, y0, 0];
    do {
      if (way === 0) isTraced[y * width + x] = 1;
      x += STEP_X[way];
      y += STEP_Y[way];
      const right = (way + 3) % 4;
      const next = !isSetOnLeft(x, y, way) ? (way + 1) % 4 : isSetOnLeft(x, y, right) ? right : way;
      if (next !== way) ring.push(toWorld(mask, x * resolution, y * resolution));
      way = next;
    } while (x !== x0 || y !== y0 || way !== 0);
    return ring;
  };

  const rings: Point[][] = [];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (isSet(x, y) && !isSet(x, y - 1) && !isTraced[y * width + x]) rings.push(ringFrom(x, y));
    }
  }
  return rings;
}
