import type { Graph } from "../graph/graph.ts";
import type { Hypergraph } from "../graph/hypergraph.ts";
import type { Grid } from "../graph/network.ts";

export type Model = "graph" | "restricted" | "hypergraph";

export type Start =
  | { readonly kind: "free" }
  /** The first configuration holds this vertex. */
  | { readonly kind: "holding"; readonly vertex: number }
  /** Agent i starts on `vertices[i]`, which form a configuration. */
  | { readonly kind: "fixed"; readonly vertices: Int32Array };

export type End =
  | { readonly kind: "free" }
  /** The last configuration is the same set as the first. */
  | { readonly kind: "start" }
  /** The last configuration is a subset of these vertices, which hold at least one configuration. */
  | { readonly kind: "within"; readonly vertices: Int32Array };

/** One feasible instance. It is immutable plain data, so it can be posted to a worker. */
export interface Problem {
  /** Connected, with at least `agents` vertices. In the hypergraph model, the graph of vertices that share a hyperedge. */
  readonly graph: Graph;
  readonly model: Model;
  /** Present in the hypergraph model: every hyperedge has `agents` members, and every vertex is in one. */
  readonly hypergraph?: Hypergraph;
  readonly agents: number;
  /** Agents at most this many edges apart are in contact. Above 1 only in the graph model. */
  readonly range: number;
  /** 1 for each vertex that must be visited. There may be none. */
  readonly required: Uint8Array;
  readonly requiredCount: number;
  readonly start: Start;
  readonly end: End;
  /** A hint for the search; it changes no rule. */
  readonly grid?: Grid;
}

/** The paper's problem on `graph`, with `rules` laid over it. Checks nothing. */
export function createProblem(
  graph: Graph,
  agents: number,
  rules: Partial<Omit<Problem, "graph" | "agents" | "requiredCount">> = {},
): Problem {
  const required = rules.required ?? new Uint8Array(graph.vertexCount).fill(1);
  let requiredCount = 0;
  for (let v = 0; v < required.length; v++) requiredCount += required[v];
  return {
    graph,
    model: rules.model ?? (rules.hypergraph ? "hypergraph" : "graph"),
    hypergraph: rules.hypergraph,
    agents,
    range: rules.range ?? 1,
    required,
    requiredCount,
    start: rules.start ?? { kind: "free" },
    end: rules.end ?? { kind: "free" },
    grid: rules.grid,
  };
}

export function requiresEveryVertex(problem: Problem): boolean {
  return problem.requiredCount === problem.graph.vertexCount;
}

/** Whether this is the paper's problem, in any model: every vertex, range 1, both ends free. */
export function hasPaperRules(problem: Problem): boolean {
  const { range, start, end } = problem;
  return requiresEveryVertex(problem) && range === 1 && start.kind === "free" && end.kind === "free";
}
