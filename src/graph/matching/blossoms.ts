import { IntList, indices } from "../../base/int-list.ts";

/**
 * The nested odd sets of Edmonds' algorithm, with their dual values. A *region* is a terminal (numbered from 0) or a
 * blossom, which is an odd cycle of regions. An outermost region is known by its *lead*, one of its terminals. A blossom
 * keeps the lead of its largest child, so making or opening it relabels only the other children.
 */
export class Blossoms {
  /** For each terminal, the lead of the outermost region around it. */
  readonly leadOf: Int32Array;
  /** For each region, its lead whenever it is outermost. */
  readonly lead: Int32Array;
  /** A region's own dual value. */
  readonly radius: Int32Array;
  /** The next region round the parent's cycle, which the edge from terminal `exit` to terminal `entry` leads to. */
  readonly next: Int32Array;
  readonly exit: Int32Array;
  readonly entry: Int32Array;
  /** A blossom's largest child; -1 for a terminal. */
  readonly largestChild: Int32Array;

  private readonly outermost: Int32Array;
  private readonly size: Int32Array;
  // The radii of all regions around terminal s add up to `offset[s] + lift[leadOf[s]]`.
  private readonly offset = new Int32Array(this.terminalCount);
  private readonly lift = new Int32Array(this.terminalCount);
  private readonly unused = new IntList();
  private readonly listed = new IntList();

  constructor(private readonly terminalCount: number) {
    const capacity = terminalCount + (terminalCount >> 1);
    this.lead = indices(capacity);
    this.leadOf = this.lead.slice(0, terminalCount);
    this.outermost = this.leadOf.slice();
    this.radius = new Int32Array(capacity);
    this.next = new Int32Array(capacity);
    this.exit = new Int32Array(capacity);
    this.entry = new Int32Array(capacity);
    this.largestChild = new Int32Array(capacity).fill(-1);
    this.size = new Int32Array(capacity).fill(1);
    for (let region = capacity - 1; region >= terminalCount; region--) this.unused.push(region);
  }

  get capacity(): number {
    return this.lead.length;
  }

  /** The outermost region around a terminal. */
  around(terminal: number): number {
    return this.outermost[this.leadOf[terminal]];
  }

  /** The sum of the radii of all regions around a terminal. */
  dual(terminal: number): number {
    return this.offset[terminal] + this.lift[this.leadOf[terminal]];
  }

  grow(outermost: number, by: number): void {
    this.radius[outermost] += by;
    this.lift[this.lead[outermost]] += by;
  }

  /** Records one edge of a cycle that is about to be closed, between two terminals. */
  link(exit: number, entry: number): void {
    const region = this.around(exit);
    this.next[region] = this.around(entry);
    this.exit[region] = exit;
    this.entry[region] = entry;
  }

  /** Makes a blossom of the linked cycle through `child`. */
  close(child: number): number {
    const { next, size, lead, leadOf, lift } = this;
    const blossom = this.unused.pop();
    let largest = child;
    size[blossom] = size[child];
    for (let other = next[child]; other !== child; other = next[other]) {
      size[blossom] += size[other];
      if (size[other] > size[largest]) largest = other;
    }
    for (let other = next[largest]; other !== largest; other = next[other]) {
      const { items, length } = this.regionsWithin(other);
      for (let i = 0; i < length; i++) {
        if (items[i] >= leadOf.length) continue;
        this.offset[items[i]] += lift[lead[other]] - lift[lead[largest]];
        leadOf[items[i]] = lead[largest];
      }
    }
    this.largestChild[blossom] = largest;
    this.radius[blossom] = 0;
    lead[blossom] = lead[largest];
    this.outermost[lead[blossom]] = blossom;
    return blossom;
  }

  /** Undoes `close` for an outermost blossom. Its children keep their links. */
  open(blossom: number): void {
    const { next, lead, leadOf, lift } = this;
    const largest = this.largestChild[blossom];
    for (let other = next[largest]; other !== largest; other = next[other]) {
      const { items, length } = this.regionsWithin(other);
      for (let i = 0; i < length; i++) if (items[i] < leadOf.length) leadOf[items[i]] = lead[other];
      lift[lead[other]] = lift[lead[largest]];
      this.outermost[lead[other]] = other;
    }
    this.outermost[lead[largest]] = largest;
    this.unused.push(blossom);
  }

  /** A region and all regions inside it, in a list that the next call overwrites. */
  regionsWithin(region: number): IntList {
    const { listed, next } = this;
    listed.length = 0;
    listed.push(region);
    for (let i = 0; i < listed.length; i++) {
      const first = this.largestChild[listed.items[i]];
      if (first < 0) continue;
      listed.push(first);
      for (let child = next[first]; child !== first; child = next[child]) listed.push(child);
    }
    return listed;
  }
}
