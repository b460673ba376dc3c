import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "../../../src/index.ts";
import { adoptPlan } from "../../../src/planner/document/adopt.ts";
import { EDITED_BOUND } from "../../../src/planner/document/saved-bound.ts";
import { openMap } from "../../support/graphs.ts";

const MAP = openMap(8, 8);
const AT_ONCE = { timeLimitMs: 0, threads: 1 };
const proved = await plan(MAP, { agents: 2, iterations: 3e6, threads: 1 });
const quick = await plan(MAP, { agents: 2, ...AT_ONCE });

test("going on from a plan keeps its proved bound, under the same rules only", async () => {
  assert.ok(proved.lowerBound > quick.lowerBound);
  const { boundCheck, ...unchecked } = proved;
  for (const from of [proved, unchecked]) {
    const again = await plan(MAP, { from, ...AT_ONCE });
    assert.deepEqual([again.lowerBound, again.boundMethod], [proved.lowerBound, proved.boundMethod]);
  }
  assert.ok((await plan(MAP, { from: proved, range: 3, ...AT_ONCE })).lowerBound <= quick.lowerBound);
  assert.equal(adoptPlan(MAP, proved, { range: 1 }).lowerBound, proved.lowerBound);
  assert.ok(adoptPlan(MAP, proved, { range: 3 }).lowerBound <= quick.lowerBound);
});

test("an edited bound, or a bound whose rules were edited, is dropped with a note", async () => {
  const edited = [
    { ...quick, lowerBound: quick.steps, optimal: true },
    { ...quick, lowerBound: 9999, boundCheck: undefined },
    { ...quick, optimal: true },
    { ...proved, rules: { ...proved.rules, range: 3 } },
  ];
  for (const from of edited) {
    for (const result of [adoptPlan(MAP, from, {}), await plan(MAP, { from, ...AT_ONCE })]) {
      assert.ok(result.lowerBound <= quick.lowerBound && !result.optimal);
      assert.deepEqual(result.notes, [EDITED_BOUND]);
    }
  }
});
