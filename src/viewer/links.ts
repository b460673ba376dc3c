import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import type { Graph } from "../graph/graph.ts";

/** Two agents in contact, and the edges between them. */
export type Link = readonly [agent: number, other: number, hops: number];

/**
 * Makes a function that lists the links to draw for a team: every pair of neighbours, and the shortest further links
 * that hold the team together. All pairs in range would hide the map. A call costs one search out to half the range.
 */
export function linkFinder(graph: Graph, range: number): (team: Int32Array) => Link[] {
  const { offsets, neighbors } = graph;
  const search = new BreadthFirst(graph);
  const nearestAgent = new Int32Array(graph.vertexCount);
  return (team) => {
    const { distance, order } = search;
    search.clear();
    for (const v of team) search.addSource(v);
    const reached = order.subarray(0, search.expandTo(range >> 1));
    reached.forEach((v, i) => {
      nearestAgent[v] = i < team.length ? i : nearestAgent[search.parentOf(v)];
    });

    // A shortest tree of links uses only pairs whose nearest ground touches (Mehlhorn, 1988).
    const touching: Link[] = [];
    for (const u of reached) {
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        const hops = distance[u] + 1 + distance[v];
        if (distance[v] === UNREACHED || nearestAgent[u] >= nearestAgent[v] || hops > range) continue;
        touching.push([nearestAgent[u], nearestAgent[v], hops]);
      }
    }
    let groups = team.map((_, agent) => agent);
    return touching
      .sort((a, b) => a[2] - b[2])
      .filter(([agent, other, hops]) => {
        const [kept, merged] = [groups[agent], groups[other]];
        if (kept !== merged) groups = groups.map((group) => (group === merged ? kept : group));
        return kept !== merged || hops === 1;
      });
  };
}
