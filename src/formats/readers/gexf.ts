import type { Network } from "../../network/network.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { type XmlAttributes, XmlWalk } from "../text/xml.ts";

/** Gephi's own format. */
export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  const walk = new XmlWalk(source);
  const openNodes: number[] = [];
  let defaultType: string | undefined;
  walk.run("gexf", {
    open(name: string, attributes: XmlAttributes): void {
      if (name === "graph") {
        defaultType = attributes.defaultedgetype;
        if (attributes.mode === "dynamic") source.notes.push("Ignored the times at which nodes and edges exist.");
      } else if (name === "node") {
        const vertex = builder.declare(walk.required(attributes, "id", name));
        builder.label(vertex, attributes.label);
        openNodes.push(vertex);
      } else if (name === "position" && openNodes.length > 0) {
        builder.place(openNodes[openNodes.length - 1], Number(attributes.x), Number(attributes.y));
      } else if (name === "edge") {
        const end = (side: string): number => builder.vertex(walk.required(attributes, side, name));
        builder.edge(end("source"), end("target"));
        builder.directed ||= (attributes.type ?? defaultType) === "directed";
        builder.weighted ||= attributes.weight !== undefined;
      }
    },
    close(name: string): void {
      if (name === "node") openNodes.pop();
    },
  });
  return builder.finish();
}
