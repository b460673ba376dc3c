import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../../src/base/random.ts";
import { runToEnd } from "../../../../src/base/work.ts";
import { stepsOf } from "../../../../src/model/walk.ts";
import { buildProblem } from "../../../../src/planner/build-problem.ts";
import { firstWalk } from "../../../../src/search/construct/first.ts";
import { fittingLane } from "../../../../src/search/construct/lanes/width.ts";
import { assertValidWalk } from "../../../support/check-walk.ts";
import { drawnMap } from "../../../support/graphs.ts";

function scattered(share, agents) {
  const random = new Random(1);
  const row = () => Array.from({ length: 140 }, () => (random.fraction() < share ? "@" : ".")).join("");
  return buildProblem(drawnMap(Array.from({ length: 140 }, row)), { agents, largestComponent: true }).problem;
}

test("lanes are as wide as the team on open ground, wherever the patches fall", () => {
  for (const agents of [3, 8, 16, 32]) {
    assert.equal(runToEnd(fittingLane(scattered(0, agents), new Random(agents))), agents);
  }
});

test("among scattered obstacles, twice the team gets a clearly shorter first plan", () => {
  const [four, eight, sixteen] = [4, 8, 16].map((agents) => {
    const problem = scattered(0.1, agents);
    const walk = runToEnd(firstWalk(problem, new Random(1)));
    assertValidWalk(problem, walk);
    return stepsOf(walk, agents);
  });
  assert.ok(eight < 0.9 * four && sixteen < 0.9 * eight, `${four}, ${eight} and ${sixteen} steps`);
});
