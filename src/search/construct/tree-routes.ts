import type { IntList } from "../../base/int-list.ts";
import { inSlices, type Sliced } from "../../base/work.ts";
import type { BreadthFirst } from "../../graph/breadth-first.ts";
/** Routes along a breadth-first tree, found at the cost of their length. */
export class TreeRoutes {
  private readonly parent = new Int32Array(this.n);
  /** Each vertex's place in a depth-first order of the tree, and the size of its subtree. */
  private readonly place = new Int32Array(this.n);
  private readonly size = new Int32Array(this.n).fill(1);
  private readonly vertexAt = new Int32Array(this.n);
  /** For each place, a later one, round the ring, with nothing unvisited in between. */
  private readonly skip = new Int32Array(this.n);

  private constructor(private readonly n: number) {}

  /** The tree of a finished search from one source. The branch that leads to `last` comes after all others. */
  static *of(search: BreadthFirst, last = -1): Sliced<TreeRoutes> {
    const { order } = search;
    const n = order.length;
    const routes = new TreeRoutes(n);
    const { parent, place, size, vertexAt, skip } = routes;
    yield* inSlices(0, n, (v) => {
      parent[v] = search.parentOf(v);
      skip[v] = (v + 1) % n;
    });
    yield* inSlices(1, n, (i) => {
      size[parent[order[n - i]]] += size[order[n - i]];
    });
    for (let v = last; v >= 0; v = parent[v]) place[v] = n - size[v];
    const used = new Int32Array(n);
    vertexAt[0] = order[0];
    yield* inSlices(1, n, (i) => {
      const v = order[i];
      if (place[v] === 0) {
        place[v] = place[parent[v]] + 1 + used[parent[v]];
        used[parent[v]] += size[v];
      }
      vertexAt[place[v]] = v;
    });
    return routes;
  }

  /** Fills an empty route with the way after `from` to the next open vertex in depth-first order, last vertex first. */
  findRoute(from: number, isOpen: Uint8Array, route: IntList): void {
    const { parent, place, size, vertexAt, skip } = this;
    let at = place[from];
    for (; !isOpen[vertexAt[at]]; at = skip[at]) if (!isOpen[vertexAt[skip[at]]]) skip[at] = skip[skip[at]];
    let top = vertexAt[at];
    for (; place[from] < place[top] || place[from] >= place[top] + size[top]; top = parent[top]) route.push(top);
    const climb = route.length;
    for (let v = from; v !== top; route.push(v)) v = parent[v];
    route.view().subarray(climb).reverse();
  }
}
