/** Circular doubly linked lists over the items `0..itemCount-1`, each item in one list at most. All in O(1). */
export class Rings {
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private readonly itemCount: number;

  constructor(itemCount: number, ringCount: number) {
    this.itemCount = itemCount;
    this.next = new Int32Array(itemCount + ringCount);
    for (let i = 0; i < this.next.length; i++) this.next[i] = i;
    this.previous = this.next.slice();
  }

  /** -1 for an empty ring. */
  first(ring: number): number {
    return this.after(this.itemCount + ring);
  }

  /** -1 after the last item. */
  after(item: number): number {
    const next = this.next[item];
    return next < this.itemCount ? next : -1;
  }

  remove(item: number): void {
    this.link(this.previous[item], this.next[item]);
    this.link(item, item);
  }

  /** Moves an item from wherever it is to the end of `ring`. */
  put(item: number, ring: number): void {
    const head = this.itemCount + ring;
    this.link(this.previous[item], this.next[item]);
    this.link(this.previous[head], item);
    this.link(item, head);
  }

  putFirst(item: number, ring: number): void {
    const head = this.itemCount + ring;
    this.link(this.previous[item], this.next[item]);
    this.link(item, this.next[head]);
    this.link(head, item);
  }

  /** Moves every item of one ring to the end of another. */
  pour(from: number, into: number): void {
    if (this.first(from) < 0) return;
    const source = this.itemCount + from;
    const head = this.itemCount + into;
    this.link(this.previous[head], this.next[source]);
    this.link(this.previous[source], head);
    this.link(source, source);
  }

  private link(left: number, right: number): void {
    this.next[left] = right;
    this.previous[right] = left;
  }
}
