import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { plan } from "../../src/index.ts";
import { nameAgents } from "../../src/model/assignment/name-agents.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { bringHome, orRetraced } from "../../src/search/bring-home.ts";
import { firstWalk } from "../../src/search/construct/first.ts";
import { randomMap } from "../dispatch/wandering.ts";
import { drawnMap, openMap } from "../support/graphs.ts";
import { assertTracks } from "../support/spread.ts";

test("a team that returns as a set is sorted out in a few steps for each agent, at any range and when restricted", () => {
  const random = new Random(1);
  const counts = { mixed: 0, sorted: 0 };
  for (let round = 0; round < 60; round++) {
    const { graph, grid } = randomMap(random, 12, 10, 0.1);
    const rules = [{}, { range: 2 }, { model: "restricted" }][round % 3];
    const agents = 2 + random.below(4);
    const asSet = createProblem(graph, agents, { grid, ...rules, end: { kind: "start" } });
    const problem = { ...asSet, end: { kind: "own-start" } };
    const { tracks } = nameAgents(asSet, runToEnd(firstWalk(asSet, random)));
    const walk = runToEnd(bringHome(problem, tracks));
    assertTracks(problem, orRetraced(problem, tracks, walk));
    if (walk === tracks) continue;
    counts.mixed++;
    if (walk && stepsOf(walk, agents) <= stepsOf(tracks, agents) + 5 * (agents - 1)) counts.sorted++;
  }
  assert.ok(counts.mixed > 20 && counts.sorted >= 0.9 * counts.mixed, JSON.stringify(counts));
});

test("two agents in a ring of corridors cannot trade places", () => {
  const { graph } = drawnMap(["...", ".@.", "..."]);
  const problem = createProblem(graph, 2, { end: { kind: "own-start" } });
  assert.equal(runToEnd(bringHome(problem, Int32Array.of(0, 1), Int32Array.of(1, 0))), undefined);
});

test("a restricted team returns each agent on a path, with no time to search", async () => {
  const edges = [0, 1, 2, 3].map((v) => [v, v + 1]);
  const { positions } = await plan({ edges }, { agents: 2, restricted: true, returnEach: true, timeLimitMs: 0 });
  assert.deepEqual(positions.at(-1), positions[0]);
  assert.equal(positions.length - 1, 6);
});

test("a return of each robot to its own start takes about as long as a return of the team", async () => {
  const dock = ["0,0", "1,0", "0,1", "1,1"];
  for (const rules of [
    { start: dock, range: 1000 },
    { start: "0,0", range: 1000 },
    { start: dock, range: 3 },
    { start: dock },
  ]) {
    const options = { agents: 4, turnTime: 1, iterations: 150_000, threads: 1, ...rules };
    const team = await plan(openMap(30, 20), { ...options, returnToStart: true });
    const each = await plan(openMap(30, 20), { ...options, returnEach: true });
    assert.ok(
      each.duration < 1.25 * team.duration,
      `${JSON.stringify(rules)}: ${each.duration} s against ${team.duration} s`,
    );
  }
});

test("the first plan of a team from a crowded dock is quicker than one robot's", async () => {
  const options = { range: 1000, turnTime: 1, returnEach: true, timeLimitMs: 0 };
  const alone = await plan(openMap(30, 20), { ...options, agents: 1, start: "0,0" });
  for (const side of [2, 3, 4]) {
    const start = Array.from({ length: side ** 2 }, (_, i) => `${i % side},${Math.floor(i / side)}`);
    const { duration } = await plan(openMap(30, 20), { ...options, agents: start.length, start });
    assert.ok(
      duration < 0.5 * alone.duration,
      `${start.length} robots take ${duration} s, and one ${alone.duration} s`,
    );
  }
});
