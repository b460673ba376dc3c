import { IntList } from "../../../base/int-list.ts";
import { inSlices, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import { buildGraph, type Graph } from "../../../graph/graph.ts";
import type { Oracles } from "../oracles.ts";

/** Two ways to the base are compared this share of a link's span back from their ends. */
const LOOK_BACK = 0.8;

/**
 * The graph without the edges whose ends reach `root` round different sides of a large obstacle. To cross one, a chain
 * of relays must be drawn back and laid anew, so a tour that avoids them finishes one branch before the next.
 */
export function* withoutCrossings({ problem, links, table, span, radius }: Oracles, root: number): Sliced<Graph> {
  const { vertexCount: n, offsets, neighbors } = problem.graph;
  const back = Math.ceil(LOOK_BACK * (links.isPath ? span : Math.min(span, radius)));
  const search = new BreadthFirst(problem.graph);
  search.run(root);
  const parent = new Int32Array(n).map((_, v) => (v === root ? v : search.parentOf(v)));
  let ancestor = new Int32Array(n).map((_, v) => v);
  for (let left = back, jump = parent; left > 0; left >>= 1) {
    const up = jump;
    if (left & 1) ancestor = ancestor.map((v) => up[v]);
    jump = up.map((v) => up[v]);
  }
  const ends = new IntList();
  yield* inSlices(0, n, (u) => {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = neighbors[arc];
      if (v < u) continue;
      if (parent[u] !== v && parent[v] !== u) {
        table.makeRoom();
        table.prepare(ancestor[u]);
        const isNear = links.isPath
          ? links.excess(ancestor[u], ancestor[v]) <= 0
          : table.between(ancestor[u], ancestor[v]) <= radius;
        if (!isNear) continue;
      }
      ends.push(u);
      ends.push(v);
    }
  });
  return buildGraph(n, ends.view());
}
