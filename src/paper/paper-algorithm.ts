import { FEATURES, unhandledBy } from "../model/features.ts";
import type { Problem } from "../model/problem.ts";
import type { Bound } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";

export interface Approximation {
  readonly walk: Walk;
  /** The proved worst-case ratio of the walk's length to the shortest, for this input. */
  readonly guarantee: number | null;
  /** Where the input's size made the algorithm cut a corner. */
  readonly notes: string[];
  /** Present when the walk is proved to be the shortest. */
  readonly bound?: Bound;
}

/** One of the paper's algorithms. Each is deterministic, and reads no clock. */
export interface PaperAlgorithm {
  /** Why it does not serve this problem, and what would; undefined if it does. */
  refusal(problem: Problem): string | undefined;
  /** Only for a problem that it does not refuse. */
  run(problem: Problem): Approximation;
}

/** Refuses the rules that the paper does not have. */
export function refuseFurtherRules(algorithm: string, problem: Problem): string | undefined {
  const rules = unhandledBy({ handles: ["restricted", "hypergraph"] }, problem).map((feature) => FEATURES[feature]);
  if (rules.length === 0) return undefined;
  return `The ${algorithm} algorithm cannot plan with ${rules.join(" or ")}. Use auto, search or exact.`;
}

export function refuseRestricted(algorithm: string, { model }: Problem): string | undefined {
  if (model !== "restricted") return undefined;
  return `The ${algorithm} algorithm does not plan in the restricted model. Use tree or auto.`;
}

export function refuseHypergraph(algorithm: string, { model }: Problem): string | undefined {
  if (model !== "hypergraph") return undefined;
  return `The ${algorithm} algorithm plans on graphs. For a hypergraph, use set-cover or auto.`;
}

/** Refuses all but the paper's problem on a graph, for one of the team `sizes`. */
export function refuseUnlessSmallTeam(algorithm: string, problem: Problem, sizes: number[]): string | undefined {
  const refusal =
    refuseHypergraph(algorithm, problem) ??
    refuseFurtherRules(algorithm, problem) ??
    refuseRestricted(algorithm, problem);
  if (refusal || sizes.includes(problem.agents)) return refusal;
  const others = problem.agents === 1 ? "christofides, tree" : "tree, set-cover";
  return `The ${algorithm} algorithm plans for ${sizes.join(" or ")} agents, not ${problem.agents}. Use ${others} or auto.`;
}
