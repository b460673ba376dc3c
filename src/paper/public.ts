// The paper's constructions, for a reader who wants to look at them. All take and give the caller's own ids.

import { InputError } from "../base/input-error.ts";
import { shown } from "../base/text.ts";
import { findComponents } from "../graph/components.ts";
import { edgeCount, forEachEdge, type Graph } from "../graph/graph.ts";
import { type Hypergraph, hyperedgeSizes } from "../graph/hypergraph.ts";
import { hangFromLongestPath } from "../graph/rooted-tree.ts";
import { breadthFirstTree, isTree } from "../graph/spanning-tree.ts";
import { countEntering } from "../model/moves/step-matching.ts";
import { createProblem } from "../model/problem.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import { sizesText } from "../network/hypergraph-views.ts";
import type { Network, VertexId } from "../network/network.ts";
import { listAtMost, stepGraph } from "./configurations.ts";
import { buildRungTree } from "./rung-tree.ts";
import { packSets } from "./set-packing.ts";
import { restrictedTreeSteps } from "./tree.ts";

const MOST_LINE_GRAPH_ARCS = 20_000_000;

export interface TreeFormula {
  /** The length of a shortest restricted walk: n - k + `deepEdges`. Up to 3 agents, no walk at all is shorter. */
  readonly steps: number;
  /** How many edges off `longestPath` lead to a vertex k or more edges from their near end. */
  readonly deepEdges: number;
  readonly longestPath: VertexId[];
}

export interface PackingSet {
  /** A 4-cycle (I), a 2×3 grid (III), or one of them less a vertex (II and IV). */
  readonly type: "I" | "II" | "III" | "IV";
  /** The paper's weight of the set is their number. */
  readonly vertices: VertexId[];
  /** The edges that two agents jump along: first ends are adjacent, and so are second ends. */
  readonly rungs: [VertexId, VertexId][];
  /** For Types II and IV, the vertex of the rungs that an earlier set holds. */
  readonly leftOut?: VertexId;
}

/** A graph of configurations. An edge is a pair of places in `nodes`. */
export interface PackingTree {
  readonly nodes: VertexId[][];
  readonly edges: [number, number][];
}

/** A graph of configurations. A shift or a jump is a pair of places in `nodes`. */
export interface LineGraphWithJumps {
  readonly nodes: VertexId[][];
  /** The pairs that share a vertex. */
  readonly shifts: [number, number][];
  /** The disjoint pairs between which each agent crosses one edge. */
  readonly jumps: [number, number][];
}

function toGraphNetwork(input: GraphInput, caller: string): Network {
  const network = toNetwork(input);
  if (network.hypergraph)
    throw new InputError("unsupported", `${caller} takes a graph, not a hypergraph. Give \`edges\`.`);
  return network;
}

function requireConnected(graph: Graph, caller: string): void {
  const { length } = findComponents(graph).sizes;
  if (length === 1) return;
  throw new InputError("disconnected", `${caller} takes a connected graph, and this one has ${length} components.`);
}

function uniformSize(hypergraph: Hypergraph): number {
  if (hyperedgeSizes(hypergraph).size <= 1) return hypergraph.offsets[1] ?? 1;
  throw new InputError(
    "unsupported",
    `lineGraphWithJumps takes hyperedges of one size, and found ${sizesText(hypergraph)}.`,
  );
}

function namedSets({ names }: Network, members: Int32Array, size: number): VertexId[][] {
  return Array.from({ length: members.length / size }, (_, set) =>
    Array.from(members.subarray(set * size, (set + 1) * size), (v) => names.idOf(v)),
  );
}

/**
 * The paper's formula for k agents on a tree, without making the walk. O(n).
 *
 * @throws {InputError} If the graph is not a tree, or `agents` is not from 1 to its number of vertices.
 */
export function treeFormula(tree: GraphInput, agents: number): TreeFormula {
  const { graph, names } = toGraphNetwork(tree, "treeFormula");
  const n = graph.vertexCount;
  requireConnected(graph, "treeFormula");
  if (!isTree(graph)) {
    throw new InputError(
      "unsupported",
      `treeFormula takes a tree, and this graph has ${edgeCount(graph)} edges on ${n} vertices.`,
    );
  }
  if (!Number.isInteger(agents) || agents < 1) {
    throw new InputError("bad-option", `The number of agents must be a whole number from 1, not ${shown(agents)}.`);
  }
  if (agents > n) throw new InputError("too-many-agents", `${agents} agents do not fit on ${n} vertices.`);
  const hung = hangFromLongestPath(breadthFirstTree(graph));
  const steps = restrictedTreeSteps(hung, agents);
  return { steps, deepEdges: steps - (n - agents), longestPath: Array.from(hung.spine, (v) => names.idOf(v)) };
}

/** The maximal packing of 4-cycles and 2×3 grids that the `packing` algorithm uses, in the order chosen. */
export function setPacking(input: GraphInput): PackingSet[] {
  const { graph, names } = toGraphNetwork(input, "setPacking");
  return packSets(graph).map(({ type, rungs, leftOut }) => ({
    type,
    vertices: rungs.flat().flatMap((v) => (v === leftOut ? [] : [names.idOf(v)])),
    rungs: rungs.map(([u, v]): [VertexId, VertexId] => [names.idOf(u), names.idOf(v)]),
    ...(leftOut >= 0 && { leftOut: names.idOf(leftOut) }),
  }));
}

/**
 * The paper's tree Tr(G), built on {@link setPacking}. Each node is an edge of the graph, every vertex is in some node,
 * and two agents go from a node to its neighbour in one step.
 *
 * @throws {InputError} If the graph is not connected, or has no edge.
 */
export function packingTree(input: GraphInput): PackingTree {
  const network = toGraphNetwork(input, "packingTree");
  const { graph } = network;
  requireConnected(graph, "packingTree");
  if (graph.vertexCount < 2) throw new InputError("too-many-agents", "packingTree needs an edge for its two agents.");
  const { rungs, tree } = buildRungTree(graph, packSets(graph));
  const edges: [number, number][] = [];
  forEachEdge(tree, (u, v) => edges.push([u, v]));
  return { nodes: namedSets(network, rungs, 2), edges };
}

/**
 * The paper's L*: the line graph of a uniform hypergraph, or of a graph, with the jumps added.
 *
 * @throws {InputError} If the hyperedges differ in size, or the result may have over ten million edges.
 */
export function lineGraphWithJumps(input: GraphInput): LineGraphWithJumps {
  const network = toNetwork(input);
  const { graph, hypergraph } = network;
  const size = hypergraph ? uniformSize(hypergraph) : 2;
  const all = listAtMost(createProblem(graph, size, { hypergraph }), MOST_LINE_GRAPH_ARCS);
  const steps = all && stepGraph(graph, all, MOST_LINE_GRAPH_ARCS);
  if (!all || !steps) {
    throw new InputError(
      "too-large",
      `The line graph may have more than ${MOST_LINE_GRAPH_ARCS / 2} edges. Give a part of the input.`,
    );
  }
  const shifts: [number, number][] = [];
  const jumps: [number, number][] = [];
  forEachEdge(steps, (from, to) =>
    (countEntering(all.verticesOf(from), all.verticesOf(to)) < size ? shifts : jumps).push([from, to]),
  );
  return { nodes: namedSets(network, all.members, size), shifts, jumps };
}
