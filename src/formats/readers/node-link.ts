import type { Network, VertexId } from "../../network/network.ts";
import { attributesOf, describeVertex } from "../text/attributes.ts";
import { isObject, type JsonDocument, type JsonObject, jsonOf } from "../text/json.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** The node-link JSON of NetworkX and D3, and NetworkX's adjacency JSON, which lists its nodes the same way. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const root = json.object(json.root);
  const builder = new NetworkBuilder(source);
  builder.directed = root.directed === true;
  if (isObject(root.graph)) builder.positions.crs = root.graph.crs;
  const nodes = json.list(root.nodes ?? [], "nodes");
  const key = root.links === undefined ? "edges" : "links";
  const edges = root[key] === undefined && root.adjacency ? adjacentPairs(json, root) : root[key];
  if (!Array.isArray(edges)) return json.expected('a list of edges under "links" or "edges"', edges, []);
  const ends = edges.flatMap((edge, e) => endsOf(json, edge, key, e));
  builder.weighted = edges.some((edge) => (edge.weight ?? edge.value ?? edge[2]) !== undefined);

  // Without ids, D3's links go by name or else by position.
  const unnamed = typeof ends[0] === "string" ? "name" : "id";
  const ids = nodes.map((node, i) =>
    isObject(node) ? json.id(node.id ?? node[unnamed] ?? i, "nodes", i, "id") : json.id(node, "nodes", i),
  );
  const vertices = ids.map((id) => builder.declare(id));
  for (const [i, node] of nodes.entries()) {
    if (!isObject(node)) continue;
    const nested = [node.data, node.attributes, node.properties].find(isObject);
    describeVertex(builder, vertices[i], attributesOf(nested ? { ...nested, ...node } : node));
  }
  if (isObject(root.graph) && "pos" in root.graph) builder.positions.unreadable = "pos";

  // NetworkX 1 wrote positions even when the nodes had ids.
  const byPosition =
    !ids.some(Number.isInteger) &&
    ends.every((end) => typeof end === "number" && end in vertices) &&
    !ends.every((end) => builder.table.find(end) >= 0);
  if (byPosition) source.notes.push("Read the ends of edges as positions in the list of nodes.");
  const vertexOf = (end: VertexId): number => {
    const vertex = byPosition ? vertices[end as number] : builder.table.find(end);
    return vertex >= 0 && vertex < vertices.length ? vertex : builder.vertex(end);
  };
  for (let i = 0; i < ends.length; i += 2) builder.edge(vertexOf(ends[i]), vertexOf(ends[i + 1]));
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
  const nodes = json.list(root.nodes, "nodes");
  const rows = json.list(root.adjacency, "adjacency");
  if (rows.length !== nodes.length) json.expected(`${nodes.length} lists, one for each node,`, rows, ["adjacency"]);
  return rows.flatMap((row, i) => {
    const source = json.id(json.object(nodes[i], "nodes", i).id, "nodes", i, "id");
    return json.list(row, "adjacency", i).map((entry, j) => {
      const { id, weight } = json.object(entry, "adjacency", i, j);
      return { source, target: json.id(id, "adjacency", i, j, "id"), weight };
    });
  });
}
