import type { Problem } from "../team/problem.ts";
import type { Bound } from "../team/task.ts";
import { countingBound } from "./counting.ts";

/** The best of the bounds that take near-linear time. */
export function instantBound(problem: Problem): Bound {
  return { steps: countingBound(problem), method: "counting" };
}
