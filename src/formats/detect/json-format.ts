import { isObject, jsonOf } from "../text/json.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

const isId = (value: unknown): boolean => value !== undefined && value !== null;

/** Tells the JSON formats apart by their keys. */
export function detectJsonFormat(source: Source): string {
  const { root } = jsonOf(source);
  if (!isObject(root)) return "json";
  // HIF may have nodes and edges too.
  if ("incidences" in root) return "hif";
  const first = (list: unknown): unknown => (Array.isArray(list) ? list[0] : undefined);
  const node = first(root.nodes);
  if (isObject(node) && "key" in node && !("id" in node) && !("links" in root)) return "graphology";
  if ("nodes" in root || "links" in root || isObject(first(root.edges))) return "node-link";
  if ("edges" in root || "hyperedges" in root) return "json";
  if (root.format === "cordon-plan") source.fail("expected a graph, but this is a plan.");
  if (root.fileType === "Plan" || (isObject(root.mission) && "items" in root.mission)) return "qgc-plan";
  if (root.type === "Topology" || "spatialReference" in root) {
    source.fail("this is TopoJSON or Esri's JSON. Save it as GeoJSON.", undefined, "unsupported");
  }
  if (Array.isArray(root.features) && root.features.some((each) => isId(each?.properties?.startid)))
    return "route-graph";
  if (["features", "geometry", "geometries", "coordinates"].some((key) => key in root)) return "geojson";
  const keys = Object.keys(root).slice(0, 8).map(quoted).join(", ");
  return source.expected('the key "nodes", "edges", "hyperedges" or "incidences"', keys || "none");
}
