import type { Graph } from "../../graph/graph.ts";
import type { IntList } from "../../graph/int-list.ts";

/** Routes along a breadth-first tree, found at the cost of their length. */
export class TreeRoutes {
  private readonly parent: Int32Array;
  /** Each vertex's place in a depth-first order of the tree, and the size of its subtree. */
  private readonly place: Int32Array;
  private readonly size: Int32Array;
  private readonly vertexAt: Int32Array;
  /** For each place, a later one, round the ring, with nothing unvisited in between. */
  private readonly skip: Int32Array;

  constructor({ vertexCount: n, offsets, neighbors }: Graph) {
    const parent = new Int32Array(n).fill(-1);
    const order = new Int32Array(n);
    parent[0] = 0;
    for (let head = 0, tail = 1; tail < n; head++) {
      for (let arc = offsets[order[head]]; arc < offsets[order[head] + 1]; arc++) {
        if (parent[neighbors[arc]] >= 0) continue;
        parent[neighbors[arc]] = order[head];
        order[tail++] = neighbors[arc];
      }
    }
    this.parent = parent;
    this.size = new Int32Array(n).fill(1);
    for (let i = n - 1; i > 0; i--) this.size[parent[order[i]]] += this.size[order[i]];
    this.place = new Int32Array(n);
    this.vertexAt = new Int32Array(n);
    const used = new Int32Array(n);
    for (const v of order.subarray(1)) {
      this.place[v] = this.place[parent[v]] + 1 + used[parent[v]];
      used[parent[v]] += this.size[v];
      this.vertexAt[this.place[v]] = v;
    }
    this.skip = used.map((_, place) => (place + 1) % n);
  }

  /** Appends the path from `from` to the next open vertex in depth-first order, last vertex first. */
  findRoute(from: number, isOpen: Uint8Array, route: IntList): void {
    const { parent, place, size, vertexAt, skip } = this;
    let at = place[from];
    for (; !isOpen[vertexAt[at]]; at = skip[at]) if (!isOpen[vertexAt[skip[at]]]) skip[at] = skip[skip[at]];
    let top = vertexAt[at];
    for (; place[from] < place[top] || place[from] >= place[top] + size[top]; top = parent[top]) route.push(top);
    route.push(top);
    const climb = route.length;
    for (let v = from; v !== top; v = parent[v]) route.push(v);
    route.view().subarray(climb).reverse();
  }
}
