import { IntList } from "../base/int-list.ts";
import type { Graph } from "../graph/graph.ts";
import type { Grid } from "../network/network.ts";

const CACHE_BITS = 14;

/** Edges between two vertices, by A* with the grid's Manhattan distance, or breadth first. Recent answers are kept. */
export class HopDistance {
  /** The number of the last search that settled each vertex. */
  private readonly settled = new Int32Array(this.graph.vertexCount);
  private searches = 0;
  /** Vertices by estimated length, modulo 3: an edge adds 0, 1 or 2 to the estimate. */
  private readonly open = [new IntList(), new IntList(), new IntList()];
  /** Two vertices and their distance; a distance d that is only known to be exceeded is held as -d. */
  private readonly cache = new Int32Array(3 << CACHE_BITS);

  /** A directed graph lists each vertex's successors as its neighbours. */
  constructor(
    private readonly graph: Graph,
    private readonly grid?: Grid,
    private readonly isDirected = false,
  ) {}

  /** Exact up to `limit`; beyond it, a number above `limit` and no more than the distance. */
  between(a: number, b: number, limit: number): number {
    const least = this.estimate(a, b);
    if (a === b || least > limit) return least;
    const { cache } = this;
    const u = this.isDirected ? a : Math.min(a, b);
    const v = a + b - u;
    const at = 3 * (Math.imul(Math.imul(u, 0x85ebca6b) ^ v, 0x9e3779b1) >>> (32 - CACHE_BITS));
    if (cache[at] !== u || cache[at + 1] !== v || (cache[at + 2] < 0 && -cache[at + 2] < limit)) {
      cache[at] = u;
      cache[at + 1] = v;
      cache[at + 2] = this.search(u, v, limit);
    }
    return cache[at + 2] < 0 ? 1 - cache[at + 2] : cache[at + 2];
  }

  private search(from: number, to: number, limit: number): number {
    const { open, settled } = this;
    const { offsets, neighbors } = this.graph;
    const search = ++this.searches;
    for (const list of open) list.length = 0;
    let length = this.estimate(from, to);
    open[length % 3].push(from);
    for (; length <= limit && open[0].length + open[1].length + open[2].length > 0; length++) {
      for (const list = open[length % 3]; list.length > 0; ) {
        const u = list.pop();
        if (u === to) return length;
        if (settled[u] === search) continue;
        settled[u] = search;
        const next = length - this.estimate(u, to) + 1;
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
          const v = neighbors[arc];
          if (settled[v] !== search) open[(next + this.estimate(v, to)) % 3].push(v);
        }
      }
    }
    return -limit;
  }

  private estimate(u: number, v: number): number {
    if (!this.grid) return 0;
    const { cellOf, width } = this.grid;
    const rows = ((cellOf[u] / width) | 0) - ((cellOf[v] / width) | 0);
    return Math.abs(rows) + Math.abs(cellOf[u] - cellOf[v] - rows * width);
  }
}
