import type { Network } from "../../network/network.ts";
import { MOST_EDGES } from "../limits.ts";
import { type Attributes, describeVertex } from "../text/attributes.ts";
import { DotTokens } from "../text/dot-tokens.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

const NO_ATTRIBUTES: Attributes = new Map();

/** A subgraph. One with a name can be opened again, and then stands for all that it has held. */
interface Subgraph {
  readonly depth: number;
  readonly parent?: Subgraph;
  readonly members: Set<number>;
  named?: Map<string, Subgraph>;
}

/** Graphviz's language. */
export function read(source: Source): Network {
  const tokens = new DotTokens(source);
  const builder = new NetworkBuilder(source);
  new GraphParser(tokens, builder).parse();
  for (let graphs = 2; !tokens.is(""); graphs++) {
    new GraphParser(tokens, new NetworkBuilder(source)).parse();
    source.graphs = graphs;
  }
  return builder.finish();
}

class GraphParser {
  private readonly tokens: DotTokens;
  private readonly builder: NetworkBuilder;
  private pairs = 0;

  constructor(tokens: DotTokens, builder: NetworkBuilder) {
    this.tokens = tokens;
    this.builder = builder;
  }

  parse(): void {
    const { tokens } = this;
    tokens.accept("strict");
    this.builder.directed = tokens.accept("digraph");
    if (!this.builder.directed) tokens.require("graph", '"graph" or "digraph"');
    tokens.accept("id");
    this.body({ depth: 0, members: new Set() });
    tokens.accept(";");
  }

  private body(scope: Subgraph): void {
    const { tokens } = this;
    tokens.scanner.limitDepth(scope.depth);
    tokens.require("{", '"{"');
    while (!tokens.accept("}")) if (!tokens.accept(";")) this.statement(scope);
  }

  private statement(scope: Subgraph): void {
    const { tokens, builder } = this;
    if (tokens.accept("node") || tokens.accept("edge") || tokens.accept("graph")) {
      if (!tokens.is("[")) tokens.expected('"["');
      if (this.attributes().has("weight")) builder.weighted = true;
      return;
    }
    const { text } = tokens;
    const startsWithId = tokens.accept("id");
    if (startsWithId && tokens.accept("=")) {
      tokens.require("id", "a value");
      return;
    }
    const first = startsWithId ? this.nodes(scope, text) : this.subgraph(scope, 'a statement or "}"');
    const isEdge = tokens.is("--");
    for (let tails = first; tokens.accept("--"); ) {
      const heads = tokens.is("id") ? this.nodes(scope, tokens.require("id", "")) : this.subgraph(scope, "a vertex");
      this.join(tails, heads);
      tails = heads;
    }
    const attributes = this.attributes();
    if (isEdge) builder.weighted ||= attributes.has("weight") || attributes.has("len");
    else if (startsWithId) for (const vertex of first) describeVertex(builder, vertex, attributes);
  }

  /** Counts the pairs first, since two short lists can ask for very many. */
  private join(tails: number[] | Set<number>, heads: number[] | Set<number>): void {
    const sizeOf = (ends: number[] | Set<number>): number => (Array.isArray(ends) ? ends.length : ends.size);
    const pairs = sizeOf(tails) * sizeOf(heads);
    this.pairs += pairs;
    this.tokens.scanner.source.limit(this.pairs, MOST_EDGES, "edges", this.tokens.line);
    if (pairs > 0) for (const u of tails) for (const v of heads) this.builder.edge(u, v);
  }

  /** Vertices with commas between them, each perhaps with a port. The first id is already taken. */
  private nodes(scope: Subgraph, firstId: string): number[] {
    const { tokens } = this;
    const vertices: number[] = [];
    for (let id = firstId; ; id = tokens.require("id", "a vertex")) {
      const vertex = this.builder.vertex(id);
      vertices.push(vertex);
      for (let holder = scope; holder.parent && !holder.members.has(vertex); holder = holder.parent)
        holder.members.add(vertex);
      while (tokens.accept(":")) tokens.require("id", "a port");
      if (!tokens.accept(",")) return vertices;
    }
  }

  private subgraph(parent: Subgraph, otherwise: string): Set<number> {
    const { tokens } = this;
    if (!tokens.is("subgraph") && !tokens.is("{")) tokens.expected(otherwise);
    let scope: Subgraph = { depth: parent.depth + 1, parent, members: new Set() };
    if (tokens.accept("subgraph") && tokens.is("id")) {
      const name = tokens.require("id", "");
      parent.named ??= new Map();
      scope = parent.named.get(name) ?? scope;
      parent.named.set(name, scope);
      // Old versions of Graphviz let a subgraph be named again without a body.
      if (!tokens.is("{")) return scope.members;
    }
    this.body(scope);
    return scope.members;
  }

  private attributes(): Attributes {
    const { tokens } = this;
    if (!tokens.is("[")) return NO_ATTRIBUTES;
    const attributes = new Map<string, string>();
    while (tokens.accept("[")) {
      while (!tokens.accept("]")) {
        const name = tokens.require("id", 'an attribute or "]"');
        if (tokens.accept("=")) {
          const { isHtml } = tokens;
          const value = tokens.require("id", "a value");
          if (name !== "label") attributes.set(name, value);
          else if (!isHtml && !value.includes("\\N")) attributes.set(name, value.replace(/\\[nlr]/g, " ").trim());
        }
        if (!tokens.accept(",")) tokens.accept(";");
      }
    }
    return attributes;
  }
}
