import type { Random } from "../graph/random.ts";
import type { Problem } from "../team/problem.ts";
import type { Sliced } from "../team/task.ts";
import { type Configurations, transitionGraph } from "./configurations.ts";
import type { Certificate } from "./cuts/certificate.ts";
import { raiseByCuts } from "./cuts/raise.ts";
import { configurationSpace, type Space, vertexSpace } from "./cuts/space.ts";
import type { Effort } from "./effort.ts";

/** Beyond these sizes cuts take minutes to pass the instant bounds. */
const MOST_VERTICES = 60_000;
const MOST_ARCS = 3_000_000;
/** The units of work for each arc between configurations that it takes to pass depth cuts. */
const WORK_PER_ARC = 1.5;
const LEAST_GAIN = 0.001;
/** Depth cuts that only give configuration cuts their start stop sooner. */
const WARM_UP_SHARE = 0.15;
const WARM_UP_GAIN = 0.02;

/** Weighted cuts on a space whose node c is configuration c. */
export interface ConfigurationCuts {
  readonly space: Space;
  readonly certificate: Certificate;
}

export function fitsCuts({ graph }: Problem): boolean {
  return graph.vertexCount <= MOST_VERTICES && graph.neighbors.length <= MOST_ARCS;
}

/** Depth cuts, and then configuration cuts if `all` is given and their steps are few enough for the budget. */
export function* boundByCuts(
  problem: Problem,
  all: Configurations | undefined,
  effort: Effort,
  random: Random,
): Sliced<ConfigurationCuts | undefined> {
  const depthCuts = function* (share: number, leastGain: number): Sliced<ConfigurationCuts> {
    const space = yield* vertexSpace(problem);
    return {
      space,
      certificate: yield* raiseByCuts(space, effort, { method: "depth-cuts", random, share, leastGain }),
    };
  };
  if (problem.agents === 1) return yield* depthCuts(1, LEAST_GAIN / 2);
  const hasDepth = problem.model !== "hypergraph";
  const mostArcs = hasDepth ? Math.min(MOST_ARCS, effort.left() / WORK_PER_ARC) : MOST_ARCS;
  const transitions = all && (yield* transitionGraph(all, mostArcs));
  if (!all || !transitions) {
    if (hasDepth) yield* depthCuts(1, LEAST_GAIN);
    return undefined;
  }
  const start = hasDepth ? (yield* depthCuts(WARM_UP_SHARE, WARM_UP_GAIN)).certificate : undefined;
  if (effort.isProved()) return undefined;
  const space = yield* configurationSpace(problem, all, transitions);
  const options = { method: "configuration-cuts", random, start, share: 1, leastGain: LEAST_GAIN };
  return { space, certificate: yield* raiseByCuts(space, effort, options) };
}
