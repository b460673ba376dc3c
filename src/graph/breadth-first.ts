import { ITEMS_PER_SLICE, ITEMS_PER_UNIT, type Sliced } from "../base/work.ts";
import type { Graph } from "./graph.ts";

export const UNREACHED = -1;

/**
 * A breadth-first search that can be run again and again on one graph, each time at the cost of what it reaches.
 * After a run, `order[0..reached)` lists the vertices reached, nearest first.
 */
export class BreadthFirst {
  /** Hops from the nearest source, or {@link UNREACHED}. */
  readonly distance = new Int32Array(this.graph.vertexCount).fill(UNREACHED);
  readonly order = new Int32Array(this.graph.vertexCount);
  reached = 0;
  private head = 0;

  constructor(private readonly graph: Graph) {}

  /** Searches from one vertex, out to `depth` hops. Returns how many vertices it reached. */
  run(source: number, depth: number = Infinity): number {
    this.clear();
    this.addSource(source);
    return this.expandTo(depth);
  }

  /** The same from many, and only until at least `count` vertices are reached. */
  runFrom(sources: Iterable<number>, depth = Infinity, count?: number): number {
    this.clear();
    for (const v of sources) this.addSource(v);
    return this.expandTo(depth, count);
  }

  private clear(): void {
    const { distance, order } = this;
    for (let i = 0; i < this.reached; i++) distance[order[i]] = UNREACHED;
    this.reached = 0;
    this.head = 0;
  }

  private addSource(v: number): void {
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
      this.expandTo(Infinity, this.reached + 1);
    }
    return this.distance[target];
  }

  /** Goes on until it has reached a vertex that is wanted, and returns the nearest such; or -1. */
  nearest(isWanted: (v: number) => unknown): number {
    for (let at = 0; at < this.reached || at < this.expandTo(Infinity, at + 16); at++)
      if (isWanted(this.order[at])) return this.order[at];
    return -1;
  }

  /** Searches from v, and returns the farthest vertex; of those marked in `among`, if that is given. */
  farthestFrom(v: number, among?: Uint8Array): number {
    let at = this.run(v) - 1;
    while (at > 0 && among?.[this.order[at]] === 0) at--;
    return this.order[at];
  }

  /** A long shortest path, by two sweeps. In a tree it is a longest one. */
  longPath(among?: Uint8Array): number[] {
    return this.pathFrom(this.farthestFrom(this.farthestFrom(0, among), among));
  }

  /** A shortest path from the reached vertex v to a source. */
  pathFrom(v: number): number[] {
    const path: number[] = [];
    for (let u = v; u >= 0; u = this.parentOf(u)) path.push(u);
    return path;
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

/** A search from `sources` over the whole graph. */
export function* searchAll(graph: Graph, sources: Iterable<number>): Sliced<BreadthFirst> {
  const search = new BreadthFirst(graph);
  search.runFrom(sources, 0);
  yield* searchInSlices(search);
  return search;
}

/** Takes a search on until it has reached `target`, or without one the whole graph. */
export function* searchInSlices(search: BreadthFirst, target = -1): Sliced {
  while (search.reached < search.order.length && (target < 0 || search.distance[target] < 0)) {
    const before = search.reached;
    const more = target < 0 ? ITEMS_PER_SLICE : Math.min(before, ITEMS_PER_SLICE);
    yield (search.expandTo(Infinity, before + more) - before) / ITEMS_PER_UNIT;
  }
}

/** Whether distances are far shorter than in any map of that size, in the component of the first vertex. */
export function isSmallWorld(graph: Graph): boolean {
  const search = new BreadthFirst(graph);
  return 4 * (search.longPath().length - 1) ** 2 < search.reached;
}

/** The middle of a path. */
export const middleOf = (path: readonly number[]): number => path[(path.length - 1) >> 1];
