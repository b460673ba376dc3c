import { indices } from "../../base/int-list.ts";
import type { Blocks } from "../../graph/blocks.ts";
import { BreadthFirst, UNREACHED } from "../../graph/breadth-first.ts";
import { degree, type Graph, reverseArcs } from "../../graph/graph.ts";

/** The arcs that the searches for short cycles may scan in all, and the least that each one may. */
const CYCLE_WORK = 2 ** 24;
const LEAST_CYCLE_WORK = 32;
/** The largest arcs * k^2 for which the knapsack is solved. */
const KNAPSACK_WORK = 3e7;

interface SpeedLimits {
  readonly limits: Int32Array;
  readonly cyclic: Uint8Array;
  /** Whether the limits come from the knapsack, and not from distances. */
  readonly knapsack: boolean;
}

/**
 * For each vertex, a limit on how many vertices enter in a step in which it enters. Each entering vertex lies on a
 * cycle of at most k + 2 edges, or hangs from a junction of its own; the new team must hold them all.
 */
export function speedLimits(graph: Graph, agents: number, blocks: Blocks): SpeedLimits {
  const cyclic = mayLieOnShortCycle(graph, agents + 2, blocks);
  if (!cyclic.includes(0)) return { limits: new Int32Array(graph.vertexCount).fill(agents), cyclic, knapsack: false };
  const knapsack = graph.neighbors.length * agents * agents <= KNAPSACK_WORK;
  const limits = knapsack ? limitsByKnapsack(graph, agents, cyclic) : limitsByDistance(graph, agents, cyclic);
  for (let v = 0; v < limits.length; v++) limits[v] = Math.max(1, Math.min(agents, limits[v]));
  return { limits, cyclic, knapsack };
}

/** 0 only for vertices on no cycle of at most `longest` edges. A search that runs out of work answers 1. */
export function mayLieOnShortCycle(graph: Graph, longest: number, blocks: Blocks): Uint8Array {
  const { vertexCount: n, offsets, neighbors } = graph;
  const onCycle = new Uint8Array(n);
  for (let block = 0; block < blocks.count; block++) {
    if (blocks.offsets[block + 1] - blocks.offsets[block] === 1) continue;
    onCycle[blocks.topOf[block]] = 1;
    for (let i = blocks.offsets[block]; i < blocks.offsets[block + 1]; i++) onCycle[blocks.members[i]] = 1;
  }
  const allowance = Math.max(LEAST_CYCLE_WORK, Math.floor(CYCLE_WORK / n));
  const seenFrom = new Int32Array(n).fill(-1);
  const hops = new Int32Array(n);
  const branch = new Int32Array(n);
  const queue = new Int32Array(n);

  const search = (source: number): number => {
    let work = allowance;
    queue[0] = seenFrom[source] = source;
    hops[source] = 0;
    for (let head = 0, size = 1; head < size && 2 * hops[queue[head]] < longest; head++) {
      const u = queue[head];
      work -= offsets[u + 1] - offsets[u];
      if (work < 0) return 1;
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (v === source || onCycle[v] === 0) continue;
        if (seenFrom[v] !== source) {
          seenFrom[v] = source;
          hops[v] = hops[u] + 1;
          branch[v] = u === source ? v : branch[u];
          queue[size++] = v;
        } else if (branch[v] !== branch[u] && hops[u] + hops[v] < longest) return 1;
      }
    }
    return 0;
  };
  const cyclic = new Uint8Array(n);
  for (let v = 0; v < n; v++) if (onCycle[v] === 1) cyclic[v] = search(v);
  return cyclic;
}

/** A team that reaches a cyclic vertex scores at most 1 an agent from there on; any other, 1 for every two. */
export function limitsByDistance(graph: Graph, agents: number, cyclic: Uint8Array): Int32Array {
  const limits = new Int32Array(graph.vertexCount);
  const search = new BreadthFirst(graph);
  const raise = (isSource: (v: number) => boolean, agentsPerScore: number): void => {
    search.runFrom(indices(limits.length, isSource), agents);
    for (let v = 0; v < limits.length; v++) {
      if (search.distance[v] === UNREACHED) continue;
      limits[v] = Math.max(limits[v], Math.floor((agents + 1 - Math.max(1, search.distance[v])) / agentsPerScore));
    }
  };
  raise((v) => cyclic[v] === 1, 1);
  raise((v) => degree(graph, v) > 2, 2);
  return limits;
}

/** The best score of a tree grown from each vertex, over trees that never step straight back. O(m k^2). */
export function limitsByKnapsack(graph: Graph, agents: number, cyclic: Uint8Array): Int32Array {
  const { vertexCount: n, offsets, neighbors } = graph;
  const width = agents + 1;
  const cells = (neighbors.length + n) * width;
  // Each table has a row for each arc and one spare for each vertex, and a column for each budget.
  const rowOf = (v: number, arc: number): number => (arc + v) * width;
  const beyond = new Int16Array(cells);
  const beforeArc = new Int16Array(cells);
  const fromArc = new Int16Array(cells);
  const besideArc = new Int16Array(cells);
  const reverseRow = reverseArcs(graph).map((back, arc) => rowOf(neighbors[arc], back));
  for (let budget = 1; budget <= agents; budget++) {
    for (let v = 0; v < n; v++) {
      const scoresAsJunction = budget > 1 && degree(graph, v) > 2;
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        const rest = rowOf(v, arc) + budget - 1;
        const asJunction = scoresAsJunction ? besideArc[rest - 1] + 1 : 0;
        beyond[reverseRow[arc] + budget] = Math.max(besideArc[rest] + cyclic[v], asJunction);
      }
    }
    for (let v = 0; v < n; v++) {
      const first = rowOf(v, offsets[v]);
      const end = rowOf(v, offsets[v + 1]);
      for (let row = end - width; row >= first; row -= width) {
        fromArc[row + budget] = bestSplit(beyond, row, fromArc, row + width, budget);
      }
      for (let row = first; row < end; row += width) {
        beforeArc[row + width + budget] = bestSplit(beyond, row, beforeArc, row, budget);
        besideArc[row + budget] = bestSplit(beforeArc, row, fromArc, row + width, budget);
      }
    }
  }

  const limits = new Int32Array(n);
  for (let v = 0; v < n; v++) {
    if (cyclic[v] === 1) limits[v] = 1 + fromArc[rowOf(v, offsets[v]) + agents - 1];
    else {
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        limits[v] = Math.max(limits[v], beyond[rowOf(v, arc) + agents]);
      }
    }
  }
  return limits;
}

function bestSplit(left: Int16Array, leftRow: number, right: Int16Array, rightRow: number, budget: number): number {
  let best = 0;
  for (let part = 0; part <= budget; part++)
    best = Math.max(best, left[leftRow + part] + right[rightRow + budget - part]);
  return best;
}
