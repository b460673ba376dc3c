import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { CutMaker, holds, NO_EXTRAS } from "../../src/bounds/cuts/cut.ts";
import { raiseByCuts } from "../../src/bounds/cuts/raise.ts";
import { configurationSpace, vertexSpace } from "../../src/bounds/cuts/space.ts";
import { certify, Loads } from "../../src/bounds/cuts/weighting.ts";
import { BoundProgress } from "../../src/bounds/progress.ts";
import { listConfigurations, transitionGraph } from "../../src/model/configurations.ts";
import { createProblem } from "../../src/model/problem.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { drawnMap, graphOf, openMap, pathEdges } from "../support/graphs.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";
import { endlessContext } from "../support/tasks.ts";

function spacesOf(problem) {
  const all = runToEnd(listConfigurations(problem));
  const spaces = [configurationSpace(problem, all, runToEnd(transitionGraph(all, 1e6)))];
  if (problem.model !== "hypergraph") spaces.push(vertexSpace(problem));
  return spaces.map(runToEnd);
}

function randomCuts(random, space) {
  const maker = new CutMaker(space);
  const subset = (size, odds) => Int32Array.from(Array(size).keys()).filter(() => random.fraction() < odds);
  const hasLevels = space.width > 1 && space.problem.model !== "hypergraph";
  return Array.from({ length: 6 }, () =>
    maker.make({
      vertices: subset(space.problem.graph.vertexCount, random.fraction()),
      least: hasLevels ? 1 + random.below(2) : 1,
      extras: space.width > 1 ? subset(space.nodes.vertexCount, 0.1) : NO_EXTRAS,
    }),
  ).filter(Boolean);
}

test("any weights on any sets are measured as their definition says, and certify no more than the optimum", () => {
  const random = new Random(8);
  let positive = 0;
  for (let round = 0; round < 300; round++) {
    const problem = randomProblem(random, { mostVertices: 9 });
    const message = describeProblem(problem);
    const optimum = bruteForceSteps(problem);
    for (const space of spacesOf(problem)) {
      const cuts = randomCuts(random, space);
      const weights = Float64Array.from(cuts, () => random.below(1000));
      const loads = new Loads(space);
      const { steps } = runToEnd(certify(space, loads, cuts, weights));
      assert.ok(steps <= optimum, message);
      if (steps > 0) positive++;

      const weigh = (counts) => cuts.reduce((sum, cut, i) => sum + (counts(cut) ? weights[i] : 0), 0);
      const { vertexCount, offsets, neighbors } = space.nodes;
      for (let u = 0; u < vertexCount; u++) {
        const height = weigh((cut) => holds(space, cut, u));
        assert.equal(loads.onNode[u], height, message);
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
          const load = weigh((cut) => holds(space, cut, u) !== holds(space, cut, neighbors[arc]));
          assert.equal(loads.onArc[arc], load, message);
        }
      }
    }
  }
  assert.ok(positive > 50);
});

test("a set's demand follows the depth of its deepest target, the range and the team", () => {
  const demandOf = (agents, rules) => {
    const space = runToEnd(vertexSpace(createProblem(graphOf(10, pathEdges(10)), agents, rules)));
    return new CutMaker(space).make({ vertices: Int32Array.of(0, 1, 2, 3, 4), least: 1, extras: NO_EXTRAS })?.demand;
  };
  const only = (target) => ({ required: Uint8Array.from({ length: 10 }, (_, v) => Number(v === target)) });
  assert.equal(demandOf(8), 10);
  assert.equal(demandOf(3), 6);
  assert.equal(demandOf(8, { range: 2 }), 6);
  assert.equal(demandOf(8, only(3)), 4);
  assert.equal(demandOf(8, only(7)), undefined);
});

test("weights that are not whole numbers are refused", () => {
  const space = runToEnd(vertexSpace(createProblem(graphOf(3, pathEdges(3)), 1)));
  const cut = new CutMaker(space).make({ vertices: Int32Array.of(0), least: 1, extras: NO_EXTRAS });
  assert.throws(() => runToEnd(certify(space, new Loads(space), [cut], Float64Array.of(0.5))), /weight 0.5/);
});

test("depth cuts find that one agent must repeat a cell to tour an odd grid and return", () => {
  const problem = createProblem(openMap(7, 7).graph, 1, { end: { kind: "start" } });
  const effort = new BoundProgress(endlessContext());
  const options = { random: new Random(1), share: 1, leastGain: 0.001 };
  assert.equal(runToEnd(raiseByCuts(runToEnd(vertexSpace(problem)), effort, options)).steps, 50);
});

test("configurations are numbered by lowest vertex, and too many of them or of their steps are refused", () => {
  const { graph } = openMap(12, 12);
  const all = runToEnd(listConfigurations(createProblem(graph, 2)));
  assert.equal(all.count, 2 * 12 * 11);
  assert.deepEqual([all.numberOf(Int32Array.of(0, 1)), all.numberOf(Int32Array.of(0, 2))], [0, -1]);
  assert.equal(runToEnd(transitionGraph(all, 100)), undefined);
  assert.equal(runToEnd(listConfigurations(createProblem(graph, 20))), undefined);
});

test("a team with no limit on its range gets a k-th of one agent's bound, where counting gives less", () => {
  // Pillars of 2 by 2 cells: each crossing of two aisles is passed twice.
  const rows = Array.from({ length: 31 }, (_, y) => Array.from({ length: 31 }, (_, x) => (x % 3 && y % 3 ? "@" : ".")));
  const { graph } = drawnMap(rows.map((row) => row.join("")));
  const [one, four] = [1, 4].map((agents) => {
    const space = runToEnd(vertexSpace(createProblem(graph, agents, { range: agents > 1 ? 1000 : 1 })));
    const progress = new BoundProgress(endlessContext());
    runToEnd(progress.meter(raiseByCuts(space, progress, { random: new Random(1), share: 1, leastGain: 0.001 })));
    return progress.lowerBound();
  });
  assert.ok(four >= one / 4 - 4 && four > graph.vertexCount / 4 + 10, `${one}, ${four}`);
});
