/** A growable list of 32-bit integers. `items` is replaced as it grows, and is valid up to `length`. */
export class IntList {
  items: Int32Array = new Int32Array(this.capacity);
  length = 0;

  constructor(private readonly capacity = 16) {}

  push(value: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = value;
  }

  pushPair(first: number, second: number): void {
    this.push(first);
    this.push(second);
  }

  /** Appends `values[from..to)`. */
  append(values: Int32Array, from = 0, to: number = values.length): void {
    this.reserve(to - from);
    const { items } = this;
    for (let i = from; i < to; i++) items[this.length++] = values[i];
  }

  get last(): number {
    return this.items[this.length - 1];
  }

  pop(): number {
    return this.items[--this.length];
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

/** The numbers below `count`; or those of them that pass a test. */
export function indices(count: number, isKept?: (index: number) => unknown): Int32Array {
  const all = new Int32Array(count).map((_, index) => index);
  return isKept ? all.filter(isKept) : all;
}

/** The indices with key c are `members[offsets[c]..offsets[c + 1])`, ascending. Those with a negative key are left out. */
export function groupByKey(keys: Int32Array, keyCount: number): { offsets: Int32Array; members: Int32Array } {
  const offsets = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) if (keys[i] >= 0) offsets[keys[i]]++;
  for (let key = 0; key < keyCount; key++) offsets[key + 1] += offsets[key];
  const members = new Int32Array(offsets[keyCount]);
  for (let i = keys.length - 1; i >= 0; i--) if (keys[i] >= 0) members[--offsets[keys[i]]] = i;
  return { offsets, members };
}

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}
