import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { blockTreeOf } from "../../src/bounds/instant/block-tree.ts";
import { instantBound, instantWitnesses } from "../../src/bounds/instant/index.ts";
import { limitsByDistance, limitsByKnapsack, mayLieOnShortCycle } from "../../src/bounds/instant/speed-limit.ts";
import { sumOfLargest } from "../../src/model/ends.ts";
import { createProblem } from "../../src/model/problem.ts";
import { bruteForceMoves, bruteForceSteps, verticesOfMask } from "../support/brute-force.ts";
import { cycleEdges, graphOf, pathEdges, randomEdges } from "../support/graphs.ts";
import { describeProblem, randomCase, randomProblem } from "../support/problems.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

test("no instant bound exceeds the optimum, under any rules, and each is sometimes the only one to meet it", () => {
  const random = new Random(2);
  const winners = new Set();
  for (let round = 0; round < 1500 * ROUNDS; round++) {
    const problem = round % 3 ? randomProblem(random, { mostVertices: 9, mostAgents: 5 }) : randomCase(random).problem;
    const optimum = bruteForceSteps(problem);
    const bounds = instantWitnesses(problem).map(({ steps, argument }) => ({ steps, method: argument.method }));
    for (const { steps, method } of bounds) assert.ok(steps <= optimum, `${method}: ${describeProblem(problem)}`);
    const tight = bounds.filter(({ steps }) => steps === optimum);
    if (tight.length === 1) winners.add(tight[0].method);
  }
  assert.deepEqual([...winners].sort(), ["blocks", "counting", "distance", "re-entry"]);
});

test("on trees the instant bound is exact for up to three agents, and for any team in the restricted model", () => {
  const random = new Random(3);
  for (let round = 0; round < 200 * ROUNDS; round++) {
    const n = 5 + random.below(6);
    const model = round % 2 ? "restricted" : "graph";
    const problem = createProblem(graphOf(n, randomEdges(random, n)), 1 + random.below(round % 2 ? 5 : 3), { model });
    assert.equal(instantBound(problem).steps, bruteForceSteps(problem), describeProblem(problem));
  }
});

test("no step breaks the speed limit of a vertex that enters in it", () => {
  const random = new Random(4);
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const n = 8 + random.below(5);
    const graph = graphOf(n, randomEdges(random, n, random.below(4)));
    const problem = createProblem(graph, 2 + random.below(6));
    const cyclic = mayLieOnShortCycle(graph, problem.agents + 2, blockTreeOf(problem));
    const tables = [limitsByKnapsack, limitsByDistance].map((limitsBy) => limitsBy(graph, problem.agents, cyclic));
    const { configurations, successors } = bruteForceMoves(problem);
    for (const [c, from] of configurations.entries()) {
      for (const d of successors[c]) {
        const entering = verticesOfMask(configurations[d] & ~from);
        const isKept = (limits) => entering.every((v) => entering.length <= Math.max(1, limits[v]));
        if (!tables.every(isKept)) assert.fail(describeProblem(problem));
      }
    }
  }
});

test("shares of a step add up without rounding error", () => {
  const edges = Array.from({ length: 15 * 15 }, (_, i) => [i % 15, Math.floor(i / 15)]);
  assert.equal(instantBound(createProblem(graphOf(15, edges), 5)).steps, 2);
});

test("a long path, a long cycle and a great star get their exact bounds", () => {
  const n = 50_000;
  const path = graphOf(n, pathEdges(n));
  const star = graphOf(
    n,
    pathEdges(n).map(([, v]) => [0, v]),
  );
  assert.equal(instantBound(createProblem(path, 1000)).steps, n - 1000);
  assert.equal(instantBound(createProblem(graphOf(n, cycleEdges(n)), 100)).steps, n - 100);
  assert.equal(instantBound(createProblem(star, 3)).steps, n - 3);
  assert.equal(instantBound(createProblem(path, n)).steps, 0);
});

test("the sum of the largest values agrees with sorting", () => {
  const random = new Random(5);
  for (let round = 0; round < 300; round++) {
    const values = Int32Array.from({ length: 1 + random.below(40) }, () => random.below(12));
    const count = 1 + random.below(8);
    const largest = values.toSorted().slice(-count);
    assert.equal(
      sumOfLargest(values, count),
      largest.reduce((sum, value) => sum + value),
    );
  }
});
