import type { Walls } from "../../network/network.ts";
import { SIGHT_PARTS as PARTS } from "../problem.ts";

const tables = new WeakMap<Walls, Int32Array>();

/** The blocked squares above and to the left of each corner of the raster. */
function summedAreaOf(walls: Walls): Int32Array {
  let sums = tables.get(walls);
  if (sums) return sums;
  const { width, height, blocked } = walls;
  sums = new Int32Array((width + 1) * (height + 1));
  for (let row = 0; row < height; row++) {
    for (let column = 0, inRow = 0; column < width; column++) {
      if (blocked[row * width + column]) inRow++;
      sums[(row + 1) * (width + 1) + column + 1] = sums[row * (width + 1) + column + 1] + inRow;
    }
  }
  tables.set(walls, sums);
  return sums;
}

/**
 * Tests whether a segment touches no blocked square, not even at a corner. It halves the segment until a piece's
 * bounding box is clear, so open ground costs the same at any length.
 */
export class Sight {
  private readonly sums: Int32Array = summedAreaOf(this.walls);
  /** The segment's left end and its extent, in parts. */
  private x = 0;
  private y = 0;
  private dx = 0;
  private dy = 0;

  constructor(private readonly walls: Walls) {}

  isClear(ax: number, ay: number, bx: number, by: number): boolean {
    const { toRaster: m, width, height } = this.walls;
    const x0 = Math.round(PARTS * (m[0] * ax + m[1] * ay + m[2]));
    const y0 = Math.round(PARTS * (m[3] * ax + m[4] * ay + m[5]));
    const x1 = Math.round(PARTS * (m[0] * bx + m[1] * by + m[2]));
    const y1 = Math.round(PARTS * (m[3] * bx + m[4] * by + m[5]));
    if (Math.min(x0, y0, x1, y1) <= 0) return false;
    if (Math.max(x0, x1) >= PARTS * width || Math.max(y0, y1) >= PARTS * height) return false;
    this.x = Math.min(x0, x1);
    this.y = x0 <= x1 ? y0 : y1;
    this.dx = Math.abs(x1 - x0);
    this.dy = x0 <= x1 ? y1 - y0 : y0 - y1;
    const first = Math.ceil(this.x / PARTS) - 1;
    return this.clearsColumns(
      first,
      Math.floor((this.x + this.dx) / PARTS) + 1,
      this.y / PARTS,
      (this.y + this.dy) / PARTS,
    );
  }

  /** For the piece in the columns `from..to)`, which enters at the height `entry` and leaves at `exit`, in squares. */
  private clearsColumns(from: number, to: number, entry: number, exit: number): boolean {
    const { sums, dx } = this;
    const stride = this.walls.width + 1;
    const top = (Math.ceil(Math.min(entry, exit)) - 1) * stride;
    const bottom = (Math.floor(Math.max(entry, exit)) + 1) * stride;
    if (sums[bottom + to] - sums[bottom + from] === sums[top + to] - sums[top + from]) return true;
    if (to - from === 1 || dx === 0) return false;
    const middle = (from + to) >> 1;
    // One division of whole numbers, so the quotient is whole exactly when the segment meets a corner.
    const crossing = (this.y * dx + (middle * PARTS - this.x) * this.dy) / (PARTS * dx);
    return this.clearsColumns(from, middle, entry, crossing) && this.clearsColumns(middle, to, crossing, exit);
  }
}

/** For a few segments. Keep a {@link Sight} for many. */
export function isInSight(walls: Walls, ax: number, ay: number, bx: number, by: number): boolean {
  return new Sight(walls).isClear(ax, ay, bx, by);
}
