import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { describeVertex, isWeight } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { type XmlAttributes, type XmlVisitor, XmlWalk } from "../text/xml.ts";

interface NodeElement {
  readonly id: string;
  readonly attributes: Map<string, unknown>;
  /** Whether it holds a graph of its own. */
  isGroup: boolean;
}

export function read(source: Source): Network {
  return new GraphMlReader(source).read();
}

class GraphMlReader implements XmlVisitor {
  private readonly source: Source;
  private readonly walk: XmlWalk;
  private readonly builder: NetworkBuilder;
  /** The attribute that each key stands for, and the values that nodes have by default. */
  private readonly keyNames = new Map<string, string>();
  private readonly defaults = new Map<string, unknown>();
  private readonly graphAttributes = new Map<string, unknown>();
  private lastKey: XmlAttributes = {};
  /** The open elements, outermost first. */
  private readonly path: string[] = [];
  private readonly openNodes: NodeElement[] = [];
  private readonly groups: NodeElement[] = [];
  private readonly directedByDefault: boolean[] = [];
  private endpoints: number[] = [];
  private graphs = 0;
  /** The depth of the open <data> or <default>, whose content is no part of the graph's structure; or 0. */
  private valueDepth = 0;
  /** Where the text being gathered will go, when the element at `depth` closes. */
  private gathering: { into: Map<string, unknown>; name: string; text: string; depth: number } | undefined;

  constructor(source: Source) {
    this.source = source;
    this.walk = new XmlWalk(source);
    this.builder = new NetworkBuilder(source);
  }

  read(): Network {
    const { source, builder, groups } = this;
    this.walk.run("graphml", this);
    const joined = groups.filter(({ id }) => builder.table.find(id) >= 0);
    for (const group of joined) this.addNode(group);
    const dropped = groups.length - joined.length;
    if (dropped > 0) source.notes.push(`Dropped ${counted(dropped, "group")} with no edge, and kept the members.`);
    builder.positions.crs = this.graphAttributes.get("crs");
    if (this.graphs > 1) source.graphs = this.graphs;
    return builder.finish();
  }

  open(name: string, attributes: XmlAttributes): void {
    const { path, builder } = this;
    path.push(name);
    if (name === "graph" && path.length === 2) this.graphs++;
    if (this.graphs > 1) return;
    if (this.valueDepth > 0) {
      if (path[this.valueDepth - 2] === "node") this.openDrawing(name, attributes);
    } else if (name === "edge") {
      builder.edge(this.end(attributes, "source", name), this.end(attributes, "target", name));
      builder.directed ||= attributes.directed
        ? attributes.directed === "true"
        : this.directedByDefault.at(-1) === true;
    } else if (name === "node") {
      this.openNodes.push({ id: this.walk.required(attributes, "id", name), attributes: new Map(), isGroup: false });
    } else if (name === "data" || name === "default") {
      this.openValue(attributes);
    } else if (name === "graph") {
      this.directedByDefault.push(attributes.edgedefault === "directed");
      if (path.at(-2) === "node") this.innermostNode.isGroup = true;
    } else if (name === "key") {
      this.lastKey = attributes;
      if (attributes.id && attributes["attr.name"])
        this.keyNames.set(attributes.id, attributes["attr.name"].toLowerCase());
    } else if (name === "endpoint") {
      this.endpoints.push(this.end(attributes, "node", name));
    }
  }

  text(text: string): void {
    if (this.gathering?.depth === this.path.length) this.gathering.text += text;
  }

  close(name: string): void {
    const { path, gathering } = this;
    const depth = path.length;
    path.pop();
    if (this.graphs > 1) return;
    if (gathering?.depth === depth) {
      const text = gathering.text.trim();
      if (text !== "" && !gathering.into.has(gathering.name)) gathering.into.set(gathering.name, text);
      this.gathering = undefined;
    }
    if (this.valueDepth > 0) {
      if (this.valueDepth === depth) this.valueDepth = 0;
    } else if (name === "node") {
      const node = this.innermostNode;
      this.openNodes.pop();
      if (node.isGroup) this.groups.push(node);
      else this.addNode(node);
    } else if (name === "graph") {
      this.directedByDefault.pop();
    } else if (name === "hyperedge") {
      this.builder.hyperedge(this.endpoints);
      this.endpoints = [];
    }
  }

  private get innermostNode(): NodeElement {
    return this.openNodes[this.openNodes.length - 1];
  }

  private end(attributes: XmlAttributes, name: string, element: string): number {
    return this.builder.vertex(this.walk.required(attributes, name, element));
  }

  private openValue(attributes: XmlAttributes): void {
    this.valueDepth = this.path.length;
    const owner = this.path.at(-2);
    const key = (owner === "key" ? this.lastKey.id : attributes.key) ?? "";
    const name = this.keyNames.get(key) ?? key.toLowerCase();
    if (owner === "node") this.gather(this.innermostNode.attributes, name);
    else if (owner === "graph") this.gather(this.graphAttributes, name);
    else if (owner === "edge") this.builder.weighted ||= isWeight(name);
    else if (owner === "key" && /^(node|all)$/.test(this.lastKey.for ?? "all") && /^(x|y|label)$/.test(name)) {
      this.gather(this.defaults, name);
    }
  }

  /** yEd keeps a node's label and box in elements of its own, which its desktop and web versions name differently. */
  private openDrawing(name: string, drawn: XmlAttributes): void {
    const { attributes } = this.innermostNode;
    if (name === "NodeLabel" || name === "Label.Text") this.gather(attributes, "label");
    else if (name === "Label" && drawn.Text && !attributes.has("label")) attributes.set("label", drawn.Text);
    else if ((name === "Geometry" || name === "RectD") && !attributes.has("x")) {
      attributes.set("x", Number(drawn.x ?? drawn.X) + Number(drawn.width ?? drawn.Width ?? 0) / 2);
      attributes.set("y", Number(drawn.y ?? drawn.Y) + Number(drawn.height ?? drawn.Height ?? 0) / 2);
    }
  }

  private gather(into: Map<string, unknown>, name: string): void {
    this.gathering = { into, name, text: "", depth: this.path.length };
  }

  private addNode({ id, attributes }: NodeElement): void {
    for (const [name, value] of this.defaults) if (!attributes.has(name)) attributes.set(name, value);
    describeVertex(this.builder, this.builder.declare(id), attributes);
  }
}
