import type { Network, VertexId } from "../../network/network.ts";
import { attributesOf, describeEdge, describeVertex } from "../text/attributes.ts";
import { isObject, type JsonDocument, type JsonObject, jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** The node-link JSON of NetworkX and D3, and NetworkX's adjacency JSON, which lists its nodes the same way. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const builder = new NetworkBuilder(source);
  builder.directed = root.directed === true;
  // NetworkX's adjacency JSON, like its first node-link JSON, has the graph's attributes as a list of pairs.
  const about = Array.isArray(root.graph)
    ? new Map(root.graph.filter(Array.isArray) as [string, unknown][])
    : attributesOf(root.graph);
  builder.positions.crs = about.get("crs");
  if (about.has("pos")) builder.positions.unreadable = "pos";
  const nodes = json.list(root.nodes ?? [], "nodes");
  const key = root.links === undefined ? "edges" : "links";
  const edges = root[key] === undefined && root.adjacency ? adjacentPairs(json, root) : root[key];
  if (!Array.isArray(edges)) return json.expected('a list of edges under "links" or "edges"', edges, []);
  const ends = edges.flatMap((edge, e) => endsOf(json, edge, key, e));

  // Without ids, D3's links go by name or else by position.
  const unnamed = typeof ends[0] === "string" ? "name" : "id";
  const vertices = nodes.map((node, i) => {
    if (!isObject(node)) return builder.declare(json.id(node, "nodes", i));
    const vertex = builder.declare(json.id(node.id ?? node[unnamed] ?? i, "nodes", i, "id"));
    describeVertex(builder, vertex, attributesOf(node.data, node.attributes, node.properties, node));
    return vertex;
  });

  // NetworkX 1 and D3 wrote positions even when the nodes had ids.
  const strangers = ends.filter((end) => builder.table.find(end) < 0);
  const arePositions = ends.every((end) => typeof end === "number" && end in vertices);
  const byPosition = arePositions && (strangers.length > 0 || (Array.isArray(root.graph) && key === "links"));
  if (byPosition) source.notes.push("Read the ends of edges as positions in the list of nodes.");
  else if (nodes.length > 0 && ends.length > 0 && strangers.length === ends.length) {
    source.fail(`the ends of edges, such as ${quoted(ends[0])}, are neither ids of nodes nor positions from 0.`);
  }
  const vertexOf = (end: VertexId): number => {
    const vertex = byPosition ? vertices[end as number] : builder.table.find(end);
    return vertex >= 0 && vertex < vertices.length ? vertex : builder.vertex(end);
  };
  for (const [e, edge] of edges.entries()) {
    builder.weighted ||= edge[2] !== undefined;
    describeEdge(builder, vertexOf(ends[2 * e]), vertexOf(ends[2 * e + 1]), attributesOf(edge));
  }
  return builder.finish();
}

function endsOf(json: JsonDocument, edge: unknown, key: string, e: number): VertexId[] {
  if (Array.isArray(edge)) return [json.id(edge[0], key, e, 0), json.id(edge[1], key, e, 1)];
  const link = json.object(edge, key, e);
  return (link.source === undefined && link.from !== undefined ? ["from", "to"] : ["source", "target"]).map((side) => {
    // D3's simulation replaces each end with the node itself.
    const end = link[side];
    return json.id(isObject(end) ? (end.id ?? end.index) : end, key, e, side);
  });
}

function adjacentPairs(json: JsonDocument, root: JsonObject): JsonObject[] {
  const ids = Array.from(json.objects(root.nodes, "nodes"), ([{ id }, path]) => json.id(id, ...path, "id"));
  const rows = json.list(root.adjacency, "adjacency");
  if (rows.length !== ids.length) json.expected(`${ids.length} lists, one for each node,`, rows, ["adjacency"]);
  return rows.flatMap((row, i) =>
    Array.from(json.objects(row, "adjacency", i), ([entry, path]) => ({
      ...entry,
      source: ids[i],
      target: json.id(entry.id, ...path, "id"),
    })),
  );
}
