import { type Hypergraph, incidenceOf } from "../graph/hypergraph.ts";
import type { Problem } from "../team/problem.ts";
import type { Walk } from "../team/walk.ts";
import { type SetSystem, walkGreedyCover } from "./connected-cover.ts";

function shiftSystem(hypergraph: Hypergraph, agents: number): SetSystem {
  const { offsets, hyperedges } = incidenceOf(hypergraph);
  return {
    vertexCount: hypergraph.vertexCount,
    setSize: agents,
    members: hypergraph.members,
    offerNeighbours(_set: number, fresh: Int32Array, offer: (neighbour: number) => void): void {
      for (const v of fresh) for (let i = offsets[v]; i < offsets[v + 1]; i++) offer(hyperedges[i]);
    },
  };
}

/** A quick walk through every vertex of a hypergraph, with both ends free: one start, and shifts alone. O(mk²). */
export function firstHypergraphWalk(problem: Problem): Walk {
  return walkGreedyCover(shiftSystem(problem.hypergraph as Hypergraph, problem.agents), 0);
}
