// Two ways to plan on a hypergraph whose hyperedges differ in size.

import { InputError } from "../base/input-error.ts";
import { indices } from "../base/int-list.ts";
import { grouped, listed } from "../base/text.ts";
import { placesOf } from "../graph/graph.ts";
import { buildHypergraph, type Hypergraph, hyperedgeSizes, membersOf, sharingGraph } from "../graph/hypergraph.ts";
import { checkOptions, whole as wholeNumber } from "../options/kinds.ts";
import { type GraphInput, toNetwork } from "./graph-input.ts";
import { NameTable } from "./name-table.ts";
import type { Network } from "./network.ts";

/** The hyperedges of exactly this size, on the vertices that they hold. No team could reach the other vertices. */
export function keepHyperedgesOfSize(input: GraphInput, size: number): Network {
  const network = toNetwork(input);
  checkOptions("keepHyperedgesOfSize", { size: size ?? null }, { size: wholeNumber(1) });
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
    throw new InputError("bad-option", `No hyperedge has ${size} vertices. There are ${sizesText(whole) || "none"}.`);
  }

  const vertices = indices(held.length, (v) => held[v]);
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
export function sharingNetwork(input: GraphInput): Network {
  const network = toNetwork(input);
  hypergraphOf(network);
  const { hypergraph: _, ...plain } = network;
  return plain;
}

/** How many hyperedges there are of each size. */
export function sizesText(hypergraph: Hypergraph): string {
  return listed([...hyperedgeSizes(hypergraph)], ([size, count]) => `${grouped(count)} of size ${size}`, 12);
}

function hypergraphOf(network: Network): Hypergraph {
  if (network.hypergraph) return network.hypergraph;
  throw new InputError(
    "bad-option",
    "The input is an ordinary graph, so it has no hyperedges to choose among or join.",
  );
}
