import type { Network } from "../../network/network.ts";
import { MOST_EDGES } from "../limits.ts";
import { type Attributes, describeEdge, describeVertex } from "../text/attributes.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import { Scanner } from "../text/scanner.ts";
import type { Source } from "../text/source.ts";

const BLANK = /\s+|(#|\/\/).*|\/\*[\s\S]*?\*\//y;
const keyword = (words: string): RegExp => new RegExp(`(${words})(?![\\w\\x80-\\uffff])`, "iy");
const [STRICT, GRAPH, SUBGRAPH, DEFAULTS] = ["strict", "(di)?graph", "subgraph", "node|edge|graph"].map(keyword);
/** Graphviz parts a name such as `2nd` or `10.0.0.1` in two, with a warning. Nobody means that, so it stays whole. */
const NAME = /(?!(strict|(di|sub)?graph|node|edge)(?![\w\x80-\uffff]))(-?\.?\d[\w.\x80-\uffff]*|[\w\x80-\uffff]+)/iy;
const STRING = /"[^"\\]*(\\[\s\S][^"\\]*)*"/y;
const ARROW = /-[->]/y;

/** A subgraph. One with a name can be opened again, and then stands for all that it has held. */
interface Subgraph {
  readonly depth: number;
  readonly parent?: Subgraph;
  readonly members: Set<number>;
  named?: Map<string, Subgraph>;
}

/** Graphviz's language. */
export function read(source: Source): Network {
  const scanner = new Scanner(source, BLANK);
  const builder = new NetworkBuilder(source);
  new GraphParser(scanner, builder).parse();
  for (let graphs = 2; scanner.next !== ""; graphs++) {
    new GraphParser(scanner, new NetworkBuilder(source)).parse();
    source.graphs = graphs;
  }
  return builder.finish();
}

class GraphParser {
  private pairs = 0;

  constructor(
    private readonly scanner: Scanner,
    private readonly builder: NetworkBuilder,
  ) {}

  parse(): void {
    const { scanner } = this;
    scanner.take(STRICT);
    this.builder.directed = /^di/i.test(scanner.take(GRAPH) || scanner.expected('"graph" or "digraph"'));
    this.id();
    this.body({ depth: 0, members: new Set() });
    scanner.accept(";");
  }

  private body(scope: Subgraph): void {
    const { scanner } = this;
    scanner.limit(scope.depth);
    if (!scanner.accept("{")) scanner.expected('"{"');
    while (!scanner.accept("}")) if (!scanner.accept(";")) this.statement(scope);
  }

  private statement(scope: Subgraph): void {
    const { scanner, builder } = this;
    if (scanner.take(DEFAULTS)) {
      if (scanner.next !== "[") scanner.expected('"["');
      if (this.attributes().has("weight")) builder.weighted = true;
      return;
    }
    const id = this.id();
    if (id !== undefined && scanner.accept("=")) {
      this.requiredId("a value");
      return;
    }
    const chain = [this.ends(scope, id, 'a statement or "}"')];
    while (scanner.take(ARROW)) chain.push(this.ends(scope, this.id(), "a vertex"));
    const attributes = this.attributes();
    if (chain.length === 1 && id !== undefined) for (const v of chain[0]) describeVertex(builder, v, attributes);
    for (let i = 1; i < chain.length; i++) {
      // Two short lists can ask for very many pairs.
      this.pairs += chain[i - 1].size * chain[i].size;
      scanner.limit(this.pairs, MOST_EDGES, "edges");
      for (const u of chain[i - 1]) for (const v of chain[i]) describeEdge(builder, u, v, attributes);
    }
  }

  /** Vertices with commas between them, each perhaps with a port; or, with no first id, a subgraph. */
  private ends(scope: Subgraph, firstId: string | undefined, what: string): Set<number> {
    if (firstId === undefined) return this.subgraph(scope, what);
    const vertices = new Set<number>();
    for (let id = firstId; ; id = this.requiredId("a vertex")) {
      const vertex = this.builder.vertex(id);
      vertices.add(vertex);
      for (let holder = scope; holder.parent && !holder.members.has(vertex); holder = holder.parent)
        holder.members.add(vertex);
      while (this.scanner.accept(":")) this.requiredId("a port");
      if (!this.scanner.accept(",")) return vertices;
    }
  }

  private subgraph(parent: Subgraph, otherwise: string): Set<number> {
    const { scanner } = this;
    if (!scanner.take(SUBGRAPH) && scanner.next !== "{") scanner.expected(otherwise);
    let scope: Subgraph = { depth: parent.depth + 1, parent, members: new Set() };
    const name = this.id();
    if (name !== undefined) {
      parent.named ??= new Map();
      scope = parent.named.get(name) ?? scope;
      parent.named.set(name, scope);
    }
    // Old versions of Graphviz let a subgraph be named again without a body.
    if (name === undefined || scanner.next === "{") this.body(scope);
    return scope.members;
  }

  private attributes(): Attributes {
    const { scanner } = this;
    const attributes = new Map<string, string>();
    while (scanner.accept("[")) {
      while (!scanner.accept("]")) {
        const name = this.requiredId('an attribute or "]"');
        if (scanner.accept("=")) {
          const isHtml = scanner.next === "<";
          const value = this.requiredId("a value");
          if (name !== "label") attributes.set(name, value);
          else if (!isHtml && !value.includes("\\N")) attributes.set(name, value.replace(/\\[nlr]/g, " ").trim());
        }
        scanner.take(/[,;]/y);
      }
    }
    return attributes;
  }

  private requiredId(what: string): string {
    return this.id() ?? this.scanner.expected(what);
  }

  /** A name, HTML in angle brackets, or quoted strings joined by `+`. */
  private id(): string | undefined {
    const { scanner } = this;
    if (scanner.next === "<") return this.html();
    if (scanner.next !== '"') return scanner.take(NAME) || undefined;
    let text = "";
    do text += (scanner.take(STRING) || scanner.expected("a string with a closing quote")).slice(1, -1);
    while (scanner.accept("+"));
    return text.replace(/\\([\s\S])/g, (escaped, sign) => (sign === "\n" ? "" : sign === '"' ? sign : escaped));
  }

  private html(): string {
    const { scanner } = this;
    const start = scanner.at;
    const { text } = scanner.source;
    let end = start + 1;
    for (let depth = 1; depth > 0; end++) {
      if (end === text.length) scanner.source.expected('a closing ">"', undefined, scanner.lineAt());
      depth += Number(text[end] === "<") - Number(text[end] === ">");
    }
    scanner.moveTo(end);
    return text.slice(start + 1, end - 1);
  }
}
