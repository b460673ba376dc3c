import { IntList } from "../../base/int-list.ts";
import type { Space } from "./space.ts";

const NEGLIGIBLE = 1e-3;
const PLENTY = 1e6;
const MOST_PHASES = 18;
const MOST_WORK_AT_ONCE = 15_000;
/** A little more capacity on every edge of a graph steers the search to short borders. */
const CREEP = 0.01;
/** Edges used less than this are left out. */
const LEAST_USAGE = 2e-3;

/** How often tokens cross each edge of a space, and how many of them start or end on which nodes. */
export interface FractionalPlan {
  /** One arc of each edge that may be used. `usage` is kept at those arcs. */
  readonly arcs: IntList;
  readonly usage: Float32Array;
  readonly pools: readonly { readonly nodes: number[]; readonly masses: number[]; readonly level?: number }[];
}

/** Flows through the edges that a fractional plan uses, from a few nodes to the plan's ends or to anywhere far away. */
export class LocalFlow {
  /** The nodes that the last search reached, sources first. */
  readonly reached: Int32Array;
  reachedCount = 0;
  /** Units of work, for the caller to collect. */
  work = 0;
  private readonly offsets: Int32Array;
  private readonly heads: Int32Array;
  private readonly reverse: Int32Array;
  private readonly capacity: Float64Array;
  private readonly flow: Float64Array;
  private readonly endMass: Float64Array;
  private readonly absorbed: Float64Array;
  private readonly seen: Int32Array;
  private stamp = 0;
  /** By place in `reached`: the search tree, and the flow that each subtree can take. */
  private readonly parentPlace: Int32Array;
  private readonly parentArc: Int32Array;
  private readonly amount: Float64Array;
  private readonly touchedArcs = new IntList();
  private readonly absorbers = new IntList();
  private sourceCount = 0;
  private sent = 0;

  constructor({ nodes, reverseArc, width }: Space, { arcs, usage, pools }: FractionalPlan) {
    const count = nodes.vertexCount;
    const creep = width === 1 ? CREEP : 0;
    const used = arcs.view().filter((arc) => usage[arc] + creep > LEAST_USAGE);
    const offsets = new Int32Array(count + 1);
    for (const arc of used) {
      offsets[nodes.neighbors[arc] + 1]++;
      offsets[nodes.neighbors[reverseArc[arc]] + 1]++;
    }
    for (let node = 0; node < count; node++) offsets[node + 1] += offsets[node];
    this.offsets = offsets;
    this.heads = new Int32Array(2 * used.length);
    this.reverse = new Int32Array(2 * used.length);
    this.capacity = new Float64Array(2 * used.length);
    this.flow = new Float64Array(2 * used.length);
    const next = offsets.slice();
    for (const arc of used) {
      const u = nodes.neighbors[reverseArc[arc]];
      const v = nodes.neighbors[arc];
      const there = next[u]++;
      const back = next[v]++;
      this.heads[there] = v;
      this.heads[back] = u;
      this.reverse[there] = back;
      this.reverse[back] = there;
      this.capacity[there] = this.capacity[back] = usage[arc] + creep;
    }
    this.endMass = new Float64Array(count);
    for (const pool of pools) for (const [i, node] of pool.nodes.entries()) this.endMass[node] += pool.masses[i];
    this.absorbed = new Float64Array(count);
    this.seen = new Int32Array(count);
    this.reached = new Int32Array(count);
    this.parentPlace = new Int32Array(count);
    this.parentArc = new Int32Array(count);
    this.amount = new Float64Array(count);
  }

  isUsed(node: number): boolean {
    return this.offsets[node + 1] > this.offsets[node] || this.endMass[node] > 0;
  }

  isReached(node: number): boolean {
    return this.seen[node] === this.stamp;
  }

  /** Starts a new flow from those of `nodes[from..to)` that the plan uses. Returns their number. */
  start(nodes: Int32Array, from: number, to: number): number {
    const { touchedArcs, absorbers, flow, reverse } = this;
    for (let i = 0; i < touchedArcs.length; i++) flow[touchedArcs.items[i]] = flow[reverse[touchedArcs.items[i]]] = 0;
    for (let i = 0; i < absorbers.length; i++) this.absorbed[absorbers.items[i]] = 0;
    touchedArcs.length = absorbers.length = this.sourceCount = this.sent = 0;
    for (let i = from; i < to; i++) if (this.isUsed(nodes[i])) this.reached[this.sourceCount++] = nodes[i];
    this.work += 0.3 + 0.01 * (to - from);
    return this.sourceCount;
  }

  /**
   * Sends flow until `demand` is nearly met, counting all nodes past the first `horizon` as sinks. Returns true if it
   * sticks short of `enough`; `reached` is then a set that the plan enters too seldom.
   */
  sticks(demand: number, enough: number, horizon: number): boolean {
    for (let phase = 0; phase < MOST_PHASES && this.sent < enough && this.work < MOST_WORK_AT_ONCE; phase++) {
      const expanded = this.search(horizon);
      const pushed = this.pushAlongTree(expanded, demand - this.sent);
      this.sent += pushed;
      if (pushed < 0.1 * NEGLIGIBLE) return expanded === this.reachedCount;
    }
    return false;
  }

  /** Widens the border of `reached` to carry `demand`, so that the flow goes on to the next bottleneck, if it can. */
  widen(demand: number): boolean {
    const { offsets, heads, reverse, capacity, reached, touchedArcs } = this;
    const first = touchedArcs.length;
    for (let i = 0; i < this.reachedCount; i++) {
      for (let arc = offsets[reached[i]]; arc < offsets[reached[i] + 1]; arc++) {
        if (!this.isReached(heads[arc])) touchedArcs.push(arc);
      }
    }
    this.work += 0.02 * this.reachedCount;
    const borderSize = touchedArcs.length - first;
    if (borderSize === 0) this.endMass[reached[0]] += demand - this.sent;
    for (let i = first; i < touchedArcs.length; i++) {
      const arc = touchedArcs.items[i];
      capacity[reverse[arc]] = capacity[arc] += (demand - this.sent) / borderSize;
    }
    return borderSize > 0;
  }

  /** Breadth first through spare capacity. Returns how many nodes it expanded. */
  private search(horizon: number): number {
    const { offsets, heads, capacity, flow, seen, reached, parentPlace, parentArc } = this;
    const stamp = ++this.stamp;
    let size = this.sourceCount;
    for (let i = 0; i < size; i++) seen[reached[i]] = stamp;
    let head = 0;
    let scanned = 0;
    for (; head < size && head < horizon; head++) {
      const end = offsets[reached[head] + 1];
      scanned += end - offsets[reached[head]];
      for (let arc = offsets[reached[head]]; arc < end; arc++) {
        const node = heads[arc];
        if (seen[node] === stamp || capacity[arc] - flow[arc] <= NEGLIGIBLE) continue;
        seen[node] = stamp;
        parentPlace[size] = head;
        parentArc[size] = arc;
        reached[size++] = node;
      }
    }
    this.reachedCount = size;
    this.work += 0.15 + 0.035 * size + 0.005 * scanned;
    return head;
  }

  /** The greatest flow, up to `most`, that the search tree carries. */
  private pushAlongTree(expanded: number, most: number): number {
    const { reverse, capacity, flow, endMass, absorbed, reached, parentPlace, parentArc, amount } = this;
    const { reachedCount: size, sourceCount } = this;
    for (let i = 0; i < size; i++) amount[i] = i < expanded ? endMass[reached[i]] - absorbed[reached[i]] : PLENTY;
    for (let i = size - 1; i >= sourceCount; i--) {
      if (amount[i] <= 0) continue;
      amount[i] = Math.min(amount[i], capacity[parentArc[i]] - flow[parentArc[i]]);
      amount[parentPlace[i]] += amount[i];
    }
    // On the way down, `amount` turns into what a node has left to hand on.
    let left = most;
    for (let i = 0; i < size; i++) {
      if (amount[i] <= 0) continue;
      const share = Math.min(amount[i], i < sourceCount ? left : amount[parentPlace[i]]);
      amount[i] = share;
      if (share <= 0) continue;
      if (i < sourceCount) left -= share;
      else {
        amount[parentPlace[i]] -= share;
        flow[parentArc[i]] += share;
        flow[reverse[parentArc[i]]] -= share;
        this.touchedArcs.push(parentArc[i]);
      }
      const node = reached[i];
      if (endMass[node] === 0) continue;
      const kept = Math.min(share, endMass[node] - absorbed[node]);
      if (absorbed[node] === 0) this.absorbers.push(node);
      absorbed[node] += kept;
      amount[i] -= kept;
    }
    return most - left;
  }
}
