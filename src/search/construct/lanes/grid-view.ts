import { bitCount } from "../../../base/bits.ts";
import { IntList } from "../../../base/int-list.ts";
import type { Sliced } from "../../../base/work.ts";
import { hasEdge, placesOf } from "../../../graph/graph.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Grid } from "../../../network/network.ts";

export const WALL = -1;
/** A cell of an obstacle so small that a lane runs over it and leaves the team to get round. */
export const BRIDGED = -2;

/** Each cell's vertex, `WALL` or `BRIDGED`. Lanes bridge an obstacle that is at most `bridgedSize` cells wide and high. */
export function* layOutCells({ width, height, cellOf }: Grid, bridgedSize: number): Sliced<Int32Array> {
  const cells = placesOf(width * height, cellOf);
  const seen = new Uint8Array(cells.length);
  const obstacle = new IntList();
  for (let first = 0; first < cells.length && bridgedSize > 0; first++) {
    if (cells[first] !== WALL || seen[first]) continue;
    let [left, right, bottom] = [width, 0, 0];
    obstacle.length = 0;
    obstacle.push(first);
    seen[first] = 1;
    for (let head = 0; head < obstacle.length; head++) {
      const x = obstacle.items[head] % width;
      const y = (obstacle.items[head] - x) / width;
      left = Math.min(left, x);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
      for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
        for (let cell = row * width + Math.max(0, x - 1); cell <= row * width + Math.min(width - 1, x + 1); cell++) {
          if (cells[cell] !== WALL || seen[cell]) continue;
          seen[cell] = 1;
          obstacle.push(cell);
        }
      }
      if (head % 25_000 === 0) yield Math.min(head, 25_000) / 25;
    }
    if (right - left >= bridgedSize || bottom - Math.floor(first / width) >= bridgedSize) continue;
    for (const cell of obstacle.view()) cells[cell] = BRIDGED;
  }
  return cells;
}

/**
 * A map as seen by lanes of one direction: a row of columns that lie across the lanes. A spot is a cell's place in
 * this view, `column * breadth + row`.
 */
export class GridView {
  readonly columns: number;
  readonly breadth: number;
  /** Pairs of spots: the start and the end of each segment of a column in which every cell is joined to the next. */
  readonly runs = new IntList();
  private readonly problem: Problem;
  private readonly cells: Int32Array;
  private readonly columnStride: number;
  private readonly rowStride: number;
  /** A bit for each spot that no lane covers yet, and one should. */
  private readonly wanted: Int32Array;

  constructor(problem: Problem, { width, height }: Grid, cells: Int32Array, isUpright: boolean) {
    this.problem = problem;
    this.cells = cells;
    [this.columns, this.breadth] = isUpright ? [height, width] : [width, height];
    [this.columnStride, this.rowStride] = isUpright ? [width, 1] : [1, width];
    this.wanted = new Int32Array((cells.length >> 5) + 2);
  }

  *findRuns(): Sliced {
    const { cells, runs, wanted, breadth, problem } = this;
    const wantsBridged = 2 * problem.requiredCount > problem.graph.vertexCount;
    for (let column = 0; column < this.columns; column++) {
      let previous = WALL;
      for (let row = 0; row <= breadth; row++) {
        const spot = column * breadth + row;
        const v = row < breadth ? cells[column * this.columnStride + row * this.rowStride] : WALL;
        if (v >= 0 ? problem.required[v] : v === BRIDGED && wantsBridged) wanted[spot >> 5] |= 1 << (spot & 31);
        if (!this.areJoined(previous, v)) {
          if (previous !== WALL) runs.push(spot);
          if (v !== WALL) runs.push(spot);
        }
        previous = v;
      }
      yield breadth / 40;
    }
  }

  vertexAt(spot: number): number {
    const column = Math.floor(spot / this.breadth);
    return this.cells[column * this.columnStride + (spot - column * this.breadth) * this.rowStride];
  }

  /** Whether an agent can step to one of the spots `from..to` from the column before. */
  canEnter(from: number, to: number): boolean {
    for (let spot = from; spot < to; spot++)
      if (this.areJoined(this.vertexAt(spot - this.breadth), this.vertexAt(spot))) return true;
    return false;
  }

  isWanted(spot: number): number {
    return (this.wanted[spot >> 5] >>> (spot & 31)) & 1;
  }

  countWanted(from: number, to: number): number {
    let count = 0;
    for (let spot = from; spot < to; ) {
      const taken = Math.min(to - spot, 32 - (spot & 31));
      count += bitCount((this.wanted[spot >> 5] >>> (spot & 31)) << (32 - taken));
      spot += taken;
    }
    return count;
  }

  /** Marks a spot as covered, here and in the view of the other direction. */
  cover(spot: number, other: GridView): void {
    const column = Math.floor(spot / this.breadth);
    const mirrored = (spot - column * this.breadth) * this.columns + column;
    this.wanted[spot >> 5] &= ~(1 << (spot & 31));
    other.wanted[mirrored >> 5] &= ~(1 << (mirrored & 31));
  }

  private areJoined(u: number, v: number): boolean {
    return u !== WALL && v !== WALL && (u === BRIDGED || v === BRIDGED || hasEdge(this.problem.graph, u, v));
  }
}
