import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { durationOf } from "../../../src/dispatch/timetable.ts";
import { plan } from "../../../src/index.ts";
import { subproblem } from "../../../src/model/subproblem.ts";
import { findFault } from "../../../src/model/verifier/plan.ts";
import { quickenCloseTeam } from "../../../src/search/turns/close/search.ts";
import { randomMap, wanderingPlan } from "../../dispatch/wandering.ts";
import { run } from "./running.ts";

test("quickening a close team keeps its rules, makes no ring, and saves much of a wandering plan's time", () => {
  const random = new Random(1);
  let [before, after] = [0, 0];
  for (let round = 0; round < 40; round++) {
    const agents = 2 + random.below(4);
    const wandering = wanderingPlan(random, randomMap(random, 8, 6, 0.15), agents, { range: 1 + (round % 2) }, 30);
    const { tracks } = wandering;
    const problem = subproblem(wandering.problem, {
      required: wandering.problem.required.map((_, v) => Number(tracks.includes(v))),
      start: { kind: "fixed", vertices: tracks.slice(0, agents) },
      end: round % 3 ? { kind: "free" } : { kind: "within", vertices: tracks.slice(-agents).sort() },
    });
    const walk = run(quickenCloseTeam, problem, tracks, 10_000);
    assert.equal(findFault(problem, walk), undefined, `round ${round}`);
    before += durationOf(problem, tracks);
    after += durationOf(problem, walk);
  }
  assert.ok(after < 0.8 * before, `${before} s became ${after} s`);
});

test("at every range, search makes a team quicker than its first plan, and never beats the bound", async () => {
  const map = randomMap(new Random(2), 16, 12, 0.12);
  for (const range of [1, 2, 4, 100]) {
    const options = { agents: 3, range, turnTime: 1, threads: 1 };
    const first = await plan(map, { ...options, timeLimitMs: 0 });
    const { duration, durationBound } = await plan(map, { ...options, iterations: 80_000 });
    assert.ok(
      durationBound <= duration && duration < first.duration,
      `range ${range}: ${first.duration} s, then ${duration} s`,
    );
  }
});
