import type { Problem } from "../../model/problem.ts";

/** The start visits at most k required vertices, and each step at most k more; one more in the restricted model. */
export function countingBound({ agents, model, required, requiredCount, start, end }: Problem): number {
  let atStart = agents;
  if (start.kind === "fixed") atStart = start.vertices.reduce((count, v) => count + required[v], 0);
  else if (start.kind === "holding") atStart -= 1 - required[start.vertex];
  if (requiredCount <= atStart) return 0;
  const stepBack = end.kind === "start" ? 1 : 0;
  return Math.ceil((requiredCount - atStart) / (model === "restricted" ? 1 : agents)) + stepBack;
}
