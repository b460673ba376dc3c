import type { Graph } from "../graph/graph.ts";
import { breadthFirstTree } from "../graph/spanning-tree.ts";
import { createProblem, type Problem } from "../team/problem.ts";
import type { Walk } from "../team/walk.ts";
import { Configurations, walkThrough } from "./configurations.ts";
import { firstVisits, matchedTrail, shortcut } from "./matched-trail.ts";
import { type Approximation, type PaperAlgorithm, refuseUnlessSmallTeam } from "./paper-algorithm.ts";
import { buildRungTree, type RungTree } from "./rung-tree.ts";
import { packSets } from "./set-packing.ts";
import { sidestepWalk } from "./sidestep.ts";
import { walkTree } from "./tree.ts";

const MOST_RUNGS = 3_000_000;
const MOST_STEPS_BETWEEN_RUNGS = 50_000_000;

/** Walks Tr(G), with its odd nodes matched by their true distance in steps where the graph is small enough. */
export function walkRungTree(graph: Graph, { rungs, tree }: RungTree): { walk: Walk; isMatched: boolean } {
  const rooted = breadthFirstTree(tree);
  const all = Configurations.list(createProblem(graph, 2), MOST_RUNGS);
  const steps = all?.stepGraph(MOST_STEPS_BETWEEN_RUNGS);
  if (!all || !steps) return { walk: walkThrough(rungs, 2, walkTree(rooted, 1)), isMatched: false };

  const rungOfNode = rooted.order.map((_, node) => all.find(rungs.subarray(2 * node, 2 * node + 2)));
  const { vertices, isMatched } = matchedTrail(steps, rooted, rungOfNode);
  const visit = firstVisits(graph.vertexCount);
  const visitRung = (rung: number): boolean => {
    const firstIsNew = visit(all.members[2 * rung]);
    return visit(all.members[2 * rung + 1]) || firstIsNew;
  };
  return { walk: walkThrough(all.members, 2, shortcut(steps, vertices, visitRung)), isMatched };
}

/** The paper's set-packing algorithm for two agents, or the sidestep walk, which carries the guarantee, if shorter. */
export const packingAlgorithm: PaperAlgorithm = {
  refusal: (problem: Problem): string | undefined => refuseUnlessSmallTeam("packing", problem, [2]),

  run({ graph }: Problem): Approximation {
    const sets = packSets(graph);
    const packed = walkRungTree(graph, buildRungTree(graph, sets));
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
    const walk = sidestep.walk.length < packed.walk.length ? sidestep.walk : packed.walk;
    return { walk, guarantee: sets.length === 0 ? 2 : guarantee, notes };
  },
};
