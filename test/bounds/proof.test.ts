import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { boundByCuts } from "../../src/bounds/cuts/index.ts";
import { CutHeuristic } from "../../src/bounds/exhaustive/cut-heuristic.ts";
import { Landmarks } from "../../src/bounds/exhaustive/landmarks.ts";
import { ExhaustiveSearch } from "../../src/bounds/exhaustive/search.ts";
import { BoundProgress } from "../../src/bounds/progress.ts";
import { prove } from "../../src/bounds/proof.ts";
import { listConfigurations } from "../../src/model/configurations.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { graphOf, openMap, pathEdges } from "../support/graphs.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";
import { endlessContext, startTask } from "../support/tasks.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

/** Drives the task as the planner does, with a budget of `work`. */
function drive(problem, exhaustive, { steps = Number.POSITIVE_INFINITY, work = 3e6 } = {}) {
  const task = startTask(prove, problem, { exhaustive }, { work });
  const result = { bound: { steps: 0 }, walk: undefined, done: false, used: 0 };
  for (; result.used < work && !result.done; result.used += 2000) {
    const finding = task.advance(2000, { steps, lowerBound: result.bound.steps }, result.used / work);
    result.bound = finding.bound ?? result.bound;
    result.walk = finding.walk ?? result.walk;
    result.done = finding.done;
  }
  return result;
}

test("the proof finds a shortest walk and proves it, in every model and under every mix of rules", () => {
  const random = new Random(6);
  for (let round = 0; round < 800 * ROUNDS; round++) {
    const problem = randomProblem(random, { mostVertices: 9, mostAgents: 5 });
    const optimum = bruteForceSteps(problem);
    const { bound, walk } = drive(problem, "always");
    assert.deepEqual([bound.steps, stepsOf(walk, problem.agents)], [optimum, optimum], describeProblem(problem));
    assertValidWalk(problem, walk);
  }
});

test("cuts never exceed the optimum, nearly always meet it, and guide the search to it", () => {
  const random = new Random(7);
  const rounds = 300 * ROUNDS;
  let met = 0;
  for (let round = 0; round < rounds; round++) {
    const problem = randomProblem(random, { mostVertices: 10, mostAgents: 3 });
    const message = describeProblem(problem);
    const optimum = bruteForceSteps(problem);
    const effort = new BoundProgress(endlessContext());
    const all = runToEnd(listConfigurations(problem));
    const cuts = runToEnd(boundByCuts(problem, all, effort, { random }));
    assert.ok(effort.lowerBound() <= optimum, message);
    if (effort.lowerBound() === optimum) met++;

    const search = new ExhaustiveSearch(
      problem,
      all,
      runToEnd(Landmarks.of(problem)),
      runToEnd(CutHeuristic.from(cuts)),
    );
    if (optimum > 0) assert.equal(runToEnd(search.findWalk(optimum - 1)), "impossible", message);
    const walk = runToEnd(search.findWalk(optimum));
    assert.equal(stepsOf(walk, problem.agents), optimum, message);
    assertValidWalk(problem, walk);
  }
  assert.ok(met > 0.85 * rounds, `${met} of ${rounds}`);
});

test("a grid too large for brute force is proved by configuration cuts alone", () => {
  const { bound, walk, done } = drive(createProblem(openMap(8, 8).graph, 2), "never");
  assert.deepEqual([bound, walk, done], [{ steps: 34, method: "configuration-cuts" }, undefined, true]);
});

test("a plan that is not the shortest is beaten, and the shortest is proved without a new walk", () => {
  const problem = createProblem(openMap(5, 5).graph, 4);
  assert.equal(stepsOf(drive(problem, "if-small", { steps: 10 }).walk, 4), 9);
  const { bound, walk, done } = drive(problem, "if-small", { steps: 9 });
  assert.deepEqual([bound.steps, walk, done], [9, undefined, true]);
});

test("a team with too many configurations gets depth cuts, and the task ends by itself", () => {
  const { bound, walk, done } = drive(createProblem(openMap(20, 3).graph, 16), "always");
  assert.deepEqual([bound.method, walk, done], ["depth-cuts", undefined, true]);
});

test("a graph too large for cuts is given up at once", () => {
  const { done, used } = drive(createProblem(graphOf(100_000, pathEdges(100_000)), 2), "always");
  assert.deepEqual([done, used], [true, 2000]);
});
