import { IntList } from "../../base/int-list.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { membersOf } from "../../graph/hypergraph.ts";
import type { Problem } from "../../model/problem.ts";

/** A smaller team's configuration, with agents added on the nearest vertices. Not for the hypergraph model. */
export function configurationHolding({ graph, agents }: Problem, held: Iterable<number>): Int32Array {
  const search = new BreadthFirst(graph);
  search.runFrom(held, Infinity, agents);
  return search.order.slice(0, agents);
}

/** A configuration that the start rule allows; round `preferred` if the start is free. */
export function firstConfiguration(problem: Problem, preferred: number): Int32Array {
  const { start } = problem;
  if (start.kind === "fixed") return start.vertices;
  return configurationAround(problem, start.kind === "holding" ? start.vertex : preferred);
}

export function configurationAround(problem: Problem, v: number): Int32Array {
  const { hypergraph, agents } = problem;
  if (hypergraph) return membersOf(hypergraph, Math.floor(hypergraph.members.indexOf(v) / agents));
  return configurationHolding(problem, [v]);
}

/** A configuration among `vertices`, which must hold one. Earlier vertices are preferred. */
export function configurationWithin(problem: Problem, vertices: Int32Array): Int32Array {
  const { graph, hypergraph, agents, range } = problem;
  const available = new Uint8Array(graph.vertexCount);
  for (const v of vertices) available[v] = 1;
  for (let e = 0; hypergraph && e < hypergraph.hyperedgeCount; e++) {
    if (membersOf(hypergraph, e).every((v) => available[v])) return membersOf(hypergraph, e);
  }
  const search = new BreadthFirst(graph);
  const group = new IntList();
  for (const seed of vertices) {
    if (!available[seed]) continue;
    available[seed] = 0;
    group.length = 0;
    group.push(seed);
    for (let head = 0; head < group.length && group.length < agents; head++) {
      for (const v of search.order.subarray(0, search.run(group.items[head], range))) {
        if (available[v]) group.push(v);
        available[v] = 0;
      }
    }
    if (group.length >= agents) return group.items.slice(0, agents);
  }
  throw new Error("The vertices on which the team must end hold no configuration.");
}
