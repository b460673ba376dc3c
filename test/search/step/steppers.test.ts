import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { FAR, measureDistances } from "../../../src/search/step/distance-table.ts";
import { stepperFor } from "../../../src/search/step/lead.ts";
import { BARRED } from "../../../src/search/step/stepper.ts";
import { bruteForceMoves, verticesOfMask } from "../../support/brute-force.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { fanEdges, graphOf, openMap, pathEdges } from "../../support/graphs.ts";
import { describeProblem, randomConfiguration, randomProblem } from "../../support/problems.ts";

const maskOf = (vertices) => vertices.reduce((mask, v) => mask | (1 << v), 0);

/** Small problems with all their configurations, each as a shuffled team, and the steps between any two. */
function* cases(seed, model) {
  const random = new Random(seed);
  for (let round = 0; round < 60; round++) {
    const problem = randomProblem(random, { model, mostVertices: 9, mostAgents: 6 });
    const { configurations, successors } = bruteForceMoves(problem);
    const teams = configurations.map((mask) => Int32Array.from(verticesOfMask(mask)));
    for (const team of teams) random.shuffle(team);
    const stepsFrom = (source) => {
      const steps = new Map([[source, 0]]);
      for (const [c, taken] of steps)
        for (const next of successors[c]) if (!steps.has(next)) steps.set(next, taken + 1);
      return steps;
    };
    const distances = runToEnd(measureDistances(problem.graph, 16));
    const placeOf = (team) => configurations.indexOf(maskOf(team));
    yield { random, problem, teams, stepsFrom, distances, placeOf, message: describeProblem(problem) };
  }
}

/** Weighs the candidates at random, and returns the heaviest from `first` on. */
function weigh(stepper, random, first = 0) {
  const weights = stepper.weights.subarray(0, stepper.count);
  for (let slot = 0; slot < weights.length; slot++) weights[slot] = random.fraction();
  return stepper.candidates[weights.indexOf(Math.max(...weights.subarray(first)), first)];
}

for (const model of ["graph", "restricted", "hypergraph"]) {
  test(`${model}: a free pick is one step away and holds the heaviest candidate, with or without a table`, () => {
    for (const { random, problem, teams, stepsFrom, distances, placeOf, message } of cases(1, model)) {
      const { agents, graph } = problem;
      if (agents === graph.vertexCount) continue;
      const next = new Int32Array(agents);
      for (const stepper of [stepperFor(problem, random), stepperFor(problem, random, distances)]) {
        for (const [from, team] of teams.entries()) {
          stepper.gather(team, 0);
          const heaviest = weigh(stepper, random, model === "restricted" && agents > 1 ? agents : 0);
          assert.ok(stepper.pick(next, 0), message);
          assert.ok(stepsFrom(from).get(placeOf(next)) <= 1, message);
          assert.ok(next.includes(heaviest), message);
        }
      }
    }
  });

  test(`${model}: the steps between configurations are never overrated, and are 1 only for a step or a wait`, () => {
    for (const { random, problem, teams, stepsFrom, distances, message } of cases(2, model)) {
      const stepper = stepperFor(problem, random, distances);
      const from = random.below(teams.length);
      for (const [to, steps] of stepsFrom(from)) {
        const least = stepper.stepsBetween(Int32Array.of(...teams[from], ...teams[to]), 0, problem.agents, 16);
        assert.ok(steps <= 1 ? least === 1 : least > 1 && least <= steps, message);
      }
    }
  });

  test(`${model}: a pick aimed at a goal one step further lies between the two`, () => {
    let found = 0;
    let possible = 0;
    for (const { random, problem, teams, stepsFrom, distances, placeOf, message } of cases(3, model)) {
      const stepper = stepperFor(problem, random, distances);
      const next = new Int32Array(problem.agents);
      const from = random.below(teams.length);
      const steps = stepsFrom(from);
      for (const [goal, team] of teams.entries()) {
        stepper.gather(teams[from], 0);
        stepper.aim(team, 0, 1);
        weigh(stepper, random);
        if (steps.get(goal) <= 2) possible++;
        if (!stepper.pick(next, 0)) continue;
        found++;
        assert.ok(steps.get(placeOf(next)) <= 1 && stepsFrom(goal).get(placeOf(next)) <= 1, message);
      }
    }
    assert.ok(found > possible / 2, `${found} of ${possible}`);
  });

  test(`${model}: no barred vertex enters`, () => {
    let found = 0;
    for (const { random, problem, teams, message } of cases(4, model)) {
      const stepper = stepperFor(problem, random);
      const next = new Int32Array(problem.agents);
      for (const team of teams) {
        const outside = stepper.gather(team, 0) - problem.agents;
        if (outside === 0) continue;
        weigh(stepper, random);
        const barred = problem.agents + random.below(outside);
        stepper.weights[barred] = BARRED;
        if (!stepper.pick(next, 0)) continue;
        found++;
        assert.ok(!next.includes(stepper.candidates[barred]), message);
      }
    }
    assert.ok(found > 0);
  });
}

const fan = graphOf(400, fanEdges(400));

for (const [name, graph] of Object.entries({ grid: openMap(12, 12).graph, fan })) {
  test(`on a ${name}, teams around the width of a word make valid steps`, () => {
    const random = new Random(5);
    for (const model of ["graph", "restricted"]) {
      for (const agents of [2, 31, 32, 33, 65]) {
        const problem = createProblem(graph, agents, { model, required: new Uint8Array(graph.vertexCount) });
        const stepper = stepperFor(problem, random);
        const walk = new Int32Array(20 * agents);
        walk.set(randomConfiguration(random, problem));
        for (let at = agents; at < walk.length; at += agents) {
          stepper.gather(walk, at - agents);
          weigh(stepper, random);
          assert.ok(stepper.pick(walk, at));
        }
        assertValidWalk(problem, walk);
      }
    }
  });
}

test("a hub's neighbours are sampled, and any of them can be offered", () => {
  const stepper = stepperFor(createProblem(fan, 2), new Random(6));
  const next = new Int32Array(2);
  for (let wanted = 2; wanted < 400; wanted++) {
    assert.ok(stepper.gather(Int32Array.of(0, 1), 0) < 100 && stepper.sampled);
    stepper.offer(wanted);
    for (let slot = 0; slot < stepper.count; slot++)
      stepper.weights[slot] = Number(stepper.candidates[slot] === wanted);
    assert.ok(stepper.pick(next, 0) && next.includes(wanted));
  }
});

test("the distance table is exact up to its depth, which stays below the mark for far", () => {
  const n = 300;
  for (const depth of [4, 1000]) {
    const expected = Uint8Array.from({ length: n * n }, (_, i) => {
      const distance = Math.abs((i % n) - Math.floor(i / n));
      return distance <= depth && distance < FAR ? distance : FAR;
    });
    assert.deepEqual(runToEnd(measureDistances(graphOf(n, pathEdges(n)), depth)), expected);
  }
});
