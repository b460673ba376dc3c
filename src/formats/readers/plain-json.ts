import { InputError } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { edgeCount } from "../../graph/graph.ts";
import { type PlainGraph, toNetwork } from "../../network/graph-input.ts";
import type { Network } from "../../network/network.ts";
import { jsonOf } from "../text/json.ts";
import type { Source } from "../text/source.ts";

/** The library's own plain graph saved as JSON, or just its list of edges. */
export function read(source: Source): Network {
  const json = jsonOf(source);
  const plain: PlainGraph = Array.isArray(json.root) ? { edges: json.root } : json.object(json.root);
  try {
    const { vertices, edges, hyperedges, coordinates } = plain;
    const network = toNetwork({ vertices, edges, hyperedges, coordinates });
    const lost = (edges ?? hyperedges ?? []).length - (network.hypergraph?.hyperedgeCount ?? edgeCount(network.graph));
    if (lost > 0) source.notes.push(`Left out ${counted(lost, "loop or repeat", "loops or repeats")}.`);
    return network;
  } catch (error) {
    if (error instanceof InputError) source.fail(error.message, undefined, error.code);
    throw error;
  }
}
