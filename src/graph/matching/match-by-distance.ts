import type { Graph } from "../graph.ts";
import { AlternatingForest } from "./alternating-forest.ts";

/**
 * Pairs all but `spare` of the distinct `terminals` of a connected graph at the least total distance.
 * This is Edmonds' blossom algorithm run on the graph itself, after the idea of Higgott and Gidney's "sparse blossom":
 * memory is linear, and on sparse graphs time is close to it.
 *
 * @param mostWork Stops after about this many looks at an arc, with more terminals unmatched.
 * @returns For each place in `terminals`, the place of its mate, or -1.
 */
export function matchByDistance(
  graph: Graph,
  terminals: Int32Array,
  spare: number,
  mostWork: number = Number.POSITIVE_INFINITY,
): Int32Array {
  return new AlternatingForest(graph, terminals, spare).match(mostWork);
}
