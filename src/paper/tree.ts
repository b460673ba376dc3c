import { hangFromLongestPath, preorderAlongSpine, type RootedTree, type SpinedTree } from "../graph/rooted-tree.ts";
import { isTree, longSpanningTree } from "../graph/spanning-tree.ts";
import type { Problem } from "../model/problem.ts";
import { requireRoom, tooManyPositions } from "../model/size-limit.ts";
import { stepsOf, type Walk } from "../model/walk.ts";
import { type Approximation, type PaperAlgorithm, refuseFurtherRules, refuseHypergraph } from "./paper-algorithm.ts";

/** Counts the edges off the spine that the whole team must go past, and so come back over. */
function countDeepEdges({ parent, order, spine }: SpinedTree, agents: number): number {
  const height = new Int32Array(order.length);
  let deep = 0;
  for (let i = order.length - 1; i > 0; i--) {
    const reach = height[order[i]] + 1;
    if (reach >= agents) deep++;
    if (reach > height[parent[order[i]]]) height[parent[order[i]]] = reach;
  }
  // The loop also counted the spine's edges, all but its last k - 1.
  return deep - Math.max(0, spine.length - agents);
}

/** The paper's formula for the shortest restricted walk on a tree: n - k, plus one for each deep edge. O(n). */
export function restrictedTreeSteps(tree: SpinedTree, agents: number): number {
  return tree.order.length - agents + countDeepEdges(tree, agents);
}

/**
 * A shortest walk of a tree in which one vertex enters at each step: the paper's Algorithm 2 with the tail chosen as
 * docs/paper.md explains, which for one agent is Algorithm 1. O(nk).
 */
export function walkTree(unhung: RootedTree, agents: number): Walk {
  const tree = hangFromLongestPath(unhung);
  const { parent } = tree;
  const n = parent.length;
  const positions = (restrictedTreeSteps(tree, agents) + 1) * agents;
  requireRoom(agents, positions);
  const walk = new Int32Array(positions);
  const preorder = preorderAlongSpine(tree);
  const slotOf = new Int32Array(n);
  let row = 0;
  const step = (entering: number, leaving: number): void => {
    for (let i = row; i < row + agents; i++) walk[i + agents] = walk[i];
    row += agents;
    slotOf[entering] = slotOf[leaving];
    walk[row + slotOf[entering]] = entering;
  };

  // The team is the path on the last `chainLength` of `ancestors`, plus the queue `spare` of vertices whose
  // subtrees are finished. That queue is in postorder, so its front is always a leaf of the team.
  const ancestors = new Int32Array(n);
  const spare = new Int32Array(n);
  let depth = 0;
  let chainLength = 0;
  let front = 0;
  let back = 0;
  for (let i = 0; i < n; i++) {
    const w = preorder[i];
    while (depth > 0 && ancestors[depth - 1] !== parent[w]) {
      const finished = ancestors[--depth];
      spare[back++] = finished;
      if (chainLength > 1) chainLength--;
      else step(parent[finished], spare[front++]);
    }
    if (i < agents) {
      slotOf[w] = i;
      walk[i] = w;
    } else {
      step(w, front < back ? spare[front++] : ancestors[depth - chainLength--]);
    }
    ancestors[depth++] = w;
    chainLength++;
  }
  return walk;
}

function treeGuarantee({ graph, model, agents }: Problem): number {
  if (model === "restricted") return isTree(graph) ? 1 : 2;
  return isTree(graph) ? Math.max(1, agents >> 1) : 2 * agents;
}

export const treeAlgorithm: PaperAlgorithm = {
  refusal(problem: Problem): string | undefined {
    const { graph, agents } = problem;
    return (
      refuseHypergraph("tree", problem) ??
      refuseFurtherRules("tree", problem) ??
      tooManyPositions(agents, agents * (graph.vertexCount - agents + 1))
    );
  },

  run(problem: Problem): Approximation {
    const walk = walkTree(longSpanningTree(problem.graph), problem.agents);
    const guarantee = treeGuarantee(problem);
    const bound = guarantee === 1 ? { steps: stepsOf(walk, problem.agents), method: "tree" } : undefined;
    return { walk, guarantee, notes: [], bound };
  },
};
