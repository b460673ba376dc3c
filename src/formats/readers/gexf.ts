import type { Network } from "../../network/network.ts";
import { attributesOf, describeEdge, describeVertex } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { required, walkXml, within } from "../text/xml.ts";

/** Gephi's own format. */
export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  /** The names of attributes, by their class and id. */
  const titles = new Map<string, string | undefined>();
  let graphs = 0;
  walkXml(source, "gexf", /^(graph|attribute|node|edge)$/, (element) => {
    const { name, attributes, parent } = element;
    if (name === "graph") graphs++;
    if (graphs === 1 && attributes.mode === "dynamic")
      source.notes.push("Ignored the times at which nodes and edges exist.");
    if (graphs > 0) return;
    const values = attributesOf(attributes);
    for (const { attributes: given } of within(element, /^(attvalue|position)$/)) {
      const title = titles.get(`${name} ${given.for ?? given.id}`);
      if (title) values.set(title, given.value);
      else if (given.x) values.set("x", given.x).set("y", given.y);
    }
    if (name === "attribute")
      titles.set(`${parent?.attributes.class} ${attributes.id}`, attributes.title?.toLowerCase());
    else if (name === "node") describeVertex(builder, builder.declare(required(source, element, "id")), values);
    else {
      const [u, v] = ["source", "target"].map((side) => builder.vertex(required(source, element, side)));
      describeEdge(
        builder,
        u,
        v,
        values,
        (attributes.type ?? parent?.parent?.attributes.defaultedgetype) === "directed",
      );
    }
  });
  if (graphs > 1) source.graphs = graphs;
  return builder.finish();
}
