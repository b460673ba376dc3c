import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { BreadthFirst } from "../../src/graph/breadth-first.ts";
import { degree, hasEdge } from "../../src/graph/graph.ts";
import { isTree } from "../../src/graph/spanning-tree.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { listRungGraph, walkRungTree } from "../../src/paper/packing.ts";
import { buildRungTree } from "../../src/paper/rung-tree.ts";
import { packSets } from "../../src/paper/set-packing.ts";
import { sidestepWalk } from "../../src/paper/sidestep.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { cycleEdges, edgesOf, graphOf, openMap } from "../support/graphs.ts";
import { completeEdges, graphOfPaths, runPaper } from "../support/paper.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";

const FACTOR = 3 - 1 / 21;
const GRID = "0-1-2-5-4-3-0 1-4";

function randomPairs(seed, count) {
  const random = new Random(seed);
  const options = { model: "graph", agents: 2, paperRules: true, mostVertices: 11 };
  return Array.from({ length: count }, () => randomProblem(random, options));
}

const typesOn = (graph) => packSets(graph).map(({ type }) => type);
const optimumOn = (graph) => bruteForceSteps(createProblem(graph, 2));

/** Both walks must be valid by themselves, since the shorter would hide a fault in the other. */
function assertBothWalks(problem) {
  const { graph } = problem;
  const optimum = bruteForceSteps(problem);
  const rungTree = buildRungTree(graph, packSets(graph));
  assert.ok(isTree(rungTree.tree));
  assertValidWalk(problem, walkRungTree(rungTree, listRungGraph(graph)).walk);
  assertValidWalk(problem, walkRungTree(rungTree).walk);
  const sidestep = sidestepWalk(graph).walk;
  assertValidWalk(problem, sidestep);
  assert.ok(stepsOf(sidestep, 2) <= FACTOR * optimum, describeProblem(problem));
  const { steps, guarantee } = runPaper("packing", problem);
  assert.ok(steps <= stepsOf(sidestep, 2) && steps <= guarantee * optimum, describeProblem(problem));
  return steps;
}

const assertWalksOn = (graph) => assertBothWalks(createProblem(graph, 2));

/** For each 4-cycle, how many of its vertices are not taken. */
function freeVerticesOfFourCycles(graph, taken) {
  const arcs = edgesOf(graph).flatMap(([u, v]) => [
    [u, v],
    [v, u],
  ]);
  return arcs.flatMap(([c, d]) =>
    arcs
      .filter(([a, b]) => new Set([a, b, c, d]).size === 4 && hasEdge(graph, a, c) && hasEdge(graph, b, d))
      .map((rung) => [c, d, ...rung].filter((v) => !taken.has(v)).length),
  );
}

test("the rung tree's walk and the sidestep walk are valid, and the guarantee holds", () => {
  for (const problem of randomPairs(1, 300)) assertBothWalks(problem);
});

test("the sets are disjoint ladders, and leave no 4-cycle with three free vertices", () => {
  for (const { graph } of randomPairs(2, 300)) {
    const taken = new Set();
    for (const { type, rungs, leftOut } of packSets(graph)) {
      const vertices = rungs.flat();
      assert.deepEqual(
        vertices.filter((v) => taken.has(v)),
        leftOut < 0 ? [] : [leftOut],
      );
      assert.equal(new Set(vertices).size - (leftOut < 0 ? 0 : 1), { I: 4, II: 3, III: 6, IV: 5 }[type]);
      assert.ok(rungs.every(([u, v]) => hasEdge(graph, u, v)));
      assert.ok(vertices.slice(2).every((v, i) => hasEdge(graph, v, vertices[i])));
      for (const v of vertices) taken.add(v);
    }
    assert.ok(freeVerticesOfFourCycles(graph, taken).every((count) => count < 3));
  }
});

test("each of the four types is found", () => {
  assert.deepEqual(typesOn(graphOfPaths("0-1-2-3-0 3-4-5-6-3")), ["I", "II"]);
  assert.deepEqual(typesOn(graphOfPaths(`${GRID} 5-6-7-8-9-10-5 5-8`)), ["III", "IV"]);
});

test("an empty packing still gives a walk, with the factor 2", () => {
  assert.equal(assertWalksOn(graphOfPaths("0-1")), 0);
  assert.equal(runPaper("packing", createProblem(graphOf(7, cycleEdges(7)), 2)).guarantee, 2);
});

test("no set leaves out a vertex that no other holds, and no two sets lean on each other", () => {
  assert.deepEqual(typesOn(graphOf(4, cycleEdges(4))), ["I"]);
  assert.deepEqual(typesOn(graphOfPaths(GRID)), ["III"]);
  assert.equal(assertWalksOn(graphOfPaths(GRID)), 2);
});

test("a set carries its rungs, which its vertices do not fix in a complete graph", () => {
  assert.equal(assertWalksOn(graphOf(4, completeEdges(4))), 1);
  assert.equal(assertWalksOn(graphOf(6, completeEdges(6))), 2);
});

test("the walk is valid where the paper's weights are no metric", () => {
  const graph = graphOfPaths("0-4-1-5-0 2-4 3-5");
  const search = new BreadthFirst(graph);
  const toRung = (v) => search.run(v) && Math.min(search.distance[1], search.distance[5]);
  assert.deepEqual([toRung(2), toRung(3), search.distance[2]], [2, 1, 4]);
  assertWalksOn(graph);
});

test("the walk is valid where the paper's Euler path is priced too low", () => {
  assertWalksOn(graphOfPaths("0-4-1-6-2-5-0 3-6 4-6 5-6"));
});

test("a grid with a leaf on its middle rung has three odd rungs, one more than the paper allows", () => {
  const graph = graphOfPaths(`${GRID} 1-6`);
  const { tree } = buildRungTree(graph, packSets(graph));
  assert.deepEqual(
    [0, 1, 2].map((node) => degree(tree, node)),
    [1, 3, 1],
  );
  assertWalksOn(graph);
});

test("the guarantee holds where the paper's count of edges and its lower bounds fail", () => {
  assertWalksOn(graphOfPaths("0-1-2-3-0 4-0-5"));
  const path = graphOfPaths("0-1-2-3-4");
  assert.ok(optimumOn(path) < path.vertexCount - 1);
  assert.equal(assertWalksOn(path), 3);
  const square = graphOf(4, cycleEdges(4));
  assert.ok(2 * optimumOn(square) + 1 < 4);
  assert.equal(assertWalksOn(square), 1);
});

test("sidesteps shorten the walk on a map, and one that is cut short says so", () => {
  const { graph } = openMap(20, 20);
  const { walk, isMaximal } = sidestepWalk(graph);
  assertValidWalk(createProblem(graph, 2), walk);
  assert.ok(isMaximal && stepsOf(walk, 2) < 400 - 2);

  const ring = graphOf(402, [...cycleEdges(400), [0, 400], [400, 401], [401, 1]]);
  const hurried = sidestepWalk(ring, 0);
  assertValidWalk(createProblem(ring, 2), hurried.walk);
  assert.deepEqual([sidestepWalk(ring).isMaximal, hurried.isMaximal], [true, false]);
});

test("a complete graph of 300 vertices is packed without listing its sets, and keeps the guarantee", () => {
  const { steps, guarantee, notes } = runPaper("packing", createProblem(graphOf(300, completeEdges(300)), 2));
  assert.ok(steps < 300 - 2);
  assert.equal(guarantee, FACTOR);
  assert.match(notes.join(), /too large/);
});
