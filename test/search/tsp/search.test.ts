import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { BreadthFirst } from "../../../src/graph/breadth-first.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { isOneAgent, searchOneAgent } from "../../../src/search/tsp/search.ts";
import { bruteForceSteps } from "../../support/brute-force.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { cycleEdges, graphOf, openMap, pathEdges, randomEdges } from "../../support/graphs.ts";
import { describeProblem, randomProblem } from "../../support/problems.ts";
import { startTask } from "../../support/tasks.ts";

/** Runs the search as the planner does, and checks that each walk is valid and shorter than the last. */
function search(problem, { slices, lowerBound = 0, seed = 1, from, work = 2000 }) {
  const task = startTask(searchOneAgent, problem, { from }, { seed });
  const result = { steps: Number.POSITIVE_INFINITY, walk: undefined, done: false };
  for (let slice = 0; slice <= slices && !result.done; slice++) {
    const { walk, done } = task.advance(work, { steps: result.steps, lowerBound }, slice / slices);
    result.done = done;
    if (!walk) continue;
    assertValidWalk(problem, walk);
    assert.ok(walk.length - 1 < result.steps);
    result.steps = walk.length - 1;
    result.walk = walk;
  }
  return result;
}

function assertReaches(problem, optimum, slices, message) {
  const { steps, done } = search(problem, { slices, lowerBound: optimum });
  assert.deepEqual({ steps, done }, { steps: optimum, done: true }, message);
}

/** A cycle through all vertices in random order, hidden among other edges. */
function plantedCycle(random, n, extra) {
  const names = Int32Array.from({ length: n }, (_, v) => v);
  random.shuffle(names);
  const edges = cycleEdges(n).map(([u, v]) => [names[u], names[v]]);
  for (let i = 0; i < extra; i++) edges.push([random.below(n), random.below(n)]);
  return graphOf(n, edges);
}

test("it supports one agent and no more", () => {
  const graph = graphOf(3, pathEdges(3));
  assert.ok(isOneAgent(createProblem(graph, 1)));
  assert.ok(isOneAgent(createProblem(graph, 1, { model: "restricted" })));
  assert.ok(!isOneAgent(createProblem(graph, 2)));
});

test("small problems reach the brute-force optimum under every mix of rules", () => {
  const random = new Random(1);
  for (let i = 0; i < 600; i++) {
    const problem = randomProblem(random, { agents: 1, mostVertices: 11 });
    assertReaches(problem, bruteForceSteps(problem), 5, describeProblem(problem));
  }
});

test("a tree is walked in twice its edges less its diameter", () => {
  const n = 5000;
  const graph = graphOf(n, randomEdges(new Random(2), n));
  const sweep = new BreadthFirst(graph);
  sweep.run(0);
  sweep.run(sweep.order[n - 1]);
  assertReaches(createProblem(graph, 1), 2 * (n - 1) - sweep.distance[sweep.order[n - 1]], 30);
});

test("a hidden Hamiltonian path is found, and a hidden cycle too", () => {
  const graph = plantedCycle(new Random(3), 1000, 800);
  assertReaches(createProblem(graph, 1), 999, 500);
  assertReaches(createProblem(graph, 1, { end: { kind: "start" } }), 1000, 1000);
});

test("an open map is swept and left at the start without a repeat", () => {
  const { graph } = openMap(40, 31);
  const rules = { start: { kind: "holding", vertex: 500 }, end: { kind: "start" } };
  assertReaches(createProblem(graph, 1, rules), 40 * 31, 500);
});

test("sparse targets round a rectangle are visited along it", () => {
  const { graph } = openMap(100, 100);
  const required = new Uint8Array(100 * 100);
  for (let i = 10; i <= 90; i += 5) for (const v of [1000 + i, 9000 + i, 100 * i + 10, 100 * i + 90]) required[v] = 1;
  assertReaches(createProblem(graph, 1, { required, end: { kind: "start" } }), 320, 300);
});

test("hubs, cliques and long paths take little work", () => {
  const n = 10_001;
  const spokes = Array.from({ length: n - 1 }, (_, v) => [0, v + 1]);
  assertReaches(createProblem(graphOf(n, spokes), 1), 2 * (n - 2), 50);
  const pairs = Array.from({ length: (n - 1) / 2 }, (_, i) => [2 * i + 1, 2 * i + 2]);
  assertReaches(createProblem(graphOf(n, [...spokes, ...pairs]), 1), 3 * pairs.length - 2, 500);
  const clique = Array.from({ length: 300 * 300 }, (_, i) => [i % 300, Math.floor(i / 300)]);
  assertReaches(createProblem(graphOf(300, clique), 1), 299, 20);
  const start = { kind: "holding", vertex: 10_000 };
  assertReaches(createProblem(graphOf(50_000, pathEdges(50_000)), 1, { start }), 59_999, 50);
});

test("a given walk is improved, never lost", () => {
  const problem = createProblem(plantedCycle(new Random(4), 10_000, 3000), 1);
  const first = search(problem, { slices: 20 });
  const from = first.walk.slice();
  assert.ok(search(problem, { slices: 10, seed: 2, from }).steps <= first.steps);
  assert.ok(search(problem, { slices: 60, seed: 2, from }).steps < first.steps);
  assert.deepEqual(from, first.walk);
});

test("the last call hands over what has not been reported", () => {
  const problem = createProblem(plantedCycle(new Random(5), 20_000, 10_000), 1);
  const task = startTask(searchOneAgent, problem, {});
  const best = { steps: Number.POSITIVE_INFINITY, lowerBound: 0 };
  while (best.steps === Number.POSITIVE_INFINITY) {
    const { walk } = task.advance(2000, best, 0);
    if (walk) best.steps = walk.length - 1;
  }
  for (let i = 0; i < 4; i++) assert.equal(task.advance(2000, best, 0).walk, undefined);
  const { walk } = task.advance(0, best, 1);
  assertValidWalk(problem, walk);
  assert.ok(walk.length - 1 < best.steps);
});

test("a seed always gives the same walk, and another seed another", () => {
  const problem = createProblem(plantedCycle(new Random(6), 500, 200), 1);
  const walkOf = (seed) => search(problem, { slices: 10, seed }).walk;
  assert.deepEqual(walkOf(1), walkOf(1));
  assert.notDeepEqual(walkOf(1), walkOf(2));
});
