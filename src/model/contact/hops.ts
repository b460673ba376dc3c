import { IntList } from "../../base/int-list.ts";
import { type Graph, hasEdge } from "../../graph/graph.ts";

/** With more neighbours than this for each agent, it is quicker to ask for the agents among them. */
const HUB_DEGREE_PER_AGENT = 8;

/**
 * Tests whether a team is in contact by a signal that each agent relays at full strength and each edge weakens.
 * It stops once all have heard, so a close team is cheap at any range, and it counts its effort.
 */
export class HopContact {
  /** The arcs looked at so far. */
  effort = 0;

  private readonly graph: Graph;
  private readonly range: number;
  /** The edges that the signal can still cross from each vertex. */
  private readonly strength: Int32Array;
  private readonly isAgent: Uint8Array;
  /** A vertex enters again when a stronger signal reaches it. */
  private readonly queue = new IntList();
  private unheard = 0;

  constructor(graph: Graph, range: number) {
    this.graph = graph;
    this.range = Math.min(range, graph.vertexCount);
    this.strength = new Int32Array(graph.vertexCount);
    this.isAgent = new Uint8Array(graph.vertexCount);
  }

  /** The vertices must be distinct. */
  reachesAll(team: Int32Array): boolean {
    const { graph, strength, isAgent, queue } = this;
    const { offsets, neighbors } = graph;
    const hubDegree = HUB_DEGREE_PER_AGENT * team.length;
    for (const v of team) isAgent[v] = 1;
    this.unheard = team.length;
    this.send(team[0], 0);
    for (let head = 0; head < queue.length && this.unheard > 0; head++) {
      const u = queue.items[head];
      const degree = offsets[u + 1] - offsets[u];
      if (strength[u] === 1 && degree > hubDegree) {
        this.effort += hubDegree;
        for (const v of team) if (hasEdge(graph, u, v)) this.send(v, 0);
      } else {
        this.effort += degree;
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) this.send(neighbors[arc], strength[u] - 1);
      }
    }
    for (const v of team) isAgent[v] = 0;
    while (queue.length > 0) strength[queue.items[--queue.length]] = 0;
    return this.unheard === 0;
  }

  private send(v: number, arriving: number): void {
    const leaving = this.isAgent[v] ? this.range : arriving;
    if (leaving <= this.strength[v]) return;
    this.unheard -= this.isAgent[v];
    this.strength[v] = leaving;
    this.queue.push(v);
  }
}
