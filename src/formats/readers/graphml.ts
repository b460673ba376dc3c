import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { type Attributes, describeEdge, describeVertex } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { required, walkXml, within, type XmlElement } from "../text/xml.ts";

/** An attribute that the file declares. */
interface Key {
  readonly name: string;
  readonly owner: string;
  readonly byDefault?: string;
}

export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  const keys = new Map<string | undefined, Key>();
  /** The nodes that hold a graph of their own. */
  const groups = new Map<XmlElement | undefined, [id: string, Attributes] | undefined>();
  const end = (element: XmlElement, side: string): number => builder.vertex(required(source, element, side));
  let graphs = 0;
  walkXml(source, "graphml", /^(key|graph|node|edge|hyperedge)$/, (element) => {
    const { name, attributes, parent, children } = element;
    const isFirst = graphs === 0;
    if (name === "graph" && parent?.name === "graphml") graphs++;
    if (!isFirst || !/^(graphml|graph|node|edge)$/.test(parent?.name ?? "")) return;
    if (name === "edge") {
      const isArc = /^(true|1|directed)$/.test(attributes.directed ?? parent?.attributes.edgedefault ?? "");
      describeEdge(builder, end(element, "source"), end(element, "target"), dataOf(element, keys), isArc);
    } else if (name === "node") {
      const [id, data] = [required(source, element, "id"), withDrawing(element, dataOf(element, keys))];
      if (groups.has(element)) groups.set(element, [id, data]);
      else describeVertex(builder, builder.declare(id), data);
    } else if (name === "hyperedge") {
      builder.hyperedge(within(element, /^endpoint$/).map((endpoint) => end(endpoint, "node")));
    } else if (name === "graph") {
      builder.positions.crs ??= dataOf(element, keys).get("crs");
      if (parent?.name === "node") groups.set(parent, undefined);
    } else {
      const { id, for: owner = "all", "attr.name": title = id ?? "" } = attributes;
      const byDefault = children.find((child) => child.name === "default")?.text.trim();
      keys.set(id, { name: title.toLowerCase(), owner, byDefault });
    }
  });
  let dropped = 0;
  for (const group of groups.values()) {
    if (group && builder.table.find(group[0]) >= 0) describeVertex(builder, builder.declare(group[0]), group[1]);
    else dropped++;
  }
  if (dropped > 0) source.notes.push(`Dropped ${counted(dropped, "group")} with no edge, and kept the members.`);
  if (graphs > 1) source.graphs = graphs;
  return builder.finish();
}

function dataOf({ name, children }: XmlElement, keys: ReadonlyMap<string | undefined, Key>): Map<string, unknown> {
  const data = new Map<string, unknown>();
  for (const key of keys.values()) {
    if (key.byDefault && [name, "all"].includes(key.owner) && /^(x|y|label|oneway)$/.test(key.name))
      data.set(key.name, key.byDefault);
  }
  for (const {
    attributes: { key },
    text,
  } of children) {
    if (key !== undefined && text !== "") data.set(keys.get(key)?.name ?? key.toLowerCase(), text.trim());
  }
  return data;
}

/** yEd keeps a node's label and box in elements of its own, which its desktop and web versions name differently. */
function withDrawing(node: XmlElement, data: Map<string, unknown>): Attributes {
  for (const { name, attributes: drawn, text } of within(node, /^(NodeLabel|Label\.Text|Geometry|RectD)$/)) {
    if (name.includes("Label")) {
      if (text !== "" && !data.has("label")) data.set("label", text.trim());
    } else if (!data.has("x")) {
      data.set("x", Number(drawn.x ?? drawn.X) + Number(drawn.width ?? drawn.Width ?? 0) / 2);
      data.set("y", Number(drawn.y ?? drawn.Y) + Number(drawn.height ?? drawn.Height ?? 0) / 2);
    }
  }
  return data.has("label") ? data : data.set("label", within(node, /^Label$/)[0]?.attributes.Text);
}
