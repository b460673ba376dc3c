/** A growable list of 32-bit integers. `items` is replaced as it grows, and is valid up to `length`. */
export class IntList {
  items: Int32Array = new Int32Array(this.capacity);
  length = 0;

  constructor(private readonly capacity = 16) {}

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  /** Appends `values[from..to)`. */
  append(values: Int32Array, from = 0, to: number = values.length): void {
    this.reserve(to - from);
    const { items } = this;
    for (let i = from; i < to; i++) items[this.length++] = values[i];
  }

  /** Makes room for `extra` more items. */
  reserve(extra: number): void {
    if (this.length + extra <= this.items.length) return;
    const grown = new Int32Array(Math.max(this.length + extra, 2 * this.items.length));
    grown.set(this.items);
    this.items = grown;
  }

  /** The items without a copy; stale after the next change. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toArray(): Int32Array {
    return this.items.slice(0, this.length);
  }
}
