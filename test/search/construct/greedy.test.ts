import assert from "node:assert/strict";
import test from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { stepsOf } from "../../../src/model/walk.ts";
import { greedyWalk } from "../../../src/search/construct/greedy.ts";
import { travel } from "../../../src/search/step/travel.ts";
import { bruteForceMoves, verticesOfMask } from "../../support/brute-force.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { graphOf, openMap, pathEdges, randomEdges } from "../../support/graphs.ts";
import { randomProblem } from "../../support/problems.ts";

function greedySteps(problem, random = new Random(1)) {
  const walk = runToEnd(greedyWalk(problem, random));
  assertValidWalk(problem, walk);
  return stepsOf(walk, problem.agents);
}

test("the greedy walk is valid in every model and under every mix of rules", () => {
  const random = new Random(1);
  for (let round = 0; round < 1000; round++) greedySteps(randomProblem(random, { mostAgents: 6 }), random);
});

test("a team travels from any configuration to any other", () => {
  const random = new Random(2);
  for (let round = 0; round < 600; round++) {
    const problem = randomProblem(random, { start: "fixed", mostVertices: 9, mostAgents: 5 });
    const { configurations } = bruteForceMoves(problem);
    const goal = Int32Array.from(verticesOfMask(configurations[random.below(configurations.length)]));
    const walk = runToEnd(travel(problem, problem.start.vertices, goal, random));
    const required = problem.required.map(() => 0);
    assertValidWalk({ ...problem, required, requiredCount: 0, end: { kind: "within", vertices: goal } }, walk);
  }
});

test("a path is walked from end to end", () => {
  assert.equal(greedySteps(createProblem(graphOf(20_000, pathEdges(20_000)), 3)), 19_997);
});

test("the tips of a hub's legs are visited one after another, in linear work", () => {
  const legs = 5000;
  const edges = Array.from({ length: 3 * legs }, (_, v) => [v < legs ? 0 : v + 1 - legs, v + 1]);
  const required = Uint8Array.from({ length: 3 * legs + 1 }, (_, v) => Number(v > 2 * legs));
  for (const rules of [{ required }, { required, range: 2 }, { required, model: "restricted" }]) {
    const problem = createProblem(graphOf(3 * legs + 1, edges), 2, rules);
    assert.ok(greedySteps(problem) <= 6 * legs);
    assert.ok(Array.from(greedyWalk(problem, new Random(1))).reduce((sum, work) => sum + work) < 60 * legs);
  }
});

test("teams of hundreds and thousands leave and return", () => {
  const graph = graphOf(1200, randomEdges(new Random(3), 1200, 200));
  for (const agents of [300, 1150, 1200]) greedySteps(createProblem(graph, agents, { end: { kind: "start" } }));
});

test("a team that starts spread out over a long range returns to the same vertices", () => {
  const start = { kind: "fixed", vertices: Int32Array.of(0, 19, 210, 399) };
  greedySteps(createProblem(openMap(20, 20).graph, 4, { range: 20, start, end: { kind: "start" } }));
});
