import { MinHeap } from "../../base/min-heap.ts";
import { degree, type Graph, hasEdge } from "../../graph/graph.ts";
import type { Problem } from "../problem.ts";

const NONE = -1;

/**
 * Assigns agents to the slots of the next configuration at least cost, by shortest augmenting paths with prices
 * (the Hungarian method). It begins with everyone waiting who can, so only agents who must leave start a search.
 * Waiting is free, a move costs more than all turns together, and a turn costs 1.
 */
export class StepAssignment {
  private readonly graph: Graph;
  private readonly agents: number;
  private readonly cellOf?: Int32Array;
  /** Each agent's last move as a difference of cells; 0 before the first. */
  private readonly heading: Int32Array;
  private readonly slotAt: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly holder: Int32Array;
  private readonly price: Float64Array;
  private readonly distance: Float64Array;
  private readonly reachedBy: Int32Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private readonly queue = new MinHeap();

  constructor({ graph, agents, grid }: Problem) {
    this.graph = graph;
    this.agents = agents;
    this.cellOf = grid?.cellOf;
    this.heading = new Int32Array(agents);
    this.slotAt = new Int32Array(graph.vertexCount).fill(NONE);
    this.from = new Int32Array(agents);
    this.to = new Int32Array(agents);
    this.slotOf = new Int32Array(agents);
    this.holder = new Int32Array(agents);
    this.price = new Float64Array(agents);
    this.distance = new Float64Array(agents).fill(Infinity);
    this.reachedBy = new Int32Array(agents);
    this.touched = new Int32Array(agents);
  }

  /** Reorders `tracks[at..at + k)` to follow the configuration before it. False, with no change, if it cannot. */
  arrange(tracks: Int32Array, at: number): boolean {
    const { agents: k, slotAt, from, to, slotOf, holder, price, cellOf, heading } = this;
    for (let i = 0; i < k; i++) {
      from[i] = tracks[at - k + i];
      to[i] = tracks[at + i];
      slotAt[to[i]] = i;
      holder[i] = NONE;
      price[i] = 0;
    }
    for (let agent = 0; agent < k; agent++) {
      slotOf[agent] = slotAt[from[agent]];
      if (slotOf[agent] !== NONE) holder[slotOf[agent]] = agent;
    }
    let placed = true;
    for (let agent = 0; agent < k && placed; agent++) if (slotOf[agent] === NONE) placed = this.place(agent);
    for (let slot = 0; slot < k; slot++) slotAt[to[slot]] = NONE;
    if (!placed) return false;

    for (let agent = 0; agent < k; agent++) {
      const v = to[slotOf[agent]];
      tracks[at + agent] = v;
      if (cellOf && v !== from[agent]) heading[agent] = cellOf[v] - cellOf[from[agent]];
    }
    return true;
  }

  private cost(agent: number, slot: number): number {
    const { cellOf, heading } = this;
    const u = this.from[agent];
    const v = this.to[slot];
    if (u === v) return 0;
    const turns = cellOf !== undefined && heading[agent] !== 0 && heading[agent] !== cellOf[v] - cellOf[u];
    return this.agents + (turns ? 2 : 1);
  }

  /** Finds `newcomer` a slot by Dijkstra's search, pushing others along. */
  private place(newcomer: number): boolean {
    const { queue, distance, holder, price, slotOf, reachedBy, touched } = this;
    let free = NONE;
    this.offerSlots(newcomer, 0);
    while (free === NONE && queue.size > 0) {
      const key = queue.leastKey;
      const slot = queue.pop();
      const agent = holder[slot];
      if (agent === NONE) free = slot;
      else if (key < distance[slot] + 1) this.offerSlots(agent, distance[slot] - this.cost(agent, slot) - price[slot]);
    }
    const length = free === NONE ? 0 : distance[free];
    for (let i = 0; i < this.touchedCount; i++) {
      const slot = touched[i];
      if (distance[slot] < length) price[slot] += length - distance[slot];
      distance[slot] = Infinity;
    }
    this.touchedCount = 0;
    queue.size = 0;
    for (let slot = free; slot !== NONE; ) {
      const agent = reachedBy[slot];
      const vacated = slotOf[agent];
      slotOf[agent] = slot;
      holder[slot] = agent;
      slot = vacated;
    }
    return free !== NONE;
  }

  private offerSlots(agent: number, base: number): void {
    const { graph, agents: k, slotAt, to } = this;
    const u = this.from[agent];
    if (slotAt[u] !== NONE) this.offer(agent, slotAt[u], base);
    if (degree(graph, u) > 8 * k) {
      for (let slot = 0; slot < k; slot++) if (hasEdge(graph, u, to[slot])) this.offer(agent, slot, base);
      return;
    }
    const { offsets, neighbors } = graph;
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      if (slotAt[neighbors[arc]] !== NONE) this.offer(agent, slotAt[neighbors[arc]], base);
    }
  }

  private offer(agent: number, slot: number, base: number): void {
    const { distance } = this;
    const length = base + this.cost(agent, slot) + this.price[slot];
    if (length >= distance[slot]) return;
    if (distance[slot] === Infinity) this.touched[this.touchedCount++] = slot;
    distance[slot] = length;
    this.reachedBy[slot] = agent;
    // Lengths are integers, so the half only breaks ties: a free slot first, since it ends the search.
    this.queue.push(slot, this.holder[slot] === NONE ? length : length + 0.5);
  }
}
