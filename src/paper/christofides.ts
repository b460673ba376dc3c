import { IntList } from "../base/int-list.ts";
import { depthFirstTree } from "../graph/spanning-tree.ts";
import type { Problem } from "../model/problem.ts";
import type { Walk } from "../model/walk.ts";
import { hasFourCycle } from "./four-cycles.ts";
import { firstVisits, matchedTrail, shortcut } from "./matched-trail.ts";
import { type Approximation, type PaperAlgorithm, refuseUnlessSmallTeam } from "./paper-algorithm.ts";

/** Adds the configuration {u, v} to a walk of two agents, unless they stand on it already. */
export function appendRung(walk: IntList, u: number, v: number): void {
  const { items, length } = walk;
  if (length > 0 && items[length - 2] + items[length - 1] === u + v) {
    if (items[length - 1] === u || items[length - 1] === v) return;
  }
  walk.pushPair(u, v);
}

/** The second agent follows the first along a walk of at least one edge. */
function inSingleFile(vertices: Int32Array): Walk {
  const walk = new IntList(2 * vertices.length);
  for (let i = 1; i < vertices.length; i++) appendRung(walk, vertices[i - 1], vertices[i]);
  return walk.toArray();
}

/** Hoogeveen's heuristic for one agent, and the paper's simple algorithm for two, who walk it in single file. */
export const christofidesAlgorithm: PaperAlgorithm = {
  refusal: (problem: Problem): string | undefined => refuseUnlessSmallTeam("christofides", problem, [1, 2]),

  run({ graph, agents }: Problem): Approximation {
    const trail = matchedTrail(graph, depthFirstTree(graph));
    const vertices = shortcut(graph, trail.vertices, firstVisits(graph.vertexCount));
    const walk = agents === 1 ? vertices : inSingleFile(vertices);
    const notes = trail.isMatched
      ? []
      : ["The exact matching is too large, so christofides went twice over its tree. The guarantee allows for that."];
    if (agents === 1) return { walk, guarantee: trail.isMatched ? 1.5 : 2, notes };
    if (hasFourCycle(graph)) return { walk, guarantee: trail.isMatched ? 3 : 4, notes };
    return { walk, guarantee: 2, notes };
  },
};
