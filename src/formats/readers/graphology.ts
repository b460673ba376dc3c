import type { Network } from "../../network/network.ts";
import { attributesOf, describeVertex } from "../text/attributes.ts";
import { isObject, jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** graphology's JSON, which Gephi and sigma.js also write. Its keys are strings, even when written as numbers. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const builder = new NetworkBuilder(source);
  for (const [i, node] of json.list(root.nodes, "nodes").entries()) {
    const { key, attributes } = json.object(node, "nodes", i);
    const vertex = builder.declare(String(json.id(key, "nodes", i, "key")));
    if (isObject(attributes)) describeVertex(builder, vertex, attributesOf(attributes));
  }
  const allUndirected = isObject(root.options) && root.options.type === "undirected";
  for (const [e, item] of json.list(root.edges ?? [], "edges").entries()) {
    const edge = json.object(item, "edges", e);
    const end = (side: string): number => builder.vertex(String(json.id(edge[side], "edges", e, side)));
    builder.edge(end("source"), end("target"));
    builder.directed ||= !allUndirected && edge.undirected !== true;
    builder.weighted ||= isObject(edge.attributes) && edge.attributes.weight !== undefined;
  }
  return builder.finish();
}
