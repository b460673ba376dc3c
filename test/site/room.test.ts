import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "../../src/index.ts";
import { roomFrom } from "../../src/planner/fitted/judge.ts";
import { openPlan } from "../../src/planner/job.ts";
import { paintedOccupancy } from "./drawn-map.ts";

test("a robot that just touches a wall can drive off it, and not through it", async () => {
  const floor = paintedOccupancy(41, 20, (x) => (x === 20 ? "#" : "."), 0.1);
  const options = { agents: 1, toolWidth: 0.6, robotRadius: 0.2, start: [1, 1], iterations: 1000, threads: 1 };
  const { network } = openPlan(floor, await plan(floor, options));
  const [touching, clear] = [1.8, 1].map((x) => roomFrom(network, [[x, 1]]));
  const standing = ({ spots }) => spots.map((spot) => Number(spot > 0));
  assert.ok(standing(clear).includes(1));
  assert.deepEqual(standing(touching), standing(clear));
  assert.deepEqual([clear.isReachedFrom([1.8, 1]), clear.isReachedFrom([2.3, 1])], [true, false]);
});
