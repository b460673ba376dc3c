import { groupByKey, type IntList, indices } from "../../base/int-list.ts";
import { extentOf } from "../../graph/segments.ts";

/** Sorts points into square buckets, to find those within a fixed radius of a place. */
export class PointIndex {
  private readonly radius: number;
  private readonly left: number;
  private readonly top: number;
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;
  /** The bucket b holds `members[offsets[b]..offsets[b + 1])`. */
  private readonly offsets: Int32Array;
  private readonly members: Int32Array;

  constructor(points: Float64Array, radius: number) {
    const count = points.length / 2;
    const [left, top, right, bottom] = extentOf(points);
    this.radius = radius;
    this.left = left;
    this.top = top;
    // No more buckets than points, however short the radius is.
    this.side = Math.max(radius / 2, Math.max(right - left, bottom - top) / Math.sqrt(count));
    this.columns = Math.floor((right - left) / this.side) + 1;
    this.rows = Math.floor((bottom - top) / this.side) + 1;

    const bucketOf = (v: number): number => this.rowAt(points[2 * v + 1]) * this.columns + this.columnAt(points[2 * v]);
    ({ offsets: this.offsets, members: this.members } = groupByKey(
      indices(count).map(bucketOf),
      this.columns * this.rows,
    ));
  }

  /** Appends every point within the radius, and some beyond. */
  near(x: number, y: number, out: IntList): void {
    const { offsets, members, columns, radius } = this;
    const [first, last] = [this.columnAt(x - radius), this.columnAt(x + radius)];
    for (let row = this.rowAt(y - radius), end = this.rowAt(y + radius); row <= end; row++) {
      out.append(members, offsets[row * columns + first], offsets[row * columns + last + 1]);
    }
  }

  private columnAt(x: number): number {
    return Math.max(0, Math.min(this.columns - 1, Math.floor((x - this.left) / this.side)));
  }

  private rowAt(y: number): number {
    return Math.max(0, Math.min(this.rows - 1, Math.floor((y - this.top) / this.side)));
  }
}
