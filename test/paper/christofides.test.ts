import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { hasEdge } from "../../src/graph/graph.ts";
import { breadthFirstTree } from "../../src/graph/spanning-tree.ts";
import { createProblem } from "../../src/model/problem.ts";
import { hasFourCycle } from "../../src/paper/four-cycles.ts";
import { matchedTrail } from "../../src/paper/matched-trail.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { cycleEdges, graphOf, openMap, randomEdges } from "../support/graphs.ts";
import { completeEdges, runPaper } from "../support/paper.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";

test("one agent is within 3/2 of the optimum h, and two take at most n - 2 + h steps", () => {
  const random = new Random(1);
  for (let round = 0; round < 400; round++) {
    const agents = 1 + (round % 2);
    const problem = randomProblem(random, { model: "graph", agents, paperRules: true, mostVertices: 10 });
    const { steps, guarantee } = runPaper("christofides", problem);
    const optimum = bruteForceSteps(problem);
    assert.ok(steps <= guarantee * optimum, describeProblem(problem));
    if (agents === 1) assert.equal(guarantee, 1.5);
    else assert.ok(steps <= problem.graph.vertexCount - 2 + optimum, describeProblem(problem));
  }
});

test("the matching adds at most half the optimum to any spanning tree", () => {
  const random = new Random(2);
  for (let round = 0; round < 200; round++) {
    const problem = randomProblem(random, { model: "graph", agents: 1, paperRules: true, mostVertices: 11 });
    const { vertices } = matchedTrail(problem.graph, breadthFirstTree(problem.graph));
    assertValidWalk(problem, vertices);
    assert.ok(vertices.length - problem.graph.vertexCount <= bruteForceSteps(problem) / 2, describeProblem(problem));
  }
});

test("two agents get the factor 2 only without a 4-cycle, induced or not", () => {
  const guaranteeOn = (n, edges) => runPaper("christofides", createProblem(graphOf(n, edges), 2)).guarantee;
  assert.equal(guaranteeOn(5, cycleEdges(5)), 2);
  assert.equal(guaranteeOn(4, cycleEdges(4)), 3);
  assert.equal(guaranteeOn(4, completeEdges(4)), 3);
});

test("a 4-cycle is found just when two vertices have two neighbours in common", () => {
  const random = new Random(3);
  const vertices = [...Array(12).keys()];
  for (let round = 0; round < 300; round++) {
    const graph = graphOf(12, randomEdges(random, 12, random.below(6)));
    const common = (u, v) => vertices.filter((w) => hasEdge(graph, u, w) && hasEdge(graph, v, w)).length;
    assert.equal(
      hasFourCycle(graph),
      vertices.some((u) => vertices.some((v) => u < v && common(u, v) >= 2)),
    );
  }
});

test("a matching past its allowance gives way to the doubled tree, and says so", () => {
  const { graph } = openMap(9, 9);
  const { vertices, isMatched } = matchedTrail(graph, breadthFirstTree(graph), undefined, 10);
  assertValidWalk(createProblem(graph, 1), vertices);
  assert.equal(isMatched, false);
  assert.ok(vertices.length < 2 * 81);
});

test("50,000 vertices get the exact matching", () => {
  const graph = graphOf(50_000, randomEdges(new Random(4), 50_000, 10_000));
  const { guarantee, notes } = runPaper("christofides", createProblem(graph, 1));
  assert.deepEqual([guarantee, notes], [1.5, []]);
});
