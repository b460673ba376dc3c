import { BreadthFirst } from "./breadth-first.ts";
import type { Graph } from "./graph.ts";

/** Whether distances are far shorter than in any map of that size, in the component of the first vertex. */
export function isSmallWorld(graph: Graph): boolean {
  const search = new BreadthFirst(graph);
  const farthest = (from: number): number => search.order[search.run(from) - 1];
  const diameter = search.distance[farthest(farthest(0))];
  return 4 * diameter ** 2 < search.reached;
}
