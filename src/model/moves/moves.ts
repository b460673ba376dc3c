import type { Problem } from "../problem.ts";
import { GraphMoves, RestrictedMoves } from "./graph.ts";
import { HypergraphMoves } from "./hypergraph.ts";
/** Receives a configuration, ascending, in a buffer that the next call overwrites. Returning false stops the listing. */
export type Visit = (configuration: Int32Array) => boolean;

/** What a configuration and a step are in one model. All sets are given ascending. Steps are reversible. */
export interface Moves {
  /**
   * Lists each configuration whose lowest vertex is `lowest`, once; with a base, the lowest that hears the base.
   * Returns false if `visit` stopped it.
   */
  listConfigurations(lowest: number, visit: Visit): boolean;
  /** Lists each other configuration one step from `from`, once. Returns false if `visit` stopped it. */
  listSuccessors(from: Int32Array, visit: Visit): boolean;
}

/** The moves of the problem's model. They keep scratch space, so a `visit` must not call back into the same `Moves`. */
export function movesOf(problem: Problem): Moves {
  const { graph, model, hypergraph, agents } = problem;
  if (model === "hypergraph" && hypergraph) return new HypergraphMoves(hypergraph, graph, agents);
  return model === "restricted" ? new RestrictedMoves(problem, agents) : new GraphMoves(problem, agents);
}
