import { IntList } from "../base/int-list.ts";
import { eulerTrail } from "../graph/euler-trail.ts";
import type { Graph } from "../graph/graph.ts";
import { matchByDistance } from "../graph/matching/alternating-forest.ts";
import type { RootedTree } from "../graph/rooted-tree.ts";
import { PathFinder } from "../graph/shortest-path.ts";
import { isTree } from "../graph/spanning-tree.ts";
import { walkTree } from "./tree.ts";

// The matching looks at each arc a few times on a map and a few dozen times on a network with hubs. Only a hub with
// tens of thousands of odd neighbours, where the time is quadratic, has been seen to pass this allowance.
const BASE_ALLOWANCE = 200_000_000;
const ALLOWANCE_PER_ARC = 200;

export interface Trail {
  readonly vertices: Int32Array;
  /** False if the matching was too large, so that the trail goes twice over the tree instead. */
  readonly isMatched: boolean;
}

/**
 * A walk in `graph` over every edge of a tree, by Hoogeveen's (1991) form of Christofides' heuristic: all but two of
 * the tree's odd vertices are joined in pairs at the least total distance.
 *
 * @param vertexOf The vertex of `graph` that each node of the tree stands on.
 */
export function matchedTrail(
  graph: Graph,
  tree: RootedTree,
  vertexOf: Int32Array = tree.order.map((_, node) => node),
  allowance: number = BASE_ALLOWANCE + ALLOWANCE_PER_ARC * graph.neighbors.length,
): Trail {
  const twiceOver = (): Int32Array => walkTree(tree, 1).map((node) => vertexOf[node]);
  // In a tree, the cheapest matching doubles all but a longest path.
  if (isTree(graph) || vertexOf.length === 1) return { vertices: twiceOver(), isMatched: true };

  const ends = new IntList(2 * vertexOf.length);
  const isOdd = new Uint8Array(graph.vertexCount);
  const addEdge = (u: number, v: number): void => {
    ends.pushPair(u, v);
    isOdd[u] ^= 1;
    isOdd[v] ^= 1;
  };
  for (let node = 0; node < vertexOf.length; node++) {
    if (tree.parent[node] >= 0) addEdge(vertexOf[tree.parent[node]], vertexOf[node]);
  }
  const odd = vertexOf.filter((v) => isOdd[v]);
  const mates = matchByDistance(graph, odd, 2, allowance);
  if (mates.filter((mate) => mate < 0).length > 2) return { vertices: twiceOver(), isMatched: false };

  const finder = new PathFinder(graph);
  const path = new IntList();
  for (let i = 0; i < odd.length; i++) {
    if (mates[i] < i) continue;
    path.length = 0;
    path.push(odd[i]);
    finder.appendPath(odd[i], odd[mates[i]], path);
    for (let j = 1; j < path.length; j++) addEdge(path.items[j - 1], path.items[j]);
  }
  return { vertices: eulerTrail(graph.vertexCount, ends.view()), isMatched: true };
}

/**
 * Takes a shortest path past each stretch of a walk that does nothing new.
 *
 * @param visit Marks a vertex as visited, and says whether that was of any use.
 */
export function shortcut(graph: Graph, walk: Int32Array, visit: (v: number) => boolean): Int32Array {
  const finder = new PathFinder(graph);
  const shorter = new IntList(walk.length);
  visit(walk[0]);
  shorter.push(walk[0]);
  for (let i = 1, kept = 0; i < walk.length; i++) {
    if (!visit(walk[i])) continue;
    const from = shorter.length;
    if (kept === i - 1) shorter.push(walk[i]);
    else finder.appendPath(walk[kept], walk[i], shorter);
    for (let j = from; j < shorter.length - 1; j++) visit(shorter.items[j]);
    kept = i;
  }
  return shorter.toArray();
}

/** A `visit` for {@link shortcut}, to which each vertex is of use once. */
export function firstVisits(vertexCount: number): (v: number) => boolean {
  const visited = new Uint8Array(vertexCount);
  return (v: number): boolean => {
    const isNew = visited[v] === 0;
    visited[v] = 1;
    return isNew;
  };
}
