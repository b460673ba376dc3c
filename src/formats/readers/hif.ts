import type { Network, VertexId } from "../../network/network.ts";
import { MOST_VERTICES } from "../limits.ts";
import { attributesOf, describeVertex } from "../text/attributes.ts";
import { isObject, jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** The Hypergraph Interchange Format: one record for each membership of a node in a hyperedge. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const builder = new NetworkBuilder(source);
  builder.directed = root["network-type"] === "directed";
  if (root["network-type"] === "asc") source.notes.push("Read the listed simplices only, without adding their faces.");
  for (const [i, item] of json.list(root.nodes ?? [], "nodes").entries()) {
    const { node, attrs } = json.object(item, "nodes", i);
    const vertex = builder.vertex(json.id(node, "nodes", i, "node"));
    if (isObject(attrs)) describeVertex(builder, vertex, attributesOf(attrs));
  }

  const hyperedges = new Map<VertexId, number[]>();
  const membersOf = (id: VertexId): number[] => {
    const members = hyperedges.get(id) ?? [];
    source.limit(hyperedges.set(id, members).size, MOST_VERTICES, "hyperedges");
    return members;
  };
  for (const [i, item] of json.list(root.incidences, "incidences").entries()) {
    const { edge, node, weight } = json.object(item, "incidences", i);
    membersOf(json.id(edge, "incidences", i, "edge")).push(builder.vertex(json.id(node, "incidences", i, "node")));
    builder.weighted ||= weight !== undefined;
  }
  for (const [i, item] of json.list(root.edges ?? [], "edges").entries()) {
    const { edge, weight } = json.object(item, "edges", i);
    membersOf(json.id(edge, "edges", i, "edge"));
    builder.weighted ||= weight !== undefined;
  }
  for (const members of hyperedges.values()) builder.hyperedge(members);
  return builder.finish();
}
