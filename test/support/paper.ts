// What the tests of the paper's algorithms share.
import assert from "node:assert/strict";
import { buildHypergraph, sharingGraph } from "../../src/graph/hypergraph.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { paperAlgorithms } from "../../src/paper/algorithms.ts";
import { assertValidWalk } from "./check-walk.ts";
import { graphOf } from "./graphs.ts";

/** The edges of paths written as in `"0-1-2 1-3"`. */
export const edgesOfPaths = (paths) =>
  paths.split(" ").flatMap((path) => {
    const vertices = path.split("-").map(Number);
    return vertices.slice(1).map((v, i) => [vertices[i], v]);
  });

export function graphOfPaths(paths) {
  const edges = edgesOfPaths(paths);
  return graphOf(Math.max(...edges.flat()) + 1, edges);
}

export const completeEdges = (n) => [...Array(n).keys()].flatMap((v) => [...Array(v).keys()].map((u) => [u, v]));

export function hypergraphProblem(hyperedges) {
  const hypergraph = buildHypergraph(hyperedges.flat().reduce((most, v) => Math.max(most, v)) + 1, hyperedges);
  return createProblem(sharingGraph(hypergraph), hyperedges[0].length, { hypergraph });
}

/** Runs an algorithm that must serve the problem and give a valid walk. */
export function runPaper(name, problem) {
  assert.equal(paperAlgorithms[name].refusal(problem), undefined);
  const result = paperAlgorithms[name].run(problem);
  assertValidWalk(problem, result.walk);
  return { ...result, steps: stepsOf(result.walk, problem.agents) };
}
