import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { createProblem } from "../../src/model/problem.ts";
import { paperAlgorithms } from "../../src/paper/algorithms.ts";
import { treeFormula } from "../../src/paper/public.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { graphOf, openMap, pathEdges, randomEdges } from "../support/graphs.ts";
import { edgesOfPaths, graphOfPaths, runPaper } from "../support/paper.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";

const restricted = (graph, agents) => createProblem(graph, agents, { model: "restricted" });

/** Every tie between vertices can fall differently under another numbering. */
function renumberings(paths) {
  const random = new Random(1);
  const edges = edgesOfPaths(paths);
  const names = Int32Array.from({ length: edges.length + 1 }, (_, v) => v);
  return Array.from({ length: 100 }, () => {
    random.shuffle(names);
    return graphOf(
      names.length,
      edges.map((edge) => edge.map((v) => names[v])),
    );
  });
}

test("the paper's tree of 18 vertices takes 26 steps for one agent and 15 for four", () => {
  const edges = edgesOfPaths("1-2-3-4-5-15-16-17-18 5-6-7 6-8-9 5-10-11-12-13 12-14");
  const graph = graphOf(
    18,
    edges.map(([u, v]) => [u - 1, v - 1]),
  );
  for (const [i, steps] of [26, 21, 18, 15, 13, 12, 11].entries()) {
    const result = runPaper("tree", restricted(graph, i + 1));
    assert.deepEqual([result.steps, result.bound.steps, result.guarantee], [steps, steps, 1]);
    assert.equal(treeFormula({ edges }, i + 1).steps, steps);
  }
});

test("the team stays whole where the printed pseudocode takes the head for the tail", () => {
  for (const graph of renumberings("2-1-0-4 1-3")) assert.equal(runPaper("tree", restricted(graph, 3)).steps, 2);
});

test("a branch point that is still needed is kept, where the paper's prose may drop it", () => {
  for (const graph of renumberings("0-1-2-3-4-5-6-7-8-9-10 5-11-12-13-14-15 5-16-17 16-18-19 16-20-21-22-23")) {
    assert.equal(runPaper("tree", restricted(graph, 6)).steps, 18);
  }
});

test("four unrestricted agents can beat the formula, so no proof is claimed for them", () => {
  const problem = createProblem(graphOfPaths("4-0-1-2 0-5 1-3"), 4);
  const { steps, guarantee, bound } = runPaper("tree", problem);
  assert.deepEqual([bruteForceSteps(problem), steps, guarantee, bound], [1, 2, 2, undefined]);
});

test("the walk keeps its guarantee, and its bound is the optimum", () => {
  const random = new Random(2);
  let proofs = 0;
  for (let round = 0; round < 400; round++) {
    const model = round % 2 ? "graph" : "restricted";
    const problem = randomProblem(random, { model, paperRules: true, mostVertices: 9, mostAgents: 9 });
    const { steps, guarantee, bound } = runPaper("tree", problem);
    const optimum = bruteForceSteps(problem);
    assert.ok(steps <= guarantee * optimum, describeProblem(problem));
    if (!bound) continue;
    assert.equal(bound.steps, optimum, describeProblem(problem));
    proofs++;
  }
  assert.ok(proofs > 50);
});

test("on an open map the spanning tree is a path, so no step is wasted", () => {
  assert.equal(runPaper("tree", createProblem(openMap(20, 13).graph, 3)).steps, 20 * 13 - 3);
});

test("a path and a random tree of a million vertices need no deep stack", () => {
  const n = 1_000_000;
  const walkOf = (edges) => paperAlgorithms.tree.run(createProblem(graphOf(n, edges), 2)).walk;
  assert.equal(walkOf(pathEdges(n)).length, 2 * (n - 1));
  const visited = new Uint8Array(n);
  for (const v of walkOf(randomEdges(new Random(3), n))) visited[v] = 1;
  assert.ok(!visited.includes(0));
});
