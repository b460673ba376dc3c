import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { blindStepsOf, keepSight } from "../../src/dispatch/keep-sight.ts";
import { findRing, precedenceOf } from "../../src/dispatch/precedence.ts";
import { subproblem } from "../../src/model/subproblem.ts";
import { findFault } from "../../src/model/verifier/plan.ts";
import { wholeProblem } from "../../src/planner/rules.ts";
import { drawnMap } from "../support/graphs.ts";
import { isSurelyConnected, randomMap, wanderingPlan } from "./wandering.ts";

/** A wandering team, whose every vertex needs its visit. */
function randomCase(seed) {
  const random = new Random(seed);
  const network = randomMap(random, 8 + random.below(6), 6 + random.below(4), 0.15);
  const base = seed % 3 === 0 ? network.names.idOf(random.below(network.graph.vertexCount)) : undefined;
  const rules = { contact: "sight", range: 2 + 6 * random.fraction(), base };
  const { problem, tracks } = wanderingPlan(random, network, 2 + random.below(4), rules, 40);
  const required = problem.required.map((_, v) => Number(tracks.includes(v)));
  return { tracks, problem: subproblem(problem, { required, driving: seed % 2 ? problem.driving : undefined }) };
}

/** By the tests' own judge of contact. */
function judgedBlind(problem, tracks) {
  const { agents, base, contact } = problem;
  const steps = Array.from({ length: tracks.length / agents - 1 }, (_, t) => t + 1);
  return steps.filter((t) => {
    const claims = Array.from({ length: agents }, (_, i) => [tracks[(t - 1) * agents + i], tracks[t * agents + i]]);
    return !isSurelyConnected(problem, base ? [...claims, [base.vertex]] : claims, contact.reach + 2, false);
  });
}

test("the plan stays valid and keeps its ends, however early it is stopped, and loses nearly all its blind steps", () => {
  let [before, after] = [0, 0];
  for (let seed = 0; seed < 40; seed++) {
    const { problem, tracks } = randomCase(seed);
    const { agents, graph } = problem;
    const blind = judgedBlind(problem, tracks);
    assert.deepEqual(blindStepsOf(problem, tracks), blind, `seed ${seed}`);
    let calls = 0;
    const [whole, stopped] = [() => false, () => calls++ >= seed].map((isOver) => keepSight(problem, tracks, isOver));
    for (const kept of [whole, stopped]) {
      assert.equal(findFault(problem, kept), undefined, `seed ${seed}`);
      assert.equal(findRing(precedenceOf(graph.vertexCount, kept, agents), agents), undefined, `seed ${seed}`);
      assert.deepEqual(kept.slice(0, agents), tracks.slice(0, agents), `seed ${seed}`);
      assert.deepEqual(kept.slice(-agents), tracks.slice(-agents), `seed ${seed}`);
      assert.ok(judgedBlind(problem, kept).length <= blind.length, `seed ${seed}`);
    }
    if (seed < 5) assert.deepEqual(keepSight(problem, tracks, Boolean), whole);
    before += blind.length;
    after += judgedBlind(problem, whole).length;
  }
  assert.ok(before > 100 && after < before / 10, `${after} of ${before} blind steps remain`);
});

test("two robots cannot keep sight round the corner of a narrow corridor, and that step stays listed", () => {
  const problem = wholeProblem(drawnMap(["...", "@@.", "@@."]), 2, { contact: "sight", range: 5 });
  const kept = keepSight(problem, Int32Array.of(0, 1, 1, 2, 2, 3, 3, 4), () => false);
  assert.equal(findFault(problem, kept), undefined);
  assert.deepEqual(blindStepsOf(problem, kept), [2]);
});
