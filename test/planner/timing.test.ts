import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { plan, timetable } from "../../src/index.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { randomCase } from "../support/problems.ts";

test("under every mix of rules, a timed plan states the dispatcher's duration, and going on never slows it", async () => {
  const random = new Random(1);
  for (let round = 0; round < 40; round++) {
    const { network, rules, problem } = randomCase(random, { mostVertices: 8 });
    if (!Number.isFinite(bruteForceSteps(problem, { rings: false }))) continue;
    const limits = { iterations: 3000, threads: 1 };
    const first = await plan(network, { ...rules, ...limits, speed: 0.7, turnTime: [0, 0.5, 3][round % 3] });
    assert.ok(Math.abs(first.duration - timetable(network, first).duration) < 1e-3, `round ${round}`);
    const second = await plan(network, { from: first, seed: 2, ...limits });
    assert.ok(first.durationBound <= second.duration && second.duration <= first.duration, `round ${round}`);
  }
});
