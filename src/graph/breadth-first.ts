import type { Graph } from "./graph.ts";

export const UNREACHED = -1;

/**
 * A breadth-first search that can be run again and again on one graph, each time at the cost of what it reaches.
 * After a run, `order[0..reached)` lists the vertices reached, nearest first.
 */
export class BreadthFirst {
  /** Hops from the nearest source, or {@link UNREACHED}. */
  readonly distance: Int32Array;
  readonly order: Int32Array;
  reached = 0;
  private head = 0;
  private readonly graph: Graph;

  constructor(graph: Graph) {
    this.graph = graph;
    this.distance = new Int32Array(graph.vertexCount).fill(UNREACHED);
    this.order = new Int32Array(graph.vertexCount);
  }

  /** Searches from one vertex, out to `depth` hops. Returns how many vertices it reached. */
  run(source: number, depth: number = Number.POSITIVE_INFINITY): number {
    this.clear();
    this.addSource(source);
    return this.expandTo(depth);
  }

  clear(): void {
    const { distance, order } = this;
    for (let i = 0; i < this.reached; i++) distance[order[i]] = UNREACHED;
    this.reached = 0;
    this.head = 0;
  }

  /** Call between `clear` and the first expansion. */
  addSource(v: number): void {
    if (this.distance[v] !== UNREACHED) return;
    this.distance[v] = 0;
    this.order[this.reached++] = v;
  }

  /** Goes on until every vertex within `depth` hops is reached, or at least `count` vertices are. */
  expandTo(depth: number, count: number = this.graph.vertexCount): number {
    const { distance, order } = this;
    const { offsets, neighbors } = this.graph;
    let { head, reached } = this;
    for (; head < reached && reached < count && distance[order[head]] < depth; head++) {
      const u = order[head];
      const next = distance[u] + 1;
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (distance[v] !== UNREACHED) continue;
        distance[v] = next;
        order[reached++] = v;
      }
    }
    this.head = head;
    this.reached = reached;
    return reached;
  }

  /** Goes on until `target` is reached, and returns its distance; {@link UNREACHED} in another component. */
  expandUntil(target: number): number {
    while (this.distance[target] === UNREACHED && this.head < this.reached) {
      this.expandTo(Number.POSITIVE_INFINITY, this.reached + 1);
    }
    return this.distance[target];
  }

  /** A neighbour of the reached vertex v that is one hop nearer the sources, or -1 for a source. */
  parentOf(v: number): number {
    const { offsets, neighbors } = this.graph;
    if (this.distance[v] === 0) return -1;
    let arc = offsets[v];
    while (this.distance[neighbors[arc]] !== this.distance[v] - 1) arc++;
    return neighbors[arc];
  }
}
