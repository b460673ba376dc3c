import type { Network } from "../../network/network.ts";
import { attributesOf, describeEdge, describeVertex } from "../text/attributes.ts";
import { jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** graphology's JSON, which Gephi and sigma.js also write. Its keys are strings, even when written as numbers. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const builder = new NetworkBuilder(source);
  for (const [{ key, attributes }, path] of json.objects(root.nodes, "nodes")) {
    describeVertex(builder, builder.declare(String(json.id(key, ...path, "key"))), attributesOf(attributes));
  }
  const hasArcs = attributesOf(root.options).get("type") !== "undirected";
  for (const [edge, path] of json.objects(root.edges ?? [], "edges")) {
    const [u, v] = ["source", "target"].map((side) => builder.vertex(String(json.id(edge[side], ...path, side))));
    describeEdge(builder, u, v, attributesOf(edge.attributes), hasArcs && edge.undirected !== true);
  }
  return builder.finish();
}
