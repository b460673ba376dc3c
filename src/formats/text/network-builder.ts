import { IntList } from "../../base/int-list.ts";
import { counted } from "../../base/text.ts";
import { buildGraph, edgeCount, findArc, type Graph } from "../../graph/graph.ts";
import { buildHypergraph, sharingGraph } from "../../graph/hypergraph.ts";
import { NameTable, numberedNames } from "../../network/name-table.ts";
import type { Network, VertexId, VertexNames } from "../../network/network.ts";
import { MOST_EDGES, MOST_VERTICES } from "../limits.ts";
import { Positions } from "./positions.ts";
import type { Source } from "./source.ts";
import { quoted } from "./wording.ts";

/** Gathers what a reader finds, holds it to the limits, and notes what the simple undirected graph leaves out. */
export class NetworkBuilder {
  directed = false;
  weighted = false;
  /** Whether its edges are lanes or streets, whose direction a plan must keep. */
  isRoads = false;
  /** `u0, v0, u1, v1, ...`: the edges that run both ways even if the graph is directed. */
  readonly twoWay = new IntList();
  readonly table = new NameTable();
  readonly positions = new Positions();
  private numbered: { readonly count: number; readonly names: VertexNames } | undefined;
  private readonly ends = new IntList();
  private readonly declared = new IntList();
  private loops = 0;
  private readonly members = new IntList();
  private readonly hyperedgeEnds = new IntList();
  private readonly labels = new Map<number, string>();
  /** The first spelling of each id that is not ASCII, by its composed form. */
  private readonly spellings = new Map<string, string>();

  constructor(private readonly source: Source) {}

  get vertexCount(): number {
    return this.numbered?.count ?? this.table.size;
  }

  /** For formats that declare their vertices by count: they are named `first`, `first + 1`, and so on. */
  numberVertices(count: number, first: number, line?: number): void {
    this.source.limit(count, MOST_VERTICES, "vertices", line);
    this.numbered = { count, names: numberedNames(count, first) };
  }

  /** The vertex with this id in any Unicode form, added if it is new. */
  vertex(id: VertexId): number {
    const composed = typeof id === "string" && /[^ -~]/.test(id) ? id.normalize() : "";
    if (composed && !this.spellings.has(composed)) this.spellings.set(composed, String(id));
    const vertex = this.table.add(composed ? (this.spellings.get(composed) ?? id) : id);
    this.source.limit(vertex + 1, MOST_VERTICES, "vertices");
    return vertex;
  }

  /** For formats that list their vertices apart from their edges: adds one from that list. */
  declare(id: VertexId): number {
    const vertex = this.vertex(id);
    this.declared.push(vertex);
    return vertex;
  }

  edge(u: number, v: number): void {
    if (u === v) {
      this.loops++;
      return;
    }
    this.source.limit(this.ends.length / 2 + 1, MOST_EDGES, "edges");
    this.ends.pushPair(u, v);
  }

  hyperedge(members: ArrayLike<number>): void {
    this.source.limit(this.members.length + members.length, MOST_EDGES, "members of hyperedges");
    for (let i = 0; i < members.length; i++) this.members.push(members[i]);
    this.hyperedgeEnds.push(this.members.length);
  }

  label(vertex: number, text: string | undefined): void {
    if (text && text !== String(this.names.idOf(vertex))) this.labels.set(vertex, text);
  }

  /** Anything but two finite numbers is no position, and gives false. */
  place(vertex: number, x: number, y: number, inDegrees = false): boolean {
    const isPosition = Number.isFinite(x) && Number.isFinite(y);
    if (isPosition) this.positions.add(vertex, x, y, inDegrees);
    return isPosition;
  }

  /** `listsBothWays` is for a matrix, in which a second mention of an edge is no news. */
  finish({ listsBothWays = false } = {}): Network {
    const { source, vertexCount, names } = this;
    if (vertexCount === 0) source.fail("expected a graph, but found no vertex.");
    this.checkDeclarations();
    const positions = this.positions.finish(source, vertexCount);
    const isHypergraph = this.hyperedgeEnds.length > 0;
    const keepsDirection = this.directed && !isHypergraph && (this.isRoads || positions.unit === "m");
    const structure = isHypergraph ? this.finishHypergraph() : this.finishGraph(listsBothWays || keepsDirection);
    const oneWay = keepsDirection ? this.oneWayArcs(structure.graph) : [];
    if (this.loops > 0) source.notes.push(`Dropped ${counted(this.loops, "loop")}.`);
    if (this.directed && !keepsDirection) source.notes.push("Ignored the direction of edges.");
    if (this.isRoads && !this.directed) source.notes.push("The graph is undirected, so no edge is one-way.");
    if (this.weighted) source.notes.push("Ignored weights: every edge takes one step.");
    const labels = this.labels.size > 0 && Array.from({ length: vertexCount }, (_, v) => this.labels.get(v));
    return {
      kind: "network",
      ...structure,
      names,
      ...(labels && { labels }),
      ...positions,
      ...(oneWay.length > 0 && { oneWay: Int32Array.from(oneWay) }),
    };
  }

  /** The arcs that have no reverse, each once. */
  private oneWayArcs(graph: Graph): number[] {
    const isOpen = new Uint8Array(graph.neighbors.length);
    const [ends, twoWay] = [this.ends.view(), this.twoWay.view()];
    for (let i = 0; i < ends.length; i += 2) isOpen[findArc(graph, ends[i], ends[i + 1])] = 1;
    for (let i = 0; i < twoWay.length; i += 2) isOpen[findArc(graph, twoWay[i + 1], twoWay[i])] = 1;
    const arcs: number[] = [];
    for (let head = 0; head < graph.vertexCount; head++) {
      for (let arc = graph.offsets[head]; arc < graph.offsets[head + 1]; arc++) {
        if (!isOpen[arc]) arcs.push(graph.neighbors[arc], head);
      }
    }
    return arcs;
  }

  private get names(): VertexNames {
    return this.numbered?.names ?? this.table;
  }

  private checkDeclarations(): void {
    if (this.declared.length === 0) return;
    const times = new Int32Array(this.vertexCount);
    for (const vertex of this.declared.view()) times[vertex]++;
    const warn = (isOdd: (count: number) => boolean, what: string): void => {
      const first = times.findIndex(isOdd);
      if (first < 0) return;
      const vertices = counted(times.filter(isOdd).length, "vertex is", "vertices are");
      this.source.warnings.push(`${vertices} ${what}. The first is ${quoted(this.names.idOf(first))}.`);
    };
    warn((count) => count === 0, "in an edge but missing from the list of nodes");
    warn((count) => count > 1, "listed more than once, and merged");
  }

  private finishGraph(listsBothWays: boolean): Pick<Network, "graph"> {
    const graph = buildGraph(this.vertexCount, this.ends.view());
    const repeats = this.ends.length / 2 - edgeCount(graph);
    if (repeats > 0 && !listsBothWays) this.source.notes.push(`Merged ${counted(repeats, "repeated edge")}.`);
    return { graph };
  }

  private finishHypergraph(): Pick<Network, "graph" | "hypergraph"> {
    const { members, hyperedgeEnds, ends } = this;
    let empty = 0;
    function* listed(): Generator<Int32Array> {
      for (let e = 0, from = 0; e < hyperedgeEnds.length; from = hyperedgeEnds.items[e++]) {
        if (from === hyperedgeEnds.items[e]) empty++;
        yield members.items.subarray(from, hyperedgeEnds.items[e]);
      }
      for (let i = 0; i < ends.length; i += 2) yield ends.items.subarray(i, i + 2);
    }
    const hypergraph = buildHypergraph(this.vertexCount, listed());
    const repeats = hyperedgeEnds.length + ends.length / 2 - empty - hypergraph.hyperedgeCount;
    if (repeats > 0) this.source.notes.push(`Merged ${counted(repeats, "repeated hyperedge")}.`);
    if (empty > 0) this.source.notes.push(`Dropped ${counted(empty, "empty hyperedge")}.`);
    return { graph: sharingGraph(hypergraph), hypergraph };
  }
}
