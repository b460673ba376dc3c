import type { Graph } from "./graph.ts";

/**
 * The blocks (bridges and largest 2-connected parts) of a connected graph, hung from a root. A block's top is its
 * vertex nearest the root; its other vertices are its members. Blocks are numbered so that each comes after all below it.
 */
export interface Blocks {
  readonly count: number;
  readonly topOf: Int32Array;
  /** The members of block b are `members[offsets[b]..offsets[b + 1])`. */
  readonly offsets: Int32Array;
  readonly members: Int32Array;
}

/** Method: Hopcroft and Tarjan (1973). O(n + m). */
export function findBlocks(graph: Graph, root: number): Blocks {
  const { vertexCount: n, neighbors } = graph;
  const topOf = new Int32Array(n);
  const offsets = new Int32Array(n);
  const members = new Int32Array(n - 1);
  const entered = new Int32Array(n);
  const low = new Int32Array(n);
  const nextArc = graph.offsets.slice(0, n);
  const path = new Int32Array(n);
  // Vertices that wait for their block are stacked from the end of `members`, which fills from its start.
  let waiting = n - 1;
  let placed = 0;
  let count = 0;
  let clock = 1;
  path[0] = root;
  entered[root] = low[root] = clock;
  for (let depth = 0; ; ) {
    const u = path[depth];
    if (nextArc[u] < graph.offsets[u + 1]) {
      const v = neighbors[nextArc[u]++];
      if (entered[v] === 0) {
        entered[v] = low[v] = ++clock;
        members[--waiting] = path[++depth] = v;
      } else if (entered[v] < low[u]) low[u] = entered[v];
      continue;
    }
    if (depth === 0) return { count, topOf, offsets, members };
    const parent = path[--depth];
    if (low[u] < low[parent]) low[parent] = low[u];
    if (low[u] < entered[parent]) continue;
    do members[placed++] = members[waiting++];
    while (members[placed - 1] !== u);
    topOf[count++] = parent;
    offsets[count] = placed;
  }
}
