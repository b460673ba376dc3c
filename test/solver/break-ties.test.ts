import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "../../src/index.ts";
import { motionOf } from "../../src/planner/routes/motion.ts";
import { openMap } from "../support/graphs.ts";

test("without a turn time, one agent covers an open floor in the fewest steps and in long passes", async () => {
  const map = openMap(20, 12);
  for (const limits of [{ timeLimitMs: 0 }, { iterations: 100_000 }]) {
    const planned = await plan(map, { agents: 1, threads: 1, ...limits });
    assert.deepEqual([planned.steps, planned.optimal, motionOf(map, planned).turns], [239, true, 22]);
  }
});
