import { BreadthFirst, middleOf } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import { clamp } from "../../graph/segments.ts";

/** With more leaves than this, one row of them is too wide to read, and the levels are bent into rings. */
const MOST_LEAVES_IN_A_ROW = 48;

/** Draws a tree level by level from its centre, giving each subtree room in proportion to its leaves. O(n). */
export function treeLayout(tree: Graph): Float64Array {
  const n = tree.vertexCount;
  const search = new BreadthFirst(tree);
  search.run(middleOf(search.longPath()));
  const { order, distance: level } = search;
  const parent = Int32Array.from({ length: n }, (_, v) => search.parentOf(v));

  const leaves = new Int32Array(n);
  for (let i = n - 1; i >= 0; i--) {
    const v = order[i];
    leaves[v] ||= 1;
    if (i > 0) leaves[parent[v]] += leaves[v];
  }
  const place = new Float64Array(n);
  const nextFree = new Int32Array(n);
  for (const v of order) {
    if (parent[v] >= 0) {
      nextFree[v] = nextFree[parent[v]];
      nextFree[parent[v]] += leaves[v];
    }
    place[v] = nextFree[v] + leaves[v] / 2;
  }

  const breadth = leaves[order[0]];
  const depth = Math.max(1, level[order[n - 1]]);
  const levelGap = clamp((0.5 * breadth) / depth, 1, 4);
  const placeGap = Math.max(1, depth / breadth);
  const points = new Float64Array(2 * n);
  for (let v = 0; v < n; v++) {
    const angle = (2 * Math.PI * place[v]) / breadth;
    points[2 * v] = breadth > MOST_LEAVES_IN_A_ROW ? level[v] * Math.cos(angle) : place[v] * placeGap;
    points[2 * v + 1] = breadth > MOST_LEAVES_IN_A_ROW ? level[v] * Math.sin(angle) : level[v] * levelGap;
  }
  return points;
}
