import { hasPaperRules } from "../../model/features.ts";
import { type Problem, requiresEveryVertex } from "../../model/problem.ts";
import type { Bound } from "../../model/task.ts";
import { blockTreeOf } from "./block-tree.ts";
import { blocksBound } from "./blocks.ts";
import { countingBound } from "./counting.ts";
import { distanceBound } from "./distance.ts";
import { reEntryBound } from "./re-entry.ts";

/** Each bound that takes near-linear time and whose proof covers the problem's rules. */
export function instantBounds(problem: Problem): Bound[] {
  const bounds = [{ steps: countingBound(problem), method: "counting" }];
  const movesAlongEdges = problem.model !== "hypergraph";
  if (!movesAlongEdges || !hasPaperRules(problem)) bounds.push({ steps: distanceBound(problem), method: "distance" });
  if (!movesAlongEdges || problem.agents === problem.graph.vertexCount) return bounds;
  const tree = blockTreeOf(problem);
  bounds.push({ steps: blocksBound(problem, tree), method: "blocks" });
  if (requiresEveryVertex(problem) && problem.range === 1) {
    bounds.push({ steps: reEntryBound(problem, tree), method: "re-entry" });
  }
  return bounds;
}

/** The best of the bounds that take near-linear time; of equals, the simplest. */
export function instantBound(problem: Problem): Bound {
  return instantBounds(problem).reduce((best, bound) => (bound.steps > best.steps ? bound : best));
}
