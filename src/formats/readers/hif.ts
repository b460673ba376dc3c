import type { Network, VertexId } from "../../network/network.ts";
import { MOST_VERTICES } from "../limits.ts";
import { attributesOf, describeVertex } from "../text/attributes.ts";
import { jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** The Hypergraph Interchange Format: one record for each membership of a node in a hyperedge. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const builder = new NetworkBuilder(source);
  builder.directed = root["network-type"] === "directed";
  if (root["network-type"] === "asc") source.notes.push("Read the listed simplices only, without adding their faces.");
  for (const [{ node, attrs }, path] of json.objects(root.nodes ?? [], "nodes")) {
    describeVertex(builder, builder.vertex(json.id(node, ...path, "node")), attributesOf(attrs));
  }

  const hyperedges = new Map<VertexId, number[]>();
  for (const list of ["incidences", "edges"]) {
    for (const [{ edge, node, weight }, path] of json.objects(
      list === "edges" ? (root.edges ?? []) : root[list],
      list,
    )) {
      const id = json.id(edge, ...path, "edge");
      const members = hyperedges.get(id) ?? [];
      source.limit(hyperedges.set(id, members).size, MOST_VERTICES, "hyperedges");
      if (list === "incidences") members.push(builder.vertex(json.id(node, ...path, "node")));
      builder.weighted ||= weight !== undefined;
    }
  }
  for (const members of hyperedges.values()) builder.hyperedge(members);
  return builder.finish();
}
