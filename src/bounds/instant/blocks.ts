import { mostAtEnds, vertexEndRegions } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import type { Witness } from "../../model/witness.ts";
import { type BlockTree, NOTHING_BELOW } from "./block-tree.ts";

/** The agents that a set holds while one of them is `depth` hops from its outside. */
export function agentsInside({ agents, range }: Problem, depth: number): number {
  return Math.min(agents, Math.ceil(depth / range));
}

/**
 * Depth cuts in closed form: weight 1/2 on each vertex with all below it, and on each block's members with all below
 * them. O(n).
 */
export function blocksBound(problem: Problem, tree: BlockTree): Witness {
  const { topOf, offsets, members, reachBelow, reachThrough } = tree;
  /** How many of the sets hold each vertex. */
  const nesting = new Int32Array(problem.graph.vertexCount);
  let demand = 0;
  for (let block = tree.count - 1; block >= 0; block--) {
    const isVisited = reachThrough[block] !== NOTHING_BELOW;
    if (isVisited) demand += 2 * agentsInside(problem, reachThrough[block]);
    for (let i = offsets[block]; i < offsets[block + 1]; i++) {
      const v = members[i];
      nesting[v] = nesting[topOf[block]] + (isVisited ? 1 : 0);
      if (reachBelow[v] === NOTHING_BELOW) continue;
      nesting[v]++;
      demand += 2 * agentsInside(problem, 1 + reachBelow[v]);
    }
  }
  const atEnds = mostAtEnds(vertexEndRegions(problem), nesting, problem.agents);
  const steps = Math.ceil((demand - atEnds) / (2 * problem.agents));
  return { steps, argument: { method: "blocks", root: tree.root } };
}
