import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "../../../src/index.ts";
import { toNetwork } from "../../../src/network/graph-input.ts";
import { adoptPlan } from "../../../src/planner/document/adopt.ts";
import { EDITED_BOUND } from "../../../src/planner/document/saved-bound.ts";
import { openPlan } from "../../../src/planner/job.ts";
import { openMap } from "../../support/graphs.ts";

const adopt = (...args) => adoptPlan(openPlan(...args));
const MAP = openMap(8, 8);
const AT_ONCE = { timeLimitMs: 0, threads: 1 };
const proved = await plan(MAP, { agents: 2, iterations: 3e6, threads: 1 });
const quick = await plan(MAP, { agents: 2, ...AT_ONCE });

test("going on from a plan keeps its proved bound, under the same rules only", async () => {
  assert.ok(proved.lowerBound > quick.lowerBound);
  const again = await plan(MAP, { from: proved, ...AT_ONCE });
  assert.deepEqual([again.lowerBound, again.boundMethod], [proved.lowerBound, proved.boundMethod]);
  assert.ok((await plan(MAP, { from: proved, range: 3, ...AT_ONCE })).lowerBound <= quick.lowerBound);
  assert.equal(adopt(MAP, proved, { range: 1 }).lowerBound, proved.lowerBound);
  assert.ok(adopt(MAP, proved, { range: 3 }).lowerBound <= quick.lowerBound);
});

test("an edited bound, or a bound whose rules were edited, is dropped with a warning", async () => {
  const edited = [
    { ...quick, lowerBound: quick.steps, optimal: true },
    { ...quick, lowerBound: 9999 },
    { ...quick, optimal: true },
    { ...proved, rules: { ...proved.rules, range: 3 } },
  ];
  for (const from of edited) {
    for (const result of [adopt(MAP, from, {}), await plan(MAP, { from, ...AT_ONCE })]) {
      assert.ok(result.lowerBound <= quick.lowerBound && !result.optimal);
      assert.deepEqual(result.warnings, [EDITED_BOUND]);
    }
  }
});

const row = (gap) => ({
  edges: [0, 1, 2, 3, 4].map((v) => [v, v + 1]),
  coordinates: Object.fromEntries([0, 1, 2, 3, 4, 5].map((v) => [v, [v * gap, 0]])),
});

test("a bound is not carried to the same edges at other coordinates", async () => {
  const budget = { iterations: 20_000, threads: 1 };
  const far = await plan(row(1), { agents: 2, contact: "straight", range: 1, ...budget });
  assert.deepEqual([far.steps, far.optimal], [4, true]);
  assert.deepEqual(adopt(toNetwork(row(1)), far, {}), far);
  assert.ok(adopt(toNetwork(row(0.1)), far, {}).lowerBound <= 2);
  assert.equal((await plan(row(0.1), { from: far, ...budget })).steps, 2);

  const timed = await plan(row(1), { agents: 1, turnTime: 1, ...budget });
  const shrunk = adopt(toNetwork(row(0.1)), timed, {});
  assert.deepEqual([timed.duration, shrunk.duration], [5, 0.5]);
  assert.ok(shrunk.durationBound <= 0.5);
});
