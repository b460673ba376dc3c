import { inducedSubgraph, placesOf } from "../graph/graph.ts";
import { inducedHypergraph } from "../graph/hypergraph.ts";
import { createProblem, type End, type EveryField, type Problem, type Start } from "./problem.ts";

export interface Change extends Partial<Omit<Problem, "graph" | "requiredCount">> {
  /** The vertices to keep, numbered afresh in this order. The other changes use the new numbers. */
  readonly vertices?: Int32Array;
}

/** The only maker of a problem from another. Every rule that `change` does not name carries over. */
export function subproblem(whole: Problem, { vertices, ...change }: Change): Problem {
  const part = vertices ? induced(whole, vertices) : whole;
  return createProblem(part.graph, change.agents ?? part.agents, { ...part, ...change });
}

function induced(whole: Problem, vertices: Int32Array): Omit<EveryField, "requiredCount"> {
  const { graph, hypergraph, base, points, grid } = whole;
  const places = placesOf(graph.vertexCount, vertices);
  const renumbered = <Rule extends Start | End>(rule: Rule): Rule => {
    if ("vertex" in rule) return { ...rule, vertex: places[rule.vertex] };
    const homes = "homes" in rule && { homes: rule.homes?.map((v) => places[v]) };
    return "vertices" in rule ? { ...rule, vertices: rule.vertices.map((v) => places[v]), ...homes } : rule;
  };
  const required = new Uint8Array(vertices.length);
  for (let i = 0; i < vertices.length; i++) required[i] = whole.required[vertices[i]];
  return {
    graph: inducedSubgraph(graph, vertices, places),
    model: whole.model,
    hypergraph: hypergraph && inducedHypergraph(hypergraph, vertices.length, places),
    agents: whole.agents,
    range: whole.range,
    contact: whole.contact,
    base: base && { ...base, vertex: places[base.vertex] ?? -1 },
    required,
    start: renumbered(whole.start),
    end: renumbered(whole.end),
    driving: whole.driving,
    points: points && pointsOf(points, vertices),
    grid: grid && { ...grid, cellOf: vertices.map((v) => grid.cellOf[v]) },
  };
}

/** The points of these vertices, in their order. */
export function pointsOf(points: Float64Array, vertices: Int32Array): Float64Array {
  return new Float64Array(2 * vertices.length).map((_, i) => points[2 * vertices[i >> 1] + (i & 1)]);
}
