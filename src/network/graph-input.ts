import { InputError } from "../base/input-error.ts";
import { buildGraph } from "../graph/graph.ts";
import { buildHypergraph, sharingGraph } from "../graph/hypergraph.ts";
import { NameTable } from "./name-table.ts";
import type { Network, VertexId } from "./network.ts";

type Point = readonly number[];

/** A graph or hypergraph as plain data. Give `edges` or `hyperedges`. */
export interface PlainGraph {
  /** Only needed for vertices that are in no edge, or to fix their order. */
  readonly vertices?: readonly VertexId[];
  readonly edges?: readonly (readonly VertexId[])[];
  readonly hyperedges?: readonly (readonly VertexId[])[];
  /** `[x, y]` for every vertex: by id, or as a list in the order of `vertices`. */
  readonly coordinates?: Readonly<Record<VertexId, Point>> | ReadonlyMap<VertexId, Point> | readonly Point[];
}

/** The part of a graphology graph that is used. The attributes `x`, `y` and `label` of its nodes are kept. */
export interface GraphologyGraph {
  forEachNode(visit: (key: string, attributes: object) => void): void;
  forEachEdge(visit: (key: string, attributes: object, source: string, target: string) => void): void;
}

/** What a graphology graph's `export()` returns. */
export interface GraphologyExport {
  readonly nodes: readonly { readonly key: VertexId; readonly attributes?: object }[];
  readonly edges?: readonly { readonly source: VertexId; readonly target: VertexId }[];
}

/** A floor or a field. */
interface Ground {
  readonly kind: "occupancy" | "field";
}

/** What a reader returns. */
interface Read {
  readonly content: Network | Ground;
  readonly notes?: readonly string[];
  readonly warnings?: readonly string[];
}

/** Anything that the library takes as a graph or a site. */
export type GraphInput = PlainGraph | GraphologyGraph | GraphologyExport | Network | Ground | Read;

/**
 * Checks a caller's graph and numbers its vertices. Loops are dropped, repeats merged and directions ignored.
 * @throws {InputError} With the place of the first fault, such as `edges[3][1]`.
 */
export function toNetwork(input: GraphInput): Network {
  if (typeof input !== "object" || input === null || Array.isArray(input) || ArrayBuffer.isView(input)) {
    refuse("The graph", "an object such as { edges: [[1, 2], [2, 3]] }", input);
  }
  const { kind, content, forEachNode, nodes } = input as Record<string, unknown>;
  if (kind === "network") {
    const { graph, names } = input as Partial<Network>;
    if (graph?.offsets instanceof Int32Array && typeof names?.find === "function") return input as Network;
    throw new InputError(
      "bad-format",
      "This graph was copied or saved, which loses its ids. Copy what listGraph gives.",
    );
  }
  if (kind === "occupancy" || kind === "field") {
    const ground = kind === "field" ? "A field" : "An occupancy map";
    throw new InputError("bad-format", `${ground} has no graph without a cell size. Cut it with prepareMission.`);
  }
  if (Object(content).kind) return toNetwork(content as GraphInput);
  let network: Network;
  if (typeof forEachNode === "function") network = fromGraphology(input as GraphologyGraph);
  else if (nodes !== undefined) network = fromGraphology(replay(input as GraphologyExport));
  else network = fromPlain(input as PlainGraph);
  if (network.graph.vertexCount === 0) throw new InputError("bad-format", "The graph has no vertex.");
  return network;
}

function fromPlain(input: PlainGraph): Network {
  const { vertices = [], edges, hyperedges } = input;
  if ((edges === undefined) === (hyperedges === undefined)) {
    const has = edges === undefined ? "neither `edges` nor" : "both `edges` and";
    throw new InputError("bad-format", `The graph has ${has} \`hyperedges\`. Give one of them.`);
  }
  const names = new NameTable();
  requireList(vertices, "vertices");
  for (let i = 0; i < vertices.length; i++) {
    if (!isId(vertices[i])) refuse(`vertices[${i}]`, AN_ID, vertices[i]);
    if (names.add(vertices[i]) !== i) refuse(`vertices[${i}]`, "an id that is not listed before", vertices[i]);
  }
  const structure = edges === undefined ? numberHyperedges(hyperedges, names) : numberEdges(edges, names);
  const coordinates = input.coordinates !== undefined && readCoordinates(input, names);
  return { kind: "network", ...structure, names, ...(coordinates && { coordinates }) };
}

function numberEdges(edges: unknown, names: NameTable): Pick<Network, "graph"> {
  requireList(edges, "edges");
  const ends = new Int32Array(2 * edges.length);
  for (let e = 0; e < edges.length; e++) {
    const edge = edges[e];
    if (!Array.isArray(edge) || edge.length !== 2) refuse(`edges[${e}]`, "a pair of ids, with no weight", edge);
    for (let i = 0; i < 2; i++) {
      if (!isId(edge[i])) refuse(`edges[${e}][${i}]`, AN_ID, edge[i]);
      ends[2 * e + i] = names.add(edge[i]);
    }
  }
  return { graph: buildGraph(names.size, ends) };
}

function numberHyperedges(hyperedges: unknown, names: NameTable): Pick<Network, "graph" | "hypergraph"> {
  requireList(hyperedges, "hyperedges");
  const numbered = Array.from(hyperedges, (members, e) => {
    if (!Array.isArray(members)) refuse(`hyperedges[${e}]`, "an array of ids", members);
    return Array.from(members, (id, i) => (isId(id) ? names.add(id) : refuse(`hyperedges[${e}][${i}]`, AN_ID, id)));
  });
  const hypergraph = buildHypergraph(names.size, numbered);
  return { graph: sharingGraph(hypergraph), hypergraph };
}

function readCoordinates({ coordinates: given, vertices }: PlainGraph, names: NameTable): Float64Array {
  if (typeof given !== "object" || given === null) refuse("coordinates", "an object, a Map or an array", given);
  const pointOf = (v: number, id: VertexId): unknown => {
    if (given instanceof Map) return given.get(id) ?? given.get(String(id));
    // Without `vertices` a list has no order to follow, so it is indexed by id like any object.
    const key = Array.isArray(given) && vertices ? v : id;
    return Object.hasOwn(given, key) ? (given as Record<VertexId, unknown>)[key] : undefined;
  };
  const coordinates = new Float64Array(2 * names.size);
  for (let v = 0; v < names.size; v++) {
    const point = pointOf(v, names.idOf(v)) as Point | undefined;
    if (!point || !Number.isFinite(point[0]) || !Number.isFinite(point[1])) {
      refuse(`The coordinates of vertex ${describe(names.idOf(v))}`, "two finite numbers, [x, y]", point);
    }
    coordinates[2 * v] = point[0];
    coordinates[2 * v + 1] = point[1];
  }
  return coordinates;
}

/** Presents an export as the graph that it came from. */
function replay({ nodes, edges = [] }: GraphologyExport): GraphologyGraph {
  requireList(nodes, "nodes");
  requireList(edges, "edges");
  const keyOf = (id: unknown, list: string, index: number, field: string): string =>
    isId(id) ? String(id) : refuse(`${list}[${index}].${field}`, `${AN_ID}, as in a graphology export`, id);
  return {
    forEachNode(visit): void {
      for (const [i, node] of nodes.entries()) visit(keyOf(node?.key, "nodes", i, "key"), node.attributes ?? {});
    },
    forEachEdge(visit): void {
      for (const [i, edge] of edges.entries()) {
        visit("", edge, keyOf(edge?.source, "edges", i, "source"), keyOf(edge.target, "edges", i, "target"));
      }
    },
  };
}

function fromGraphology(input: GraphologyGraph): Network {
  if (typeof input.forEachEdge !== "function") refuse("forEachEdge", "a graphology method", input.forEachEdge);
  const names = new NameTable();
  const labels: (string | undefined)[] = [];
  const places: number[] = [];
  input.forEachNode((key, attributes) => {
    const { x, y, label } = attributes as { x: number; y: number; label: unknown };
    if (names.add(key) !== labels.length) refuse("A node's key", "one that is not listed before", key);
    labels.push(typeof label === "string" ? label : undefined);
    if (Number.isFinite(x) && Number.isFinite(y)) places.push(x, y);
  });
  const ends: number[] = [];
  const vertexOf = (key: string): number => {
    const vertex = names.find(key);
    return vertex >= 0 ? vertex : refuse("An edge's end", "the key of a node", key);
  };
  input.forEachEdge((_key, _attributes, source, target) => {
    ends.push(vertexOf(source), vertexOf(target));
  });
  return {
    kind: "network",
    graph: buildGraph(names.size, ends),
    names,
    ...(labels.some(Boolean) && { labels }),
    ...(places.length === 2 * names.size && { coordinates: Float64Array.from(places) }),
  };
}

const AN_ID = "a string or a finite number";

function isId(value: unknown): value is VertexId {
  return typeof value === "string" || Number.isFinite(value);
}

function requireList(value: unknown, where: string): asserts value is readonly unknown[] {
  if (!Array.isArray(value)) refuse(where, "an array", value);
}

function refuse(where: string, expected: string, found: unknown): never {
  throw new InputError("bad-format", `${where} must be ${expected}, but is ${describe(found)}.`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "function" || typeof value === "bigint") return `a ${typeof value}`;
  return typeof value === "object" && value !== null ? "another kind of object" : String(value);
}
