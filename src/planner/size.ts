import { instantBound } from "../bounds/instant/index.ts";
import type { Problem } from "../model/problem.ts";
import { MOST_POSITIONS, requireRoom } from "../model/size-limit.ts";
import type { Algorithm } from "../solver/request.ts";

/** @throws {InputError} If the plan is sure or likely to list more positions than the limit. */
export function requirePlanToFit(problem: Problem, algorithm: Algorithm): void {
  const { agents, graph, requiredCount, range, model } = problem;
  if (2 * agents * graph.vertexCount <= MOST_POSITIONS) return;
  const unvisited = Math.max(0, requiredCount - agents);
  // The tree's walk takes in one vertex a step, and a pack on a map about as many as it is wide.
  const width =
    algorithm === "tree" || model === "restricted" ? 1 : Math.min(agents, Math.max(1, range) * Math.sqrt(agents));
  requireRoom(agents, agents * (1 + unvisited / width));
  requireRoom(agents, agents * (1 + instantBound(problem).steps));
}
