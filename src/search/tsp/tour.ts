import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";

/** The most legs that one exchange replaces. */
export const MAX_LEGS = 128;

/** A change of `count` legs. Legs `(ends[2i], ends[2i + 1])` go, and each end j is joined to the end `mate[j]`. */
export class Exchange {
  count = 0;
  readonly ends = new Int32Array(2 * MAX_LEGS);
  readonly mate = new Int32Array(2 * MAX_LEGS);
  /** The length of the new leg at each end. */
  readonly span = new Int32Array(2 * MAX_LEGS);

  join(i: number, j: number, span: number): void {
    this.mate[i] = j;
    this.mate[j] = i;
    this.span[i] = span;
    this.span[j] = span;
  }
}

/**
 * An order of the stops between the two gates, which stay first and last. Each leg remembers its span: the length of
 * some path between its ends. So a leg is measured only once, and an overestimate does no harm.
 */
export class Tour {
  readonly positionOf = new Int32Array(this.nodes.length);
  /** Items touched so far, for the caller's count of work. */
  operations = 0;
  /** Node v's two neighbours are `link[2v]` and `link[2v + 1]`, in no order. The gates are linked to each other. */
  readonly link = new Int32Array(2 * this.nodes.length).fill(-1);
  readonly span = new Int32Array(2 * this.nodes.length);
  length = 0;
  /** Holds every node with a leg longer than 1, and some that had one. */
  private readonly loose = new IntList();
  private readonly isLoose = new Uint8Array(this.nodes.length);
  private readonly positions = new Int32Array(2 * MAX_LEGS);
  private readonly sorted = new Int32Array(2 * MAX_LEGS);
  private readonly rank = new Int32Array(2 * MAX_LEGS);
  private readonly spare = new Int32Array(this.nodes.length);

  /**
   * `spans[i]` is the length of the leg from `nodes[i]` to `nodes[i + 1]`. Takes `nodes` over.
   * Legs that never change have a span of 0, whatever their length.
   */
  constructor(
    readonly nodes: Int32Array,
    spans: Int32Array,
  ) {
    for (let i = 0; i < nodes.length; i++) {
      const next = i + 1 < nodes.length ? nodes[i + 1] : nodes[0];
      const span = i + 1 < nodes.length ? spans[i] : 0;
      this.positionOf[nodes[i]] = i;
      this.attach(nodes[i], next, span);
      this.attach(next, nodes[i], span);
      this.length += span;
    }
  }

  /** The index in `link` and `span` of v's leg to u. */
  legOf(v: number, u: number): number {
    return this.link[2 * v] === u ? 2 * v : 2 * v + 1;
  }

  /** One of v's two legs, at random and more likely the longer, but never the one to `partner`. */
  pickLeg(v: number, partner: number, random: Random): number {
    const { span } = this;
    if (partner >= 0) return this.legOf(v, partner) ^ 1;
    const first = Math.max(0, span[2 * v] - 1);
    const both = first + Math.max(0, span[2 * v + 1] - 1);
    return (both > 0 ? random.below(both) < first : random.below(2) === 0) ? 2 * v : 2 * v + 1;
  }

  /** A random node with a leg longer than 1, or -1. */
  pickLoose(random: Random): number {
    const { loose, span } = this;
    while (loose.length > 0) {
      const i = random.below(loose.length);
      const v = loose.items[i];
      if (span[2 * v] > 1 || span[2 * v + 1] > 1) return v;
      this.isLoose[v] = 0;
      loose.items[i] = loose.pop();
    }
    return -1;
  }

  /** Makes an exchange, which must leave one tour. */
  apply(exchange: Exchange): void {
    const { count, ends, mate } = exchange;
    const { link, span } = this;
    this.reorder(exchange);
    for (let i = 0; i < 2 * count; i++) {
      const leg = this.legOf(ends[i], ends[i ^ 1]);
      link[leg] = -1;

      if (i & 1) this.length -= span[leg];
    }
    for (let i = 0; i < 2 * count; i++) {
      this.attach(ends[i], ends[mate[i]], exchange.span[i]);
      if (i < mate[i]) this.length += exchange.span[i];
    }
  }

  private attach(v: number, u: number, span: number): void {
    const leg = this.legOf(v, -1);
    this.link[leg] = u;
    this.span[leg] = span;
    if (span <= 1 || this.isLoose[v]) return;
    this.isLoose[v] = 1;
    this.loose.push(v);
  }

  private reorder({ count, ends, mate }: Exchange): void {
    const { positions, sorted, rank, nodes, positionOf, spare } = this;
    for (let i = 0; i < 2 * count; i++) positions[i] = positionOf[ends[i]];
    // Sorted along the tour, the ends 2j + 1 and 2j + 2 bound a segment that stays whole.
    for (let leg = 0; leg < count; leg++) {
      const earlier = positions[2 * leg] < positions[2 * leg + 1] ? 2 * leg : 2 * leg + 1;
      let at = 2 * leg;
      for (; at > 0 && positions[sorted[at - 2]] > positions[earlier]; at -= 2) {
        sorted[at] = sorted[at - 2];
        sorted[at + 1] = sorted[at - 1];
      }
      sorted[at] = earlier;
      sorted[at + 1] = earlier ^ 1;
    }
    for (let i = 0; i < 2 * count; i++) rank[sorted[i]] = i;
    const [first, end] = [positions[sorted[1]], positions[sorted[2 * count - 1]]];
    spare.set(nodes.subarray(first, end), first);
    for (let at = first, leaving = sorted[0]; at < end; ) {
      const entering = mate[leaving];
      const direction = rank[entering] & 1 ? 1 : -1;
      leaving = sorted[rank[entering] + direction];
      for (let from = positions[entering], stop = positions[leaving] + direction; from !== stop; from += direction) {
        nodes[at] = spare[from];
        positionOf[spare[from]] = at++;
      }
    }
    this.operations += (end - first) / 2 + 60 * count;
  }
}
