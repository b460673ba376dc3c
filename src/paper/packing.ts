import type { Graph } from "../graph/graph.ts";
import { breadthFirstTree } from "../graph/spanning-tree.ts";
import { type Configurations, walkThrough } from "../model/configurations.ts";
import { createProblem, type Problem } from "../model/problem.ts";
import type { Walk } from "../model/walk.ts";
import { listAtMost, stepGraph } from "./configurations.ts";
import { firstVisits, matchedTrail, shortcut } from "./matched-trail.ts";
import { type Approximation, type PaperAlgorithm, refuseUnlessSmallTeam } from "./paper-algorithm.ts";
import { buildRungTree, type RungTree } from "./rung-tree.ts";
import { packSets } from "./set-packing.ts";
import { sidestepWalk } from "./sidestep.ts";
import { walkTree } from "./tree.ts";

const MOST_RUNGS = 3_000_000;
const MOST_STEPS_BETWEEN_RUNGS = 50_000_000;

/** The two agents' configuration graph: every edge as a rung, joined by shifts and jumps. */
export interface RungGraph {
  readonly rungs: Configurations;
  readonly steps: Graph;
}

/** Undefined where it would be too large. */
export function listRungGraph(graph: Graph): RungGraph | undefined {
  const rungs = listAtMost(createProblem(graph, 2), MOST_RUNGS);
  const steps = rungs && stepGraph(graph, rungs, MOST_STEPS_BETWEEN_RUNGS);
  return rungs && steps && { rungs, steps };
}

function numberRungs({ rungs }: RungGraph, ends: Int32Array): Int32Array {
  const rung = new Int32Array(2);
  return new Int32Array(ends.length / 2).map((_, i) => {
    rung[0] = Math.min(ends[2 * i], ends[2 * i + 1]);
    rung[1] = Math.max(ends[2 * i], ends[2 * i + 1]);
    return rungs.numberOf(rung);
  });
}

/** Walks Tr(G), with its odd nodes matched by their true distance in steps. */
export function walkRungTree({ rungs, tree }: RungTree, rungGraph?: RungGraph): { walk: Walk; isMatched: boolean } {
  const rooted = breadthFirstTree(tree);
  if (!rungGraph) return { walk: walkThrough(rungs, 2, walkTree(rooted, 1)), isMatched: false };
  const { vertices, isMatched } = matchedTrail(rungGraph.steps, rooted, numberRungs(rungGraph, rungs));
  return { walk: walkThrough(rungGraph.rungs.members, 2, vertices), isMatched };
}

function shortcutRungs(graph: Graph, rungGraph: RungGraph, walk: Walk): Walk {
  const { members } = rungGraph.rungs;
  const visit = firstVisits(graph.vertexCount);
  const visitRung = (rung: number): boolean => {
    const firstIsNew = visit(members[2 * rung]);
    return visit(members[2 * rung + 1]) || firstIsNew;
  };
  return walkThrough(members, 2, shortcut(rungGraph.steps, numberRungs(rungGraph, walk), visitRung));
}

/** The paper's set-packing algorithm for two agents, or the sidestep walk, which carries the guarantee, if shorter. */
export const packingAlgorithm: PaperAlgorithm = {
  refusal: (problem: Problem): string | undefined => refuseUnlessSmallTeam("packing", problem, [2]),

  run({ graph }: Problem): Approximation {
    const sets = packSets(graph);
    const rungGraph = listRungGraph(graph);
    const packed = walkRungTree(buildRungTree(graph, sets), rungGraph);
    const sidestep = sidestepWalk(graph);
    const notes: string[] = [];
    let guarantee = 3 - 1 / 21;
    if (!packed.isMatched) {
      notes.push(
        "The exact matching of rungs is too large, so packing went twice over its tree, at no cost to the guarantee.",
      );
    }
    if (!sidestep.isMatched) {
      guarantee = 4;
      notes.push(
        "The exact matching is too large, so the sidestep walk went twice over its tree. The guarantee allows for that.",
      );
    } else if (!sidestep.isMaximal) {
      guarantee = 3;
      notes.push("At this size packing may have missed some sidesteps. The guarantee allows for that.");
    }
    const [first, second] = [packed, sidestep].map(({ walk }) =>
      rungGraph ? shortcutRungs(graph, rungGraph, walk) : walk,
    );
    const walk = second.length < first.length ? second : first;
    return { walk, guarantee: sets.length === 0 ? 2 : guarantee, notes };
  },
};
