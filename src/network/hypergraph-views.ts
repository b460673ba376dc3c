// Two ways to plan on a hypergraph whose hyperedges differ in size.

import { InputError } from "../base/input-error.ts";
import { placesOf } from "../graph/graph.ts";
import { buildHypergraph, type Hypergraph, hyperedgeSizes, membersOf, sharingGraph } from "../graph/hypergraph.ts";
import { NameTable } from "./name-table.ts";
import type { Network } from "./network.ts";

/** The hyperedges of exactly this size, on the vertices that they hold. No team could reach the other vertices. */
export function keepHyperedgesOfSize(network: Network, size: number): Network {
  const whole = hypergraphOf(network);
  const kept: Int32Array[] = [];
  const held = new Uint8Array(whole.vertexCount);
  for (let e = 0; e < whole.hyperedgeCount; e++) {
    const members = membersOf(whole, e);
    if (members.length !== size) continue;
    kept.push(members);
    for (const v of members) held[v] = 1;
  }
  if (kept.length === 0) {
    const sizes = [...hyperedgeSizes(whole)].map(([each, count]) => `${count} of size ${each}`).join(", ");
    throw new InputError("bad-option", `No hyperedge has ${size} vertices. There are ${sizes || "none"}.`);
  }

  const vertices = Int32Array.from(held.keys()).filter((v) => held[v]);
  const places = placesOf(whole.vertexCount, vertices);
  const hypergraph = buildHypergraph(
    vertices.length,
    kept.map((members) => members.map((v) => places[v])),
  );
  const names = new NameTable();
  for (const v of vertices) names.add(network.names.idOf(v));
  const { labels, coordinates } = network;
  return {
    kind: "network",
    graph: sharingGraph(hypergraph),
    hypergraph,
    names,
    ...(labels && { labels: Array.from(vertices, (v) => labels[v]) }),
    ...(coordinates && {
      coordinates: new Float64Array(2 * vertices.length).map((_, i) => coordinates[2 * vertices[i >> 1] + (i & 1)]),
    }),
  };
}

/** The ordinary graph that joins two vertices when they share a hyperedge. */
export function sharingNetwork(network: Network): Network {
  hypergraphOf(network);
  const { hypergraph: _, ...plain } = network;
  return plain;
}

function hypergraphOf(network: Network): Hypergraph {
  if (network.hypergraph) return network.hypergraph;
  throw new InputError(
    "bad-option",
    "The input is an ordinary graph, so it has no hyperedges to choose among or join.",
  );
}
