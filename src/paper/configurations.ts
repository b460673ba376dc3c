// The paper's algorithms run to their end, so they list configurations under limits of their own, without a pause.

import { IntList } from "../base/int-list.ts";
import type { Graph } from "../graph/graph.ts";
import { Configurations } from "../model/configurations.ts";
import { movesOf } from "../model/moves/index.ts";
import type { Problem } from "../model/problem.ts";

/** Undefined, and quickly, if there are more than `most`. */
export function listAtMost(problem: Problem, most: number): Configurations | undefined {
  const moves = movesOf(problem);
  const members = new IntList();
  const add = (configuration: Int32Array): boolean => {
    members.append(configuration);
    return members.length <= most * problem.agents;
  };
  for (let v = 0; v < problem.graph.vertexCount; v++) if (!moves.listConfigurations(v, add)) return undefined;
  return new Configurations(moves, problem.agents, members.view());
}

/** For each configuration, how many have their lowest vertex on or next to it, at most: a limit on its successors. */
export function successorLimits(graph: Graph, { members, count, agents: k }: Configurations): Int32Array {
  const lowestOf = new Int32Array(graph.vertexCount);
  for (let c = 0; c < count; c++) lowestOf[members[c * k]]++;
  const nearby = lowestOf.map((sum, u) => {
    for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++) sum += lowestOf[graph.neighbors[arc]];
    return sum;
  });
  return new Int32Array(count).map((sum, c) => {
    for (let i = c * k; i < (c + 1) * k; i++) sum += nearby[members[i]];
    return Math.min(sum, count);
  });
}

/** The graph that joins configurations one step apart; undefined if it may have more than `mostArcs` arcs. */
export function stepGraph(graph: Graph, all: Configurations, mostArcs: number): Graph | undefined {
  if (successorLimits(graph, all).reduce((sum, limit) => sum + limit, 0) > mostArcs) return undefined;
  const offsets = new Int32Array(all.count + 1);
  const neighbors = new IntList();
  for (let c = 0; c < all.count; c++) {
    all.appendSuccessors(c, neighbors, Infinity);
    neighbors.items.subarray(offsets[c], neighbors.length).sort();
    offsets[c + 1] = neighbors.length;
  }
  return { vertexCount: all.count, offsets, neighbors: neighbors.view() };
}
