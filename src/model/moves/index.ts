import type { Problem } from "../problem.ts";
import { GraphMoves, RestrictedMoves } from "./graph.ts";
import { HypergraphMoves } from "./hypergraph.ts";
import type { Moves } from "./moves.ts";

/** The moves of the problem's model. They keep scratch space, so a `visit` must not call back into the same `Moves`. */
export function movesOf(problem: Problem): Moves {
  const { graph, model, hypergraph, agents } = problem;
  if (model === "hypergraph" && hypergraph) return new HypergraphMoves(hypergraph, graph, agents);
  return model === "restricted" ? new RestrictedMoves(problem, agents) : new GraphMoves(problem, agents);
}
