import { IntList } from "../../base/int-list.ts";
import { degree, type Graph } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { Unvisited } from "../step/unvisited.ts";

/** What a search may spend, in arcs, for each step of the routes found so far; and what it has to begin with. */
const ARCS_PER_STEP = 20;
const SPARE_ARCS = 3_000_000;
const UNSEEN = -2;
const SOURCE = -1;

/** The required vertices that a walk has yet to visit, and the way to a near one. */
export class NearestUnvisited extends Unvisited {
  private allowance: number = SPARE_ARCS + 4 * this.problem.graph.neighbors.length;
  private readonly graph: Graph = this.problem.graph;
  /** No arc of a vertex before this one leads to an unvisited vertex. */
  private readonly firstOpenArc: Int32Array = this.problem.graph.offsets.slice();
  private readonly cameFrom = new Int32Array(this.problem.graph.vertexCount).fill(UNSEEN);
  private readonly queue = new IntList();

  constructor(private readonly problem: Problem) {
    super(problem);
  }

  /** Among a few unvisited neighbours of v, the one with the fewest of its own; or -1. */
  loneliestNeighbor(v: number): number {
    const { isOpen, openNeighbors, firstOpenArc } = this;
    const { offsets, neighbors } = this.graph;
    if (openNeighbors[v] === 0) return -1;
    while (!isOpen[neighbors[firstOpenArc[v]]]) firstOpenArc[v]++;
    let best = neighbors[firstOpenArc[v]];
    for (let arc = firstOpenArc[v] + 1, end = Math.min(offsets[v + 1], arc + 16); arc < end; arc++) {
      if (isOpen[neighbors[arc]] && openNeighbors[neighbors[arc]] < openNeighbors[best]) best = neighbors[arc];
    }
    return best;
  }

  /**
   * Fills `route` with a shortest path from the team, which is next to no unvisited vertex, towards one; last vertex first.
   * Finds none when searching has cost too much, as it does round hubs. So the time is linear in the walk.
   */
  findRoute(team: Int32Array, route: IntList): void {
    const { cameFrom, queue } = this;
    queue.length = route.length = 0;
    for (const v of team) {
      cameFrom[v] = SOURCE;
      queue.push(v);
    }
    const found = this.searchForOpenNeighbor();
    for (let v = found; v >= 0; v = cameFrom[v]) route.push(v);
    for (let i = 0; i < queue.length; i++) cameFrom[queue.items[i]] = UNSEEN;
    this.allowance += ARCS_PER_STEP * Math.max(1, route.length);
  }

  private searchForOpenNeighbor(): number {
    const { cameFrom, queue, openNeighbors, graph } = this;
    const { offsets, neighbors } = graph;
    for (let head = 0; this.operations + degree(graph, queue.items[head]) <= this.allowance; head++) {
      const u = queue.items[head];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        this.operations++;
        if (cameFrom[v] !== UNSEEN) continue;
        cameFrom[v] = u;
        queue.push(v);
        if (openNeighbors[v] > 0) return v;
      }
    }
    return -1;
  }
}
