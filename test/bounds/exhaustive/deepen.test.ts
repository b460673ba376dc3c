import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { boundByCuts } from "../../../src/bounds/cuts/index.ts";
import { anyWalk } from "../../../src/bounds/exhaustive/any-walk.ts";
import { CutHeuristic } from "../../../src/bounds/exhaustive/cut-heuristic.ts";
import { deepen } from "../../../src/bounds/exhaustive/deepen.ts";
import { BoundProgress } from "../../../src/bounds/progress.ts";
import { keepsConfigurations, relaxed } from "../../../src/bounds/relaxation.ts";
import { listConfigurations } from "../../../src/model/configurations.ts";
import { bruteForceSteps } from "../../support/brute-force.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { describeProblem, randomCase } from "../../support/problems.ts";
import { endlessContext } from "../../support/tasks.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

/** The bound and the length that deepening ends with, guided by cuts where they apply. */
function deepened(problem, random, isGuided) {
  const all = runToEnd(listConfigurations(problem));
  const cuts =
    isGuided &&
    keepsConfigurations(problem) &&
    runToEnd(boundByCuts(relaxed(problem), all, new BoundProgress(endlessContext()), { random }));
  const progress = new BoundProgress({ ...endlessContext(), report: (walk) => assertValidWalk(problem, walk) });
  runToEnd(deepen(problem, all, cuts ? runToEnd(CutHeuristic.from(cuts)) : undefined, progress, 1e7));
  return [progress.lowerBound(), progress.bestSteps()];
}

test("a plan is found exactly when one exists, and then the shortest, under every mix of rules", () => {
  const random = new Random(1);
  let impossible = 0;
  for (let round = 0; round < 500 * ROUNDS; round++) {
    const { problem } = randomCase(random);
    const message = describeProblem(problem);
    const optimum = bruteForceSteps(problem);
    const first = runToEnd(anyWalk(problem, runToEnd(listConfigurations(problem))));
    assert.equal(first === "impossible", optimum === Number.POSITIVE_INFINITY, message);
    if (first === "impossible") {
      impossible++;
      continue;
    }
    assertValidWalk(problem, first);
    const drivable = bruteForceSteps(problem, { rings: false });
    assert.deepEqual(deepened(problem, random, round % 3 === 0), [optimum, drivable], message);
  }
  assert.ok(impossible > 20);
});

test("agents reach their own homes in the fewest steps, and rotate in no ring", () => {
  const random = new Random(2);
  let longerWithoutRings = 0;
  for (let round = 0; round < 200 * ROUNDS; round++) {
    const end = round % 4 ? "homes" : "own-start";
    const { problem } = randomCase(random, { mostVertices: 6, mostAgents: 4, contact: "path", end });
    const expected = [bruteForceSteps(problem), bruteForceSteps(problem, { rings: false })];
    if (expected[1] === Number.POSITIVE_INFINITY) continue;
    assert.deepEqual(deepened(problem, random, round % 3 === 0), expected, describeProblem(problem));
    if (expected[1] > expected[0]) longerWithoutRings++;
  }
  assert.ok(longerWithoutRings > 0);
});
