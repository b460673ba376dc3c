import { forEachEdge } from "../graph/graph.ts";
import { membersOf } from "../graph/hypergraph.ts";
import { type GraphInput, toNetwork } from "./graph-input.ts";
import type { VertexId } from "./network.ts";

/** Plain data that every function takes as a graph again. The other lists follow the order of `vertices`. */
export interface GraphListing {
  readonly vertices: VertexId[];
  /** Each edge once. Left out for a hypergraph. */
  readonly edges?: [VertexId, VertexId][];
  readonly hyperedges?: VertexId[][];
  readonly coordinates?: [x: number, y: number][];
  readonly labels?: (string | undefined)[];
}

/** The vertices, edges and coordinates of any graph, such as one read from a file. */
export function listGraph(input: GraphInput): GraphListing {
  const { graph, hypergraph, names, coordinates, labels } = toNetwork(input);

  const vertices = Array.from({ length: graph.vertexCount }, (_, v) => names.idOf(v));
  const edges: [VertexId, VertexId][] = [];
  if (!hypergraph) forEachEdge(graph, (u, v) => edges.push([vertices[u], vertices[v]]));
  const hyperedges =
    hypergraph &&
    Array.from({ length: hypergraph.hyperedgeCount }, (_, e) =>
      Array.from(membersOf(hypergraph, e), (v) => vertices[v]),
    );
  return {
    vertices,
    ...(hyperedges ? { hyperedges } : { edges }),
    ...(coordinates && { coordinates: vertices.map((_, v) => [coordinates[2 * v], coordinates[2 * v + 1]]) }),
    ...(labels && { labels: vertices.map((_, v) => labels[v]) }),
  };
}
