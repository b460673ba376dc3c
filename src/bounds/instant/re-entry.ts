import { startVertices, sumOfLargest } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import { runsWhere, type Witness } from "../../model/witness.ts";
import type { BlockTree } from "./block-tree.ts";
import { speedLimits } from "./speed-limit.ts";

/** One step, in the integers that the sum is taken in. Every team of up to 16 divides it. */
const STEP = 720_720;

/**
 * Each entry into a vertex costs its share of a step, and a cut vertex is entered once for each side that takes the
 * whole team.
 */
export function reEntryBound(problem: Problem, tree: BlockTree): Witness {
  const { graph, agents, model, end } = problem;
  const n = graph.vertexCount;
  const speed = model === "restricted" || agents === 1 ? undefined : speedLimits(graph, agents, tree);
  const sides = deepSides(tree, agents);
  const share = new Int32Array(n);
  let once = 0;
  let again = 0;
  for (let v = 0; v < n; v++) {
    share[v] = speed ? Math.floor(STEP / speed.limits[v]) : STEP;
    once += share[v];
    if (sides[v] > 1) again += share[v] * (sides[v] - 1);
  }
  const returns = end.kind === "start";
  // In so wide a graph every vertex is left at some time, so a returning team enters its start once more.
  const entersStart = returns && tree.reachBelow[tree.root] >= 2 * agents - 1;
  if (!entersStart) once -= sumOfLargest(share, agents);
  if (!returns) again -= heaviestPath(tree, (v) => (sides[v] > 1 ? share[v] : 0), startVertices(problem).length > 0);
  const acyclic = speed ? runsWhere(n, (v) => speed.cyclic[v] === 0) : [];
  const argument = { method: "re-entry", root: tree.root, acyclic, knapsack: speed?.knapsack ?? false } as const;
  return { steps: Math.ceil((once + again) / STEP), argument };
}

/** For each vertex v, a count of components of G - v that are known to reach `agents` hops from v. */
function deepSides(tree: BlockTree, agents: number): Int32Array {
  const { topOf, offsets, members, depth, reachBelow, reachThrough } = tree;
  const n = depth.length;
  const sides = new Int32Array(n);
  const farthestBlock = new Int32Array(n).fill(-1);
  /** The reach from a vertex that avoids its farthest block: through its other blocks, or upwards. */
  const otherReach = new Int32Array(n);
  for (let block = 0; block < tree.count; block++) {
    const top = topOf[block];
    if (reachThrough[block] >= agents) sides[top]++;
    if (farthestBlock[top] < 0 && reachThrough[block] === reachBelow[top]) farthestBlock[top] = block;
    else otherReach[top] = Math.max(otherReach[top], reachThrough[block]);
  }
  for (let block = tree.count - 1; block >= 0; block--) {
    const top = topOf[block];
    const beyondTop = Math.max(otherReach[top], farthestBlock[top] === block ? 0 : reachBelow[top]);
    for (let i = offsets[block]; i < offsets[block + 1]; i++) {
      const v = members[i];
      const upwards = depth[v] - depth[top] + beyondTop;
      if (upwards >= agents) sides[v]++;
      otherReach[v] = Math.max(otherReach[v], upwards);
    }
  }
  return sides;
}

/** The heaviest path in the block-cut tree; with `fromRoot`, the heaviest that leaves the root, without the root. */
function heaviestPath(tree: BlockTree, weightOf: (v: number) => number, fromRoot: boolean): number {
  const { topOf, offsets, members } = tree;
  const below = new Float64Array(tree.depth.length);
  let heaviest = 0;
  for (let block = 0; block < tree.count; block++) {
    const top = topOf[block];
    let down = 0;
    for (let i = offsets[block]; i < offsets[block + 1]; i++) {
      const through = weightOf(members[i]) + below[members[i]];
      heaviest = Math.max(heaviest, down + through);
      down = Math.max(down, through);
    }
    heaviest = Math.max(heaviest, down + weightOf(top) + below[top]);
    below[top] = Math.max(below[top], down);
  }
  return fromRoot ? below[tree.root] : heaviest;
}
