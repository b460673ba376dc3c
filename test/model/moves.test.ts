import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { movesOf } from "../../src/model/moves/index.ts";
import { createProblem } from "../../src/model/problem.ts";
import { bruteForceMoves, verticesOfMask } from "../support/brute-force.ts";
import { openMap } from "../support/graphs.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";

const setOf = (mask) => Int32Array.from(verticesOfMask(mask));
const namesOf = (masks) => masks.map((mask) => setOf(mask).join()).sort();

function collect(list) {
  const names = [];
  assert.equal(
    list((configuration) => names.push(configuration.join()) > 0),
    true,
  );
  return names.sort();
}

test("every model has the configurations and steps that brute force finds, each listed once", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const problem = randomProblem(random, { mostVertices: 8, mostAgents: 7 });
    const message = describeProblem(problem);
    const moves = movesOf(problem);
    const { configurations, successors } = bruteForceMoves(problem);
    const vertices = [...problem.required.keys()];
    const listed = collect((visit) => vertices.every((v) => moves.listConfigurations(v, visit)));
    assert.deepEqual(listed, namesOf(configurations), message);
    for (const [c, from] of configurations.entries()) {
      const expected = namesOf(successors[c].map((d) => configurations[d]));
      const found = collect((visit) => moves.listSuccessors(setOf(from), visit));
      assert.deepEqual(found, expected, message);
    }
  }
});

test("a listing that was stopped says so, and leaves the next one whole", () => {
  for (const model of ["graph", "restricted"]) {
    const moves = movesOf(createProblem(openMap(4, 4).graph, 3, { model }));
    const list = (visit) => moves.listSuccessors(Int32Array.of(5, 6, 9), visit);
    const whole = collect(list);
    assert.equal(
      list(() => false),
      false,
    );
    assert.deepEqual(collect(list), whole);
  }
});

test("a team that nearly fills the graph is listed without trying every smaller set", () => {
  const moves = movesOf(createProblem(openMap(8, 8).graph, 63));
  assert.equal(collect((visit) => moves.listConfigurations(0, visit)).length, 63);
});
