import { IntList } from "../base/int-list.ts";
import { degree, type Graph } from "./graph.ts";

/** One of the two searches. Its frontier is `order[head..]`, which has `frontierArcs` arcs. */
interface Side {
  readonly mark: number;
  readonly order: IntList;
  head: number;
  frontierArcs: number;
}

/** Finds many shortest paths in one connected graph, each by a search from both ends at the cost of what it reaches. */
export class PathFinder {
  private readonly graph: Graph;
  private readonly reachedBy: Uint8Array;
  private readonly parent: Int32Array;
  private readonly forward: Side = { mark: 1, order: new IntList(), head: 0, frontierArcs: 0 };
  private readonly backward: Side = { mark: 2, order: new IntList(), head: 0, frontierArcs: 0 };

  constructor(graph: Graph) {
    this.graph = graph;
    this.reachedBy = new Uint8Array(graph.vertexCount);
    this.parent = new Int32Array(graph.vertexCount);
  }

  /** Appends a shortest path between two different vertices to `path`, without `from`. */
  appendPath(from: number, to: number, path: IntList): void {
    const { forward, backward } = this;
    this.begin(forward, from);
    this.begin(backward, to);
    while (!this.expand(forward.frontierArcs <= backward.frontierArcs ? forward : backward, path));
    for (let i = 0; i < forward.order.length; i++) this.reachedBy[forward.order.items[i]] = 0;
    for (let i = 0; i < backward.order.length; i++) this.reachedBy[backward.order.items[i]] = 0;
  }

  private begin(side: Side, end: number): void {
    side.order.length = 0;
    side.head = 0;
    side.frontierArcs = 0;
    this.reach(side, end, -1);
  }

  private reach(side: Side, v: number, parent: number): void {
    this.reachedBy[v] = side.mark;
    this.parent[v] = parent;
    side.order.push(v);
    side.frontierArcs += degree(this.graph, v);
  }

  /** Searches one level further. If the sides meet, writes the path and returns true. */
  private expand(side: Side, path: IntList): boolean {
    const { offsets, neighbors } = this.graph;
    side.frontierArcs = 0;
    for (const levelEnd = side.order.length; side.head < levelEnd; side.head++) {
      const u = side.order.items[side.head];
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (this.reachedBy[v] === 0) this.reach(side, v, u);
        if (this.reachedBy[v] === side.mark) continue;
        if (side === this.forward) this.write(u, v, path);
        else this.write(v, u, path);
        return true;
      }
    }
    return false;
  }

  private write(lastForward: number, firstBackward: number, path: IntList): void {
    const { parent } = this;
    const start = path.length;
    for (let v = lastForward; parent[v] >= 0; v = parent[v]) path.push(v);
    if (path.length > start + 1) path.items.subarray(start, path.length).reverse();
    for (let v = firstBackward; v >= 0; v = parent[v]) path.push(v);
  }
}
