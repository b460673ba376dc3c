import { IntList } from "../base/int-list.ts";
import { DisjointSets } from "../graph/disjoint-sets.ts";
import { buildGraph, forEachEdge, type Graph } from "../graph/graph.ts";
import type { PackedSet } from "./set-packing.ts";

/** The paper's Tr(G): a tree of distinct rungs that hold every vertex, in which neighbours are one step apart. */
export interface RungTree {
  /** Node i is the rung `rungs[2i]`, `rungs[2i + 1]`, the lower vertex first. */
  readonly rungs: Int32Array;
  readonly tree: Graph;
}

/** Builds Tr(G) for a connected graph that has an edge. Nearly O(n + m). */
export function buildRungTree(graph: Graph, sets: readonly PackedSet[]): RungTree {
  const { vertexCount, offsets, neighbors } = graph;
  const rungs = new IntList();
  const ends = new IntList();
  // Each vertex adds at most one node, and so does each link between two components.
  const components = new DisjointSets(2 * vertexCount);
  const degrees = new Int32Array(2 * vertexCount);
  const owner = new Int32Array(vertexCount).fill(-1);
  const covered = new IntList(vertexCount);

  const join = (node: number, other: number): void => {
    ends.pushPair(node, other);
    degrees[node]++;
    degrees[other]++;
    components.union(node, other);
  };
  const ownOrJoin = (node: number, v: number): void => {
    if (owner[v] >= 0) {
      join(node, owner[v]);
      return;
    }
    owner[v] = node;
    covered.push(v);
  };
  const addRung = (u: number, v: number): number => {
    const node = rungs.length / 2;
    rungs.pushPair(Math.min(u, v), Math.max(u, v));
    ownOrJoin(node, u);
    ownOrJoin(node, v);
    return node;
  };

  for (const set of sets) {
    set.rungs.forEach(([u, v], place) => {
      const node = addRung(u, v);
      if (place > 0) join(node, node - 1);
    });
  }
  if (sets.length === 0) addRung(0, neighbors[0]);
  for (let i = 0; i < covered.length; i++) {
    const u = covered.items[i];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) if (owner[neighbors[arc]] < 0) addRung(u, neighbors[arc]);
  }
  // Links between leaves come first, so that fewer odd nodes remain to be matched.
  for (const leavesWanted of [2, 1, 0]) {
    forEachEdge(graph, (u, v) => {
      const leaves = Number(degrees[owner[u]] === 1) + Number(degrees[owner[v]] === 1);
      if (leaves >= leavesWanted && components.find(owner[u]) !== components.find(owner[v])) addRung(u, v);
    });
  }
  return { rungs: rungs.view(), tree: buildGraph(rungs.length / 2, ends.view()) };
}
