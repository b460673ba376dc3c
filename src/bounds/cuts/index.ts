import type { Sliced } from "../../base/work.ts";
import { edgeCount } from "../../graph/graph.ts";
import { type Configurations, seemsToFit, transitionGraph } from "../../model/configurations.ts";
import { type Method, serves } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { BoundProgress } from "../progress.ts";
import { ENDS_RANGE_AND_TARGETS } from "../relaxation.ts";
import { countCuts, raiseByCountCuts } from "./count/index.ts";
import { chooseWatch } from "./count/watch.ts";
import { type RaiseOptions, raiseByCuts } from "./raise.ts";
import { configurationSpace, type Space, vertexSpace } from "./space.ts";
import type { Weighting } from "./weighting.ts";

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
const BEFORE_COUNTING = { share: 0.05, leastGain: 0.02 };
/** On calm ground count cuts are depth cuts, which their own loop finds sooner. */
const CALM_SHARE = 0.2;
/** With less work than this, count cuts do not pass depth cuts; nor if they watch less than this share of the graph. */
const COUNTING_WORK_PER_VERTEX = 1000;
const LEAST_WATCHED = 0.03;
/** No more is watched than suits this budget, which keeps a certificate's check to minutes. */
const MOST_COUNTING_WORK = 150_000_000;
/** The survey gets what rounds of this much work leave of the budget, within these shares; more if it then sees all. */
const ROUNDS_WORK_PER_VERTEX = 8000;
const SURVEY_SHARE = { least: 0.3, most: 0.6, moreForAll: 0.2 };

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
 * Depth cuts, and then configuration cuts if `all` is given and its steps are few enough for the budget, or else
 * count cuts unless `counts` is false. Returns the best weights whose nodes are the configurations, if there are any,
 * and hands earlier ones to `interlude`.
 */
export function* boundByCuts(
  problem: Problem,
  all: Configurations | undefined,
  progress: BoundProgress,
  { random, interlude, counts = true }: Pick<RaiseOptions, "random" | "interlude"> & { readonly counts?: boolean },
): Sliced<Weighting | undefined> {
  const inFull = { random, share: 1, leastGain: LEAST_GAIN };
  const vertices = serves(depthCuts, problem) ? yield* vertexSpace(problem) : undefined;
  // One agent's configurations are the vertices.
  if (vertices && problem.agents === 1) return yield* raiseByCuts(vertices, progress, { ...inFull, interlude });

  let start: Weighting | undefined;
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
  if (!vertices) return undefined;
  const mayCount = counts && serves(countCuts, problem) && affordsCounting(problem, progress);
  yield* (mayCount ? boundByCounts : raiseByCuts)(vertices, progress, { ...inFull, start });
  return undefined;
}

function affordsCounting({ graph }: Problem, progress: BoundProgress): boolean {
  return progress.left() >= COUNTING_WORK_PER_VERTEX * graph.vertexCount;
}

/** Depth cuts, and then count cuts if the budget lets them watch enough of the graph. */
function* boundByCounts(space: Space, progress: BoundProgress, inFull: RaiseOptions): Sliced {
  let start = yield* raiseByCuts(space, progress, { ...inFull, ...BEFORE_COUNTING });
  if (progress.isProved()) return;
  // The budget is known by now, if it was not before.
  const budget = affordsCounting(space.problem, progress) ? Math.min(progress.left(), MOST_COUNTING_WORK) : 0;
  const n = space.nodes.vertexCount;
  const { least, most, moreForAll } = SURVEY_SHARE;
  const share = Math.max(least, Math.min(most, 1 - (ROUNDS_WORK_PER_VERTEX * n) / budget));
  const watch = yield* chooseWatch(space, (share + moreForAll) * budget, share * budget);
  const watched = watch.vertices.length / n;
  const pays = watched >= LEAST_WATCHED;
  if (watched < 1) start = yield* raiseByCuts(space, progress, { ...inFull, start, share: pays ? CALM_SHARE : 1 });
  if (pays && !progress.isProved()) yield* raiseByCountCuts(start, watch, progress, inFull.random);
}
