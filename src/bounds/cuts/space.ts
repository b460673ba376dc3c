import { indices } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { type Graph, reverseArcs } from "../../graph/graph.ts";
import { type Incidence, incidenceOf } from "../../graph/hypergraph.ts";
import type { Configurations } from "../../model/configurations.ts";
import { type EndRegion, endRegions, vertexEndRegions } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";

/**
 * A plan seen as tokens that each cross at most one edge a step. For depth cuts the nodes are vertices and the tokens
 * are the agents; for configuration cuts the nodes are configurations and the one token is the team.
 */
export interface Space {
  readonly problem: Problem;
  readonly nodes: Graph;
  readonly tokens: number;
  /** Node c covers the vertices `members[c * width..(c + 1) * width)`. */
  readonly width: number;
  readonly members: Int32Array;
  /** The nodes that cover each vertex. */
  readonly covering: Incidence;
  readonly regions: readonly EndRegion[];
  readonly reverseArc: Int32Array;
  /** A spanning tree: the nodes from node 0 outwards, and each one's arc to its parent. */
  readonly treeOrder: Int32Array;
  readonly treeArc: Int32Array;
}

export function vertexSpace(problem: Problem): Sliced<Space> {
  const members = indices(problem.graph.vertexCount);
  return spaceOf(problem, problem.graph, members, vertexEndRegions(problem));
}

export function configurationSpace(problem: Problem, all: Configurations, transitions: Graph): Sliced<Space> {
  return spaceOf(problem, transitions, all.members, endRegions(problem, all.starts(problem), all.endsWithin(problem)));
}

function* spaceOf(problem: Problem, nodes: Graph, members: Int32Array, regions: EndRegion[]): Sliced<Space> {
  const { vertexCount: count, offsets, neighbors } = nodes;
  const width = members.length / count;
  const covering = incidenceOf({
    vertexCount: problem.graph.vertexCount,
    hyperedgeCount: count,
    offsets: new Int32Array(count + 1).map((_, c) => c * width),
    members,
  });
  yield 0.02 * members.length;

  const reverseArc = reverseArcs(nodes);
  yield 0.005 * neighbors.length;

  const search = new BreadthFirst(nodes);
  if (search.run(0) < count) throw new Error("The configurations of a feasible problem must be connected.");
  const treeArc = new Int32Array(count);
  for (let c = 1; c < count; c++) {
    treeArc[c] = offsets[c];
    while (search.distance[neighbors[treeArc[c]]] >= search.distance[c]) treeArc[c]++;
  }
  yield 0.005 * neighbors.length;
  const tokens = problem.agents / width;
  return { problem, nodes, tokens, width, members, covering, regions, reverseArc, treeOrder: search.order, treeArc };
}
