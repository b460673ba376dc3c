import type { Network } from "../../network/network.ts";
import { placeVertex } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { type XmlAttributes, XmlWalk } from "../text/xml.ts";

/** Gephi's own format. */
export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  const walk = new XmlWalk(source);
  const openNodes: { readonly vertex: number; readonly values: Map<string, unknown> }[] = [];
  /** The names of the nodes' attributes, by id. */
  const titles = new Map<string | undefined, string | undefined>();
  let attributeClass: string | undefined;
  let defaultType: string | undefined;
  let graphs = 0;
  walk.run("gexf", {
    open(name: string, attributes: XmlAttributes): void {
      if (name === "graph") graphs++;
      if (graphs > 1) return;
      const values = openNodes.at(-1)?.values;
      if (name === "graph") {
        defaultType = attributes.defaultedgetype;
        if (attributes.mode === "dynamic") source.notes.push("Ignored the times at which nodes and edges exist.");
      } else if (name === "attributes") {
        attributeClass = attributes.class;
      } else if (name === "attribute" && attributeClass === "node") {
        titles.set(attributes.id, attributes.title?.toLowerCase());
      } else if (name === "node") {
        const vertex = builder.declare(walk.required(attributes, "id", name));
        builder.label(vertex, attributes.label);
        openNodes.push({ vertex, values: new Map() });
      } else if (name === "attvalue") {
        const title = titles.get(attributes.for ?? attributes.id);
        if (title) values?.set(title, attributes.value);
      } else if (name === "position") {
        values?.set("x", attributes.x).set("y", attributes.y);
      } else if (name === "edge") {
        const end = (side: string): number => builder.vertex(walk.required(attributes, side, name));
        builder.edge(end("source"), end("target"));
        builder.directed ||= (attributes.type ?? defaultType) === "directed";
        builder.weighted ||= attributes.weight !== undefined;
      }
    },
    close(name: string): void {
      const node = name === "node" ? openNodes.pop() : undefined;
      if (node) placeVertex(builder, node.vertex, node.values);
    },
  });
  if (graphs > 1) source.graphs = graphs;
  return builder.finish();
}
