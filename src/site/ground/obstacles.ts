import { sweptSpan } from "../../graph/segments.ts";
import { FREE, type Raster } from "./occupancy-map.ts";

/** In pixels. Far above the rounding of metres into pixels, and far below anything that a map resolves. */
const HAIR = 1e-8;

/**
 * Exact tests of shapes against the squares of the pixels that are not free, and against all that lies off the image.
 * Lengths are in pixels of the image's frame. A shape may touch an obstacle, but a point may not lie on one.
 */
export class Obstacles {
  /** A summed-area table: at `y * (width + 1) + x`, the number of blocked pixels below y and left of x. */
  private readonly sums: Int32Array;

  constructor(readonly map: Raster) {
    const { width, height, pixels } = map;
    const sums = new Int32Array((width + 1) * (height + 1));
    for (let y = 0; y < height; y++) {
      const row = (height - 1 - y) * width;
      const below = y * (width + 1) + 1;
      for (let x = 0, blocked = 0; x < width; x++) {
        if (pixels[row + x] !== FREE) blocked++;
        sums[below + width + 1 + x] = sums[below + x] + blocked;
      }
    }
    this.sums = sums;
  }

  get freePixels(): number {
    return this.map.pixels.length - this.sums[this.sums.length - 1];
  }

  /** Whether no obstacle overlaps the inside of this rectangle. O(1). */
  isBoxClear(left: number, bottom: number, right: number, top: number): boolean {
    const { sums, map } = this;
    if (left < 0 || bottom < 0 || right > map.width || top > map.height) return false;
    const x0 = Math.floor(left);
    const x1 = Math.ceil(right);
    const y0 = Math.floor(bottom) * (map.width + 1);
    const y1 = Math.ceil(top) * (map.width + 1);
    return sums[y1 + x1] - sums[y1 + x0] === sums[y0 + x1] - sums[y0 + x0];
  }

  /** O(1) in the open, and O(radius) beside an obstacle. */
  isDiscClear(x: number, y: number, radius: number): boolean {
    const reach = reachOf(radius);
    if (this.isBoxClear(x - reach, y - reach, x + reach, y + reach)) return true;
    if (!this.isBoxClear(x - reach, y - HAIR / 2, x + reach, y + HAIR / 2)) return false;
    for (let row = Math.floor(y - reach); row < y + reach; row++) {
      const gap = Math.max(row - y, y - row - 1, 0);
      const halfChord = Math.sqrt(Math.max(0, reach * reach - gap * gap));
      if (!this.isBoxClear(x - halfChord, row, x + halfChord, row + 1)) return false;
    }
    return true;
  }

  /**
   * Whether a disc that is clear at both ends of a move is clear all along it. O(1) in the open, and for a level or
   * upright move, where only the rectangle between the two discs is left to test.
   */
  isSweepClear(x0: number, y0: number, x1: number, y1: number, radius: number): boolean {
    const reach = reachOf(radius);
    const left = Math.min(x0, x1);
    const right = Math.max(x0, x1);
    const bottom = Math.min(y0, y1);
    const top = Math.max(y0, y1);
    if (y0 === y1) return this.isBoxClear(left, y0 - reach, right, y0 + reach);
    if (x0 === x1) return this.isBoxClear(x0 - reach, bottom, x0 + reach, top);
    if (this.isBoxClear(left - reach, bottom - reach, right + reach, top + reach)) return true;
    for (let row = Math.floor(bottom - reach); row < top + reach; row++) {
      const [from, to] = sweptSpan([x0, y0], [x1, y1], reach, row, row + 1);
      if (from < to && !this.isBoxClear(from, row, to, row + 1)) return false;
    }
    return true;
  }
}

/** A hair less lets a robot fit a gap of exactly its width; a hair at least keeps a point off the side of a wall. */
export function reachOf(radius: number): number {
  return Math.max(radius - HAIR, HAIR);
}
