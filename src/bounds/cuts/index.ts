import type { Sliced } from "../../base/work.ts";
import { edgeCount } from "../../graph/graph.ts";
import { type Configurations, seemsToFit, transitionGraph } from "../../model/configurations.ts";
import { type Method, serves } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { BoundProgress } from "../progress.ts";
import { ENDS_RANGE_AND_TARGETS } from "../relaxation.ts";
import type { Certificate } from "./certificate.ts";
import { type RaiseOptions, raiseByCuts } from "./raise.ts";
import { configurationSpace, vertexSpace } from "./space.ts";

/** Beyond these sizes cuts take minutes to pass the instant bounds. */
const MOST_VERTICES = 60_000;
const MOST_EDGES = 400_000;
/** Among configurations. With their loads and tables, this many take about 100 MB. */
const MOST_ARCS = 3_000_000;
/** The units of work for each arc between configurations that it takes to pass depth cuts. */
const WORK_PER_ARC = 1;
const LEAST_GAIN = 0.001;
/** Depth cuts that only give configuration cuts their start stop sooner. */
const WARM_UP = { share: 0.15, leastGain: 0.02 };

/** Each is given the relaxed problem. */
const depthCuts: Method = { name: "depth-cuts", handles: ["restricted", ...ENDS_RANGE_AND_TARGETS] };
const configurationCuts: Method = {
  name: "configuration-cuts",
  handles: ["restricted", "hypergraph", ...ENDS_RANGE_AND_TARGETS],
  // The most that the checker takes.
  suits: ({ agents }) => agents <= 1024,
};

export function fitsCuts({ graph }: Problem): boolean {
  return graph.vertexCount <= MOST_VERTICES && edgeCount(graph) <= MOST_EDGES;
}

/**
 * Depth cuts, and then configuration cuts if `all` is given and its steps are few enough for the budget. Returns the
 * best certificate whose nodes are the configurations, if there is one, and hands earlier ones to `interlude`.
 */
export function* boundByCuts(
  problem: Problem,
  all: Configurations | undefined,
  progress: BoundProgress,
  { random, interlude }: Pick<RaiseOptions, "random" | "interlude">,
): Sliced<Certificate | undefined> {
  const inFull = { random, share: 1, leastGain: LEAST_GAIN };
  const vertices = serves(depthCuts, problem) ? yield* vertexSpace(problem) : undefined;
  // One agent's configurations are the vertices.
  if (vertices && problem.agents === 1) return yield* raiseByCuts(vertices, progress, { ...inFull, interlude });

  let start: Certificate | undefined;
  if (all && serves(configurationCuts, problem) && (yield* seemsToFit(all, MOST_ARCS))) {
    start = vertices && (yield* raiseByCuts(vertices, progress, { random, ...WARM_UP }));
    if (progress.isProved()) return undefined;
    const affordable = vertices ? progress.left() / WORK_PER_ARC : MOST_ARCS;
    const transitions = yield* transitionGraph(all, Math.min(MOST_ARCS, affordable));
    if (transitions) {
      const space = yield* configurationSpace(problem, all, transitions);
      return yield* raiseByCuts(space, progress, { ...inFull, start, interlude });
    }
  }
  if (vertices) yield* raiseByCuts(vertices, progress, { ...inFull, start });
  return undefined;
}
