import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Walk } from "../../model/walk.ts";

/**
 * Draws a configuration together until it is connected at the shorter `range`. The walk starts on `team`.
 *
 * Agents are linked to the first, nearest first, and each steps towards the agent that it is linked to unless that
 * vertex is taken. So no link grows, and the shortest link that is longer than an edge shrinks.
 */
export function* contract(graph: Graph, team: Int32Array, range: number): Sliced<Walk> {
  const walk = new IntList();
  const search = new BreadthFirst(graph);
  const unlinked = new Uint8Array(graph.vertexCount);
  const taken = new Uint8Array(graph.vertexCount);
  const { offsets, neighbors } = graph;
  const linked = new IntList(team.length);
  const next = new IntList(team.length);
  const link = (v: number, towards: number): void => {
    const to = taken[towards] ? v : towards;
    unlinked[v] = 0;
    taken[to] = 1;
    linked.push(v);
    next.push(to);
  };

  for (let current = team; ; current = next.toArray()) {
    walk.append(current);
    for (const v of current) unlinked[v] = 1;
    linked.length = next.length = 0;
    link(current[0], current[0]);
    let longest = 1;
    for (let head = 0; linked.length < team.length; ) {
      if (head < linked.length) {
        const u = linked.items[head++];
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) if (unlinked[neighbors[arc]]) link(neighbors[arc], u);
        continue;
      }
      search.runFrom(linked.view(), 0);
      for (let depth = 1; head === linked.length; depth++) {
        const from = search.reached;
        for (let i = from, to = search.expandTo(depth); i < to; i++) {
          if (unlinked[search.order[i]]) link(search.order[i], search.parentOf(search.order[i]));
        }
        longest = Math.max(longest, depth);
        yield (search.reached - from) / 30;
      }
    }
    if (longest <= range) return walk.toArray();
    for (const v of next.view()) taken[v] = 0;
  }
}
