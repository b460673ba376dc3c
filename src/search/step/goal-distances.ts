import type { DistanceTable } from "./distance-table.ts";

/** Places in a vertex's row, which goes on with its distance to each seat of the goal, four to a word. */
const STAMP = 0;
export const NEAREST = 1;
export const SUM = 2;
const PACKED = 3;
const ONES = 0x01010101;
const SIGNS = 0x80808080 | 0;
/** Gathers the lowest bits of a word's four bytes side by side, from bit 21 on. */
const GATHER = 0x00204081;

/**
 * The distances from vertices to one goal configuration. The steps of a bridge share most of their candidates, so each
 * vertex is measured once, and packed so that four seats are compared at a time. Distances count up to 127.
 */
export class GoalDistances {
  readonly goal = new Int32Array(this.agents).fill(-1);
  readonly rows: Int32Array;
  private readonly goalRows = new Int32Array(this.agents);
  private readonly quads: number = (this.agents + 3) >> 2;
  private stamp = 0;

  constructor(
    private readonly distances: DistanceTable,
    private readonly vertexCount: number,
    private readonly agents: number,
  ) {
    this.rows = new Int32Array(distances.length > 0 ? vertexCount * (PACKED + this.quads) : 0);
  }

  setGoal(store: Int32Array, at: number): void {
    const { goal, goalRows } = this;
    let seat = 0;
    while (seat < goal.length && goal[seat] === store[at + seat]) seat++;
    if (seat === goal.length) return;
    for (; seat < goal.length; seat++) {
      goal[seat] = store[at + seat];
      goalRows[seat] = goal[seat] * this.vertexCount;
    }
    this.stamp = (this.stamp + 1) | 0;
  }

  /** Where v's row starts. It holds the distance to the nearest seat, and the sum over all, each counted up to 31. */
  rowOf(v: number): number {
    const row = v * (PACKED + this.quads);
    if (this.rows[row + STAMP] !== this.stamp) this.measure(v, row);
    return row;
  }

  /** Writes the mask of the seats that are at most `steps` from a row's vertex. */
  writeSeatsWithin(row: number, steps: number, masks: Int32Array, at: number): void {
    const { rows, quads } = this;
    const limits = Math.imul(steps, ONES) | SIGNS;
    for (let quad = 0, mask = 0; quad < quads; quad++) {
      const within = (((limits - rows[row + PACKED + quad]) | 0) & SIGNS) >>> 7;
      mask = (quad & 7 ? mask : 0) | (((Math.imul(within, GATHER) >>> 21) & 15) << (4 * (quad & 7)));
      masks[at + (quad >> 3)] = mask;
    }
  }

  private measure(v: number, row: number): void {
    const { rows, distances, goalRows } = this;
    let nearest = 127;
    let sum = 0;
    let packed = 0x7f7f7f7f;
    for (let seat = goalRows.length - 1; seat >= 0; seat--) {
      const exact = distances[(goalRows[seat] + v) | 0];
      // Sign bits in place of branches, which would be mispredicted half the time.
      const distance = (exact | -(exact >> 7)) & 127;
      const gain = (distance - nearest) | 0;
      nearest = (nearest + (gain & (gain >> 31))) | 0;
      sum = (sum + (distance & 31)) | 0;
      packed = (packed << 8) | distance;
      rows[row + PACKED + (seat >> 2)] = packed;
    }
    rows[row + STAMP] = this.stamp;
    rows[row + NEAREST] = nearest;
    rows[row + SUM] = sum;
  }
}
