import { buildGraph } from "./graph.ts";
import { buildHypergraph, sharingGraph } from "./hypergraph.ts";
import { InputError } from "./input-error.ts";
import { NameTable } from "./name-table.ts";
import type { Network, VertexId } from "./network.ts";

type Point = readonly number[];

/** A graph or hypergraph as plain data. Give `edges` or `hyperedges`. */
export interface PlainGraph {
  /** Only needed for vertices that are in no edge, or to fix their order. */
  readonly vertices?: readonly VertexId[];
  readonly edges?: readonly (readonly VertexId[])[];
  readonly hyperedges?: readonly (readonly VertexId[])[];
  /** `[x, y]` for every vertex: by id, or as a list in the order of `vertices`. */
  readonly coordinates?: Readonly<Record<VertexId, Point>> | ReadonlyMap<VertexId, Point> | readonly Point[];
}

/** Anything that the library takes as a graph. */
export type GraphInput = PlainGraph | Network;

export function toNetwork(input: GraphInput): Network {
  if ("kind" in input) return input;
  const names = new NameTable();
  for (const id of input.vertices ?? []) names.add(id);
  if (input.hyperedges) {
    const hyperedges = input.hyperedges.map((hyperedge) => hyperedge.map((id) => names.add(id)));
    const hypergraph = buildHypergraph(names.size, hyperedges);
    return { kind: "network", graph: sharingGraph(hypergraph), hypergraph, names };
  }
  if (!input.edges) throw new InputError("bad-format", "The graph has neither `edges` nor `hyperedges`.");
  const ends = input.edges.flatMap(([u, v]) => [names.add(u), names.add(v)]);
  return { kind: "network", graph: buildGraph(names.size, ends), names };
}
