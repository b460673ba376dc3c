import { degree, type Graph, hasEdge } from "../../graph/graph.ts";

/** Tests whether teams are in contact, each at the cost of its own surroundings. */
export class ContactCheck {
  private readonly graph: Graph;
  private readonly agents: number;
  private readonly range: number;
  /** For each vertex in `queue`, its nearest agent; -1 for the others. */
  private readonly nearest: Int32Array;
  private readonly hops: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;
  /** A union-find forest of the agents. */
  private readonly leader: Int32Array;
  private groups = 0;

  constructor(graph: Graph, agents: number, range: number) {
    this.graph = graph;
    this.agents = agents;
    this.range = range;
    this.nearest = new Int32Array(graph.vertexCount).fill(-1);
    this.hops = new Int32Array(graph.vertexCount);
    this.queue = new Int32Array(graph.vertexCount);
    this.leader = new Int32Array(agents);
  }

  /** For the distinct vertices `tracks[at..at + k)`: the first agent outside the largest group in contact, or -1. */
  findCutOff(tracks: Int32Array, at: number): number {
    const { agents, nearest, hops, queue, leader } = this;
    for (let agent = 0; agent < agents; agent++) {
      const v = tracks[at + agent];
      queue[agent] = v;
      nearest[v] = agent;
      hops[v] = 0;
      leader[agent] = agent;
    }
    this.queued = agents;
    this.groups = agents;
    this.joinNeighbors();
    if (this.range > 1) this.joinWithinRange();
    for (let i = 0; i < this.queued; i++) nearest[queue[i]] = -1;
    if (this.groups === 1) return -1;

    const sizes = new Int32Array(agents);
    for (let agent = 0; agent < agents; agent++) sizes[this.groupOf(agent)]++;
    let largest = this.groupOf(0);
    for (let group = 0; group < agents; group++) if (sizes[group] > sizes[largest]) largest = group;
    return leader.findIndex((_, agent) => this.groupOf(agent) !== largest);
  }

  private joinNeighbors(): void {
    const { graph, agents, nearest, queue } = this;
    const { offsets, neighbors } = graph;
    for (let agent = 0; agent < agents && this.groups > 1; agent++) {
      const u = queue[agent];
      if (degree(graph, u) > 8 * agents) {
        for (let other = 0; other < agents; other++) if (hasEdge(graph, u, queue[other])) this.join(agent, other);
        continue;
      }
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        if (nearest[neighbors[arc]] >= 0) this.join(agent, nearest[neighbors[arc]]);
      }
    }
  }

  /**
   * Grows all agents' regions at once, to half the range. Wherever a path within range crosses from one region
   * into another, those regions' agents are within range too, so the groups come out the same.
   */
  private joinWithinRange(): void {
    const { range, nearest, hops, queue } = this;
    const { offsets, neighbors } = this.graph;
    for (let head = 0; head < this.queued && this.groups > 1 && 2 * hops[queue[head]] < range; head++) {
      const u = queue[head];
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (nearest[v] < 0) {
          nearest[v] = nearest[u];
          hops[v] = hops[u] + 1;
          queue[this.queued++] = v;
        } else if (hops[u] + 1 + hops[v] <= range) this.join(nearest[u], nearest[v]);
      }
    }
  }

  private groupOf(agent: number): number {
    const { leader } = this;
    let group = agent;
    while (leader[group] !== group) {
      leader[group] = leader[leader[group]];
      group = leader[group];
    }
    return group;
  }

  private join(agent: number, other: number): void {
    const a = this.groupOf(agent);
    const b = this.groupOf(other);
    if (a === b) return;
    this.leader[Math.max(a, b)] = Math.min(a, b);
    this.groups--;
  }
}
