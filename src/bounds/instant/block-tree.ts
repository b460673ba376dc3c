import { type Blocks, findBlocks } from "../../graph/blocks.ts";
import { BreadthFirst, middleOf } from "../../graph/breadth-first.ts";
import { mostAtEnds, startVertices, surelyVisited, vertexEndRegions } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import type { Witness } from "../../model/witness.ts";

export const NOTHING_BELOW = -1;

/** The blocks hung from the start, or else from a central vertex, with how far the visits reach below each. */
export interface BlockTree extends Blocks {
  readonly root: number;
  /** Hops from the root. */
  readonly depth: Int32Array;
  /** For each vertex, the hops to the farthest vertex at or below it that must be visited, or {@link NOTHING_BELOW}. */
  readonly reachBelow: Int32Array;
  /** For each block, the same from its top through the block. */
  readonly reachThrough: Int32Array;
}

export function blockTreeOf(problem: Problem): BlockTree {
  const { graph } = problem;
  const visited = surelyVisited(problem);
  const search = new BreadthFirst(graph);
  const root = startVertices(problem)[0] ?? middleOf(search.longPath(visited));
  search.run(root);
  const depth = search.distance;
  const blocks = findBlocks(graph, root);
  const reachBelow = new Int32Array(graph.vertexCount);
  for (let v = 0; v < visited.length; v++) reachBelow[v] = visited[v] === 1 ? 0 : NOTHING_BELOW;
  const reachThrough = new Int32Array(blocks.count);
  for (let block = 0; block < blocks.count; block++) {
    const top = blocks.topOf[block];
    let reach = NOTHING_BELOW;
    for (let i = blocks.offsets[block]; i < blocks.offsets[block + 1]; i++) {
      const v = blocks.members[i];
      if (reachBelow[v] !== NOTHING_BELOW) reach = Math.max(reach, depth[v] - depth[top] + reachBelow[v]);
    }
    reachThrough[block] = reach;
    reachBelow[top] = Math.max(reachBelow[top], reach);
  }
  return { ...blocks, root, depth, reachBelow, reachThrough };
}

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
