import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { nameAgents } from "../../src/model/assignment/name-agents.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { firstHypergraphWalk } from "../../src/paper/set-cover.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { graphOfPaths, hypergraphProblem, runPaper } from "../support/paper.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";

test("on hypergraphs the walk is within 2(1 + H(k - 1)), and the quick first walk is valid", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const problem = randomProblem(random, { model: "hypergraph", paperRules: true, mostVertices: 11 });
    const { steps, guarantee, notes } = runPaper("set-cover", problem);
    assert.equal(guarantee.toFixed(2), { 2: "4.00", 3: "5.00", 4: "5.67" }[problem.agents]);
    assert.ok(steps <= guarantee * bruteForceSteps(problem), describeProblem(problem));
    assert.deepEqual(notes, []);
    assertValidWalk(problem, firstHypergraphWalk(problem));
  }
});

test("on graphs the walk takes at most 2(n - k) steps, and claims 2k", () => {
  const random = new Random(2);
  for (let round = 0; round < 200; round++) {
    const problem = randomProblem(random, { model: "graph", paperRules: true, mostVertices: 10, mostAgents: 5 });
    const { steps, guarantee } = runPaper("set-cover", problem);
    assert.equal(guarantee, 2 * problem.agents);
    assert.ok(steps <= 2 * (problem.graph.vertexCount - problem.agents), describeProblem(problem));
  }
});

test("one hyperedge is a cover of one set and a walk of no steps", () => {
  assert.equal(runPaper("set-cover", hypergraphProblem([[0, 1, 2]])).steps, 0);
  assert.equal(runPaper("set-cover", hypergraphProblem([[0]])).steps, 0);
});

test("a shift that agents cannot make one edge each is one step, and a team move", () => {
  const problem = hypergraphProblem([
    [0, 1, 2],
    [2, 3, 4],
  ]);
  const { walk, steps } = runPaper("set-cover", problem);
  assert.deepEqual([steps, nameAgents(problem, walk).teamMoves], [1, [1]]);
});

test("a jump saves the step that two shifts would take", () => {
  const problem = hypergraphProblem([
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 0],
  ]);
  assert.deepEqual([runPaper("set-cover", problem).steps, stepsOf(firstHypergraphWalk(problem), 2)], [1, 2]);
});

test("on a graph, sets that overlap need not be one step apart", () => {
  assert.equal(runPaper("set-cover", createProblem(graphOfPaths("0-1-2-3-4"), 3)).steps, 2);
});

test("a hub in 20,000 hyperedges gets shifts alone and fewer starts, under the same guarantee", () => {
  const problem = hypergraphProblem(Array.from({ length: 20_000 }, (_, i) => [0, 2 * i + 1, 2 * i + 2]));
  const { steps, guarantee, notes } = runPaper("set-cover", problem);
  assert.deepEqual([steps, guarantee], [19_999, 5]);
  assert.match(notes.join(), /tried \d+ of 20000 starts.*no jumps/);
});
