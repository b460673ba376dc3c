import type { LinkedWalk, Segment } from "../segment/segment.ts";
import type { MoveRules } from "../step/stepper.ts";

/** The kinds of node. An end that is not locked is `OPEN`; a locked one is a `LINK`. */
export const CONFIGURATION = 0;
export const OPEN = 1;
export const LINK = 2;

export const HEAD = 0;
export const TAIL = 1;

/**
 * A region's walk under change: an order of nodes from `HEAD` to `TAIL`, and for each vertex the nodes that hold it.
 * Its capacity is fixed, so that no move allocates.
 */
export class Chain {
  readonly agents: number;
  readonly capacity: number;
  /** Node x holds `vertices[x * k..(x + 1) * k)`. Each of those places is a *seat*. */
  readonly vertices: Int32Array;
  readonly kind: Uint8Array;
  readonly order: Int32Array;
  /** The nodes in `order`, both ends included. */
  length = 0;

  /** Where in `order` each node was last seen. Changes elsewhere shift it, but they mostly cancel, so it is near. */
  private readonly place: Int32Array;
  /** The seats on each vertex form a doubly linked list. */
  private readonly firstSeat: Int32Array;
  private readonly nextSeat: Int32Array;
  private readonly previousSeat: Int32Array;
  private readonly spareNodes: Int32Array;
  private spareCount: number;

  constructor(rules: MoveRules, { walk, head, tail }: Segment) {
    const { agents } = rules;
    const entries = walk.length / agents;
    this.agents = agents;
    this.capacity = 2 * entries + 8 * agents + 256;
    this.vertices = new Int32Array(this.capacity * agents);
    this.kind = new Uint8Array(this.capacity);
    this.order = new Int32Array(this.capacity);
    this.place = new Int32Array(this.capacity);
    this.firstSeat = new Int32Array(rules.graph.vertexCount).fill(-1);
    this.nextSeat = new Int32Array(this.vertices.length);
    this.previousSeat = new Int32Array(this.vertices.length);
    this.spareCount = this.capacity - 2;
    this.spareNodes = new Int32Array(this.spareCount);
    for (let i = 0; i < this.spareCount; i++) this.spareNodes[i] = this.capacity - 1 - i;

    this.kind[HEAD] = head.kind === "locked" ? LINK : OPEN;
    this.kind[TAIL] = tail.kind === "locked" ? LINK : OPEN;
    this.order[this.length++] = HEAD;
    for (let at = 0; at < walk.length; at += agents) {
      this.order[this.length++] = walk[at] < 0 ? this.createLink(walk[at]) : this.create(walk, at);
    }
    this.order[this.length++] = TAIL;
    for (let i = 0; i < this.length; i++) this.place[this.order[i]] = i;
  }

  /** Makes a node, not yet in the order, for the configuration at `source[at]`. */
  create(source: Int32Array, at: number): number {
    const { vertices, firstSeat, nextSeat, previousSeat, agents } = this;
    const node = this.spareNodes[--this.spareCount];
    for (let i = 0, seat = node * agents; i < agents; i++, seat++) {
      const v = source[at + i];
      const next = firstSeat[v];
      vertices[seat] = v;
      nextSeat[seat] = next;
      previousSeat[seat] = -1;
      if (next >= 0) previousSeat[next] = seat;
      firstSeat[v] = seat;
    }
    return node;
  }

  /** Frees a configuration's node. The caller takes it out of the order. */
  release(node: number): void {
    const { vertices, firstSeat, nextSeat, previousSeat, agents } = this;
    for (let seat = node * agents, end = seat + agents; seat < end; seat++) {
      const next = nextSeat[seat];
      const previous = previousSeat[seat];
      if (next >= 0) previousSeat[next] = previous;
      if (previous >= 0) nextSeat[previous] = next;
      else firstSeat[vertices[seat]] = next;
    }
    this.spareNodes[this.spareCount++] = node;
  }

  /** Puts `nodes[0..count)` in place of the nodes strictly between two places. */
  replace(after: number, before: number, nodes: Int32Array, count: number): void {
    const { order, place } = this;
    const shift = count - (before - after - 1);
    if (shift !== 0) {
      order.copyWithin(before + shift, before, this.length);
      this.length += shift;
    }
    for (let i = 0; i < count; i++) {
      order[after + 1 + i] = nodes[i];
      place[nodes[i]] = after + 1 + i;
    }
  }

  /** The place of one of the nodes that hold v, chosen by `skips`; -1 if there is none. */
  placeHolding(v: number, skips: number): number {
    const { nextSeat } = this;
    const first = this.firstSeat[v];
    if (first < 0) return -1;
    let seat = first;
    for (let i = 0; i < skips; i++) seat = nextSeat[seat] < 0 ? first : nextSeat[seat];
    return this.placeOf((seat / this.agents) | 0);
  }

  private placeOf(node: number): number {
    const { order, length } = this;
    let up = Math.min(this.place[node], length - 1);
    let down = up;
    while (order[up] !== node && order[down] !== node) {
      if (up < length - 1) up++;
      if (down > 0) down--;
    }
    this.place[node] = order[up] === node ? up : down;
    return this.place[node];
  }

  toWalk(): LinkedWalk {
    const { vertices, order, agents } = this;
    const walk = new Int32Array((this.length - 2) * agents);
    for (let i = 1, at = 0; i < this.length - 1; i++) {
      for (let seat = order[i] * agents, end = seat + agents; seat < end; seat++) walk[at++] = vertices[seat];
    }
    return walk;
  }

  private createLink(mark: number): number {
    const node = this.spareNodes[--this.spareCount];
    this.kind[node] = LINK;
    this.vertices.fill(mark, node * this.agents, (node + 1) * this.agents);
    return node;
  }
}
