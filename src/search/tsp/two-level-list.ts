/**
 * The nodes `0..size-1` in a row, as a two-level list: blocks of consecutive slots, each read forwards or backwards.
 * A node's position takes O(1), and moving or reversing a segment takes O(sqrt(size)), amortised.
 */
export class Order {
  readonly size: number;
  private nodeAt: Int32Array;
  private spare: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly blockOf: Int32Array;
  // By block: its slots are `low..high`, and a slot's position is `base + sign * slot`.
  private readonly low: Int32Array;
  private readonly high: Int32Array;
  private readonly base: Int32Array;
  private readonly sign: Int32Array;
  /** The blocks in order, and each block's place among them. */
  private readonly row: Int32Array;
  private readonly moved: Int32Array;
  private blockCount = 0;
  private readonly blockSize: number;
  /** Items touched so far, for the caller's count of work. */
  operations = 0;

  /** Takes `nodes` over. One `rearrange` may list at most `maxSegments` segments. */
  constructor(nodes: Int32Array, maxSegments: number) {
    this.size = nodes.length;
    this.nodeAt = nodes;
    this.spare = new Int32Array(this.size);
    this.slotOf = new Int32Array(this.size);
    this.blockOf = new Int32Array(this.size);
    this.blockSize = Math.ceil(Math.sqrt(this.size));
    const capacity = 5 * this.blockSize + 2 * maxSegments;
    this.low = new Int32Array(capacity);
    this.high = new Int32Array(capacity);
    this.base = new Int32Array(capacity);
    this.sign = new Int32Array(capacity);
    this.row = new Int32Array(capacity);
    this.moved = new Int32Array(capacity);
    this.cutEvenly();
  }

  positionOf(node: number): number {
    const block = this.blockOf[node];
    return this.base[block] + this.sign[block] * this.slotOf[node];
  }

  /** The nodes in order; stale after the next change. */
  nodes(): Int32Array {
    const { nodeAt, spare, low, high, base, sign } = this;
    for (let block = 0; block < this.blockCount; block++) {
      const step = sign[block];
      for (let slot = low[block], last = high[block], at = base[block] + step * slot; slot <= last; slot++) {
        spare[at] = nodeAt[slot];
        at += step;
      }
    }
    return spare;
  }

  /**
   * Lays `count` segments one after another, each from position `segments[2 * i]` to `segments[2 * i + 1]`,
   * which may run backwards. Together they must cover the positions `first..last` once.
   */
  rearrange(segments: Int32Array, count: number, first: number, last: number): void {
    const { row, moved, low, high, base, sign } = this;
    if (this.blockCount + count + 1 > row.length) this.rebuild();
    for (let i = 0; i < count; i++) this.splitBefore(Math.min(segments[2 * i], segments[2 * i + 1]));
    if (last + 1 < this.size) this.splitBefore(last + 1);

    let movedCount = 0;
    for (let i = 0; i < count; i++) {
      const from = this.placeHolding(segments[2 * i]);
      const to = this.placeHolding(segments[2 * i + 1]);
      if (segments[2 * i] <= segments[2 * i + 1]) for (let at = from; at <= to; at++) moved[movedCount++] = row[at];
      else for (let at = from; at >= to; at--) moved[movedCount++] = ~row[at];
    }
    const place = this.placeHolding(first);
    for (let i = 0, position = first; i < movedCount; i++) {
      const block = moved[i] < 0 ? ~moved[i] : moved[i];
      if (moved[i] < 0) sign[block] = -sign[block];
      base[block] = sign[block] > 0 ? position - low[block] : position + high[block];
      position += high[block] - low[block] + 1;
      row[place + i] = block;
    }
    this.operations += 2 * movedCount + 60 * count;
  }

  private startOf(block: number): number {
    return this.sign[block] > 0 ? this.base[block] + this.low[block] : this.base[block] - this.high[block];
  }

  /** The place in `row` of the block that holds a position. */
  private placeHolding(position: number): number {
    let from = 0;
    for (let to = this.blockCount - 1; from < to; ) {
      const middle = (from + to + 1) >> 1;
      if (this.startOf(this.row[middle]) <= position) from = middle;
      else to = middle - 1;
    }
    return from;
  }

  /** Makes a block begin at `position`. The smaller half gets the new name. */
  private splitBefore(position: number): void {
    const { row, low, high, base, sign, nodeAt, blockOf } = this;
    const place = this.placeHolding(position);
    const block = row[place];
    if (this.startOf(block) === position) return;
    const forwards = sign[block] > 0;
    const upper = forwards ? position - base[block] : base[block] - position + 1;
    const half = this.blockCount++;
    const takesLower = upper - low[block] <= high[block] - upper;
    base[half] = base[block];
    sign[half] = sign[block];
    low[half] = takesLower ? low[block] : upper;
    high[half] = takesLower ? upper - 1 : high[block];
    if (takesLower) low[block] = upper;
    else high[block] = upper - 1;
    for (let slot = low[half], last = high[half]; slot <= last; slot++) blockOf[nodeAt[slot]] = half;
    row.copyWithin(place + 1, place, half);
    row[takesLower === forwards ? place : place + 1] = half;
    this.operations += high[half] - low[half];
  }

  private rebuild(): void {
    const nodes = this.nodes();
    this.spare = this.nodeAt;
    this.nodeAt = nodes;
    this.cutEvenly();
  }

  private cutEvenly(): void {
    const { nodeAt, slotOf, blockOf, size, blockSize } = this;
    this.blockCount = Math.ceil(size / blockSize);
    for (let block = 0; block < this.blockCount; block++) {
      const last = Math.min(size, (block + 1) * blockSize) - 1;
      this.row[block] = block;
      this.low[block] = block * blockSize;
      this.high[block] = last;
      this.base[block] = 0;
      this.sign[block] = 1;
      for (let slot = block * blockSize; slot <= last; slot++) {
        slotOf[nodeAt[slot]] = slot;
        blockOf[nodeAt[slot]] = block;
      }
    }
    this.operations += 2 * size;
  }
}
