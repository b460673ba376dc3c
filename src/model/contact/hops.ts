import { IntList } from "../../base/int-list.ts";
import { BreadthFirst, UNREACHED } from "../../graph/breadth-first.ts";
import { type Graph, hasEdge } from "../../graph/graph.ts";
import type { Contact } from "./contact.ts";

/** With more neighbours than this for each agent, it is quicker to ask for the agents among them. */
const HUB_DEGREE_PER_AGENT = 8;

/**
 * Contact within a number of edges. It tests a team by a signal that each agent relays at full strength and each edge weakens.
 * It stops once all have heard, so a close team is cheap at any range, and it counts its effort.
 */
export class HopContact implements Contact {
  effort = 0;
  private readonly range: number;
  /** The edges that the signal can still cross from each vertex. */
  private readonly strength = new Int32Array(this.graph.vertexCount);
  private readonly isAgent = new Uint8Array(this.graph.vertexCount);
  /** A vertex enters again when a stronger signal reaches it. */
  private readonly queue = new IntList();
  private unheard = 0;
  /** Each keeps its last search, which a question about the same vertex carries on. */
  private ball?: BreadthFirst;
  private baseBall?: BreadthFirst;

  constructor(
    private readonly graph: Graph,
    range: number,
    private readonly base?: number,
  ) {
    this.range = Math.min(range, graph.vertexCount);
  }

  hears(u: number, v: number): boolean {
    if (this.range === 1) return u === v || hasEdge(this.graph, u, v);
    this.ball ??= new BreadthFirst(this.graph);
    return this.search(this.ball, u, v).distance[v] !== UNREACHED;
  }

  hearsBase(v: number): boolean {
    const ball = this.searchFromBase(v);
    return ball !== undefined && ball.distance[v] !== UNREACHED;
  }

  around(v: number, out: IntList): void {
    this.ball ??= new BreadthFirst(this.graph);
    const { order, reached } = this.search(this.ball, v, -1);
    out.append(order, 1, reached);
  }

  aroundBase(out: IntList): void {
    const ball = this.searchFromBase(-1);
    if (ball) out.append(ball.order, 0, ball.reached);
  }

  connects(team: Int32Array): boolean {
    const { graph, strength, isAgent, queue, base } = this;
    if (base !== undefined && base < 0) return false;
    const { offsets, neighbors } = graph;
    const hubDegree = HUB_DEGREE_PER_AGENT * team.length;
    for (const v of team) isAgent[v] = 1;
    this.unheard = team.length;
    this.send(base ?? team[0], this.range);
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
    while (queue.length > 0) strength[queue.pop()] = 0;
    return this.unheard === 0;
  }

  private searchFromBase(target: number): BreadthFirst | undefined {
    if (this.base === undefined || this.base < 0) return undefined;
    this.baseBall ??= new BreadthFirst(this.graph);
    return this.search(this.baseBall, this.base, target);
  }

  /** Searches out to the range, or until it has reached `target`, unless that is -1. */
  private search(ball: BreadthFirst, source: number, target: number): BreadthFirst {
    if (ball.reached === 0 || ball.order[0] !== source) ball.run(source, 0);
    while (target < 0 || ball.distance[target] === UNREACHED) {
      const before = ball.reached;
      if (ball.expandTo(this.range, 2 * before) === before) break;
      this.effort += ball.reached - before;
    }
    return ball;
  }

  private send(v: number, arriving: number): void {
    const leaving = this.isAgent[v] ? this.range : arriving;
    if (leaving <= this.strength[v]) return;
    this.unheard -= this.isAgent[v];
    this.strength[v] = leaving;
    this.queue.push(v);
  }
}
