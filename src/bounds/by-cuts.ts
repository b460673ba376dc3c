import type { Problem } from "../team/problem.ts";
import type { Sliced } from "../team/task.ts";
import { type Configurations, transitionGraph } from "./configurations.ts";
import type { Certificate } from "./cuts/certificate.ts";
import { type RaiseOptions, raiseByCuts } from "./cuts/raise.ts";
import { configurationSpace, vertexSpace } from "./cuts/space.ts";
import type { Effort } from "./effort.ts";

/** Beyond these sizes cuts take minutes to pass the instant bounds. */
const MOST_VERTICES = 60_000;
const MOST_ARCS = 3_000_000;
/** The units of work for each arc between configurations that it takes to pass depth cuts. */
const WORK_PER_ARC = 1.5;
const LEAST_GAIN = 0.001;
/** Depth cuts that only give configuration cuts their start stop sooner. */
const WARM_UP = { share: 0.15, leastGain: 0.02 };

export function fitsCuts({ graph }: Problem): boolean {
  return graph.vertexCount <= MOST_VERTICES && graph.neighbors.length <= MOST_ARCS;
}

/**
 * Depth cuts, and then configuration cuts if `all` is given and its steps are few enough for the budget. Returns the
 * best certificate whose nodes are the configurations, if there is one, and hands earlier ones to `interlude`.
 */
export function* boundByCuts(
  problem: Problem,
  all: Configurations | undefined,
  effort: Effort,
  { random, interlude }: Pick<RaiseOptions, "random" | "interlude">,
): Sliced<Certificate | undefined> {
  const inFull = { random, share: 1, leastGain: LEAST_GAIN };
  // One agent's configurations are the vertices.
  if (problem.agents === 1) return yield* raiseByCuts(yield* vertexSpace(problem), effort, { ...inFull, interlude });
  const hasDepth = problem.model !== "hypergraph";
  const mostArcs = hasDepth ? Math.min(MOST_ARCS, effort.left() / WORK_PER_ARC) : MOST_ARCS;
  const transitions = all && (yield* transitionGraph(all, mostArcs));
  const depthOptions = transitions ? { random, ...WARM_UP } : inFull;
  const start = hasDepth ? yield* raiseByCuts(yield* vertexSpace(problem), effort, depthOptions) : undefined;
  if (!all || !transitions || effort.isProved()) return undefined;
  const space = yield* configurationSpace(problem, all, transitions);
  return yield* raiseByCuts(space, effort, { ...inFull, start, interlude });
}
