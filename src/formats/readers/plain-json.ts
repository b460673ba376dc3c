import { counted } from "../../base/text.ts";
import { edgeCount } from "../../graph/graph.ts";
import { type PlainGraph, toNetwork } from "../../network/graph-input.ts";
import type { Network } from "../../network/network.ts";
import { isObject, jsonOf } from "../text/json.ts";
import type { Source } from "../text/source.ts";

const isFraction = (value: unknown): boolean => typeof value === "number" && !Number.isInteger(value);

/** The library's own plain graph saved as JSON, or just its list of edges. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  if (Array.isArray(json.root) && json.root.some((item) => isObject(item) && ("nodes" in item || "edges" in item))) {
    source.fail("this is a list of graphs. Save each in a file of its own.", undefined, "unsupported");
  }
  if (Array.isArray(json.root) && json.root.some((pair) => Array.isArray(pair) && pair.slice(0, 2).some(isFraction))) {
    source.fail('expected pairs of vertices, but these look like points. If they are edges, put them under "edges".');
  }
  const plain: PlainGraph = Array.isArray(json.root) ? { edges: json.root } : json.object(json.root);
  const { vertices, edges, hyperedges, coordinates } = plain;
  const network = source.placing(() => toNetwork({ vertices, edges, hyperedges, coordinates }));
  const lost = (edges ?? hyperedges ?? []).length - (network.hypergraph?.hyperedgeCount ?? edgeCount(network.graph));
  if (lost > 0) source.notes.push(`Left out ${counted(lost, "loop or repeat", "loops or repeats")}.`);
  const unread = Object.keys(plain).find((key) => /^(pos|positions|coords|layout|points)$/i.test(key));
  if (unread && !coordinates) source.notes.push(`Ignored "${unread}". Positions belong under "coordinates".`);
  return network;
}
