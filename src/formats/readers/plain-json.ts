import { edgeCount } from "../../graph/graph.ts";
import { type PlainGraph, toNetwork } from "../../graph/graph-input.ts";
import { InputError } from "../../graph/input-error.ts";
import type { Network } from "../../graph/network.ts";
import { counted } from "../../planner/wording.ts";
import { jsonOf } from "../parsing/json.ts";
import type { Source } from "../parsing/source.ts";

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
