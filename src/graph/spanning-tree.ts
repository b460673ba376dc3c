import { degree, edgeCount, type Graph } from "./graph.ts";
import { hangFromLongestPath, type RootedTree } from "./rooted-tree.ts";

const UNSEEN = -2;

export function isTree(connected: Graph): boolean {
  return edgeCount(connected) === connected.vertexCount - 1;
}

/** The spanning tree of a connected graph that holds `path`, and joins all else to it by shortest paths. O(n + m). */
export function breadthFirstTree(graph: Graph, path: ArrayLike<number> = [0]): RootedTree {
  const { vertexCount, offsets, neighbors } = graph;
  const parent = new Int32Array(vertexCount).fill(UNSEEN);
  const order = new Int32Array(vertexCount);
  order.set(path);
  for (let i = 0; i < path.length; i++) parent[path[i]] = i > 0 ? path[i - 1] : -1;
  for (let head = 0, size = path.length; head < size && size < vertexCount; head++) {
    const u = order[head];
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const v = neighbors[arc];
      if (parent[v] !== UNSEEN) continue;
      parent[v] = u;
      order[size++] = v;
    }
  }
  return { parent, order };
}

/**
 * A depth-first spanning tree of a connected graph, with few leaves: the search goes on to the neighbour that has the
 * fewest ways left (Warnsdorff's rule), so it seldom strands a vertex. O(n + m).
 *
 * @param mate Disjoint edges that the tree must hold, as each vertex's other end or -1.
 */
export function depthFirstTree(graph: Graph, mate?: Int32Array): RootedTree {
  const { vertexCount, offsets, neighbors } = graph;
  const parent = new Int32Array(vertexCount).fill(UNSEEN);
  const order = new Int32Array(vertexCount);
  const cursor = offsets.slice();
  const waysLeft = new Int32Array(vertexCount);
  let next = 0;
  for (let v = 0; v < vertexCount; v++) {
    waysLeft[v] = degree(graph, v);
    if (waysLeft[v] < waysLeft[next]) next = v;
  }

  for (let size = 0, u = -1; ; ) {
    parent[next] = u;
    u = next;
    order[size++] = u;
    if (size === vertexCount) return { parent, order };
    next = -1;
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const v = neighbors[arc];
      waysLeft[v]--;
      if (parent[v] === UNSEEN && (next < 0 || waysLeft[v] < waysLeft[next])) next = v;
    }
    if (mate && mate[u] >= 0 && parent[mate[u]] === UNSEEN) next = mate[u];
    // On the way back any neighbour will do: choosing again would take quadratic time at a hub.
    while (next < 0) {
      if (cursor[u] === offsets[u + 1]) u = parent[u];
      else if (parent[neighbors[cursor[u]]] === UNSEEN) next = neighbors[cursor[u]];
      else cursor[u]++;
    }
  }
}

/** A spanning tree of a connected graph with one long path, and shallow branches off it. O(n + m). */
export function longSpanningTree(graph: Graph): RootedTree {
  if (isTree(graph)) return breadthFirstTree(graph);
  return breadthFirstTree(graph, hangFromLongestPath(depthFirstTree(graph)).spine);
}
