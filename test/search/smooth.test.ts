import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { durationOf } from "../../src/dispatch/timetable.ts";
import { nameAgents } from "../../src/model/assignment/name-agents.ts";
import { HopContact } from "../../src/model/contact/hops.ts";
import { createProblem } from "../../src/model/problem.ts";
import { subproblem } from "../../src/model/subproblem.ts";
import { findFault } from "../../src/model/verifier/plan.ts";
import { smooth } from "../../src/search/smooth.ts";
import { randomMap, wanderingPlan } from "../dispatch/wandering.ts";
import { bruteForceMoves, verticesOfMask } from "../support/brute-force.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { fanEdges, graphOf, openMap, pathEdges } from "../support/graphs.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";
import { randomWalk, setsOf } from "./walks.ts";

function movesIn(problem, walk) {
  const { tracks } = nameAgents(problem, walk);
  return tracks.filter((v, at) => at >= problem.agents && v !== tracks[at - problem.agents]).length;
}

test("a tidied walk keeps every rule, has no step in which all wait, and has no more steps or moves", () => {
  const random = new Random(1);
  let saved = 0;
  for (let round = 0; round < 200; round++) {
    const { problem, walk } = randomWalk(random);
    const message = describeProblem(problem);
    const given = walk.slice();
    const tidied = smooth(problem, walk);
    assert.deepEqual(walk, given);
    assertValidWalk(problem, tidied);
    assert.ok(
      setsOf(tidied, problem.agents).every((set, step, sets) => set !== sets[step - 1]),
      message,
    );
    const saving = movesIn(problem, walk) - movesIn(problem, tidied);
    assert.ok(tidied.length <= walk.length && saving >= 0, message);
    saved += saving;
  }
  assert.ok(saved > 200, `${saved} moves saved`);
});

test("a needless trip there and back goes, and its steps with it", () => {
  const problem = createProblem(graphOf(4, [...pathEdges(4), [0, 2]]), 2);
  const tidied = smooth(problem, Int32Array.of(0, 1, 0, 2, 0, 1, 0, 2, 2, 3));
  assert.deepEqual(setsOf(tidied, 2), ["0,1", "0,2", "2,3"]);
});

test("an agent with nothing to visit stands still", () => {
  const start = { kind: "fixed", vertices: Int32Array.of(0, 5) };
  const required = Uint8Array.of(1, 1, 1, 1, 1, 0, 0, 0, 0, 0);
  const problem = createProblem(openMap(5, 2).graph, 2, { range: 5, start, required });
  assert.deepEqual([...smooth(problem, Int32Array.of(0, 5, 1, 6, 2, 5, 3, 6, 4, 7))], [0, 5, 1, 5, 2, 5, 3, 5, 4, 5]);
});

test("the relay finds a set in contact exactly when brute force does", () => {
  const random = new Random(2);
  for (let round = 0; round < 60; round++) {
    const problem = randomProblem(random, { model: "graph", mostVertices: 9 });
    const configurations = new Set(bruteForceMoves(problem).configurations);
    const relay = new HopContact(problem.graph, problem.range);
    for (let mask = 1; mask < 1 << problem.graph.vertexCount; mask++) {
      const team = Int32Array.from(verticesOfMask(mask));
      random.shuffle(team);
      if (team.length === problem.agents) assert.equal(relay.connects(team), configurations.has(mask));
    }
  }
});

test("the relay's effort follows the team, not a hub's degree or the range", () => {
  const fan = graphOf(10_001, fanEdges(10_001));
  for (const [graph, range, team, expected] of [
    [fan, 1, [0, 50, 5000], true],
    [fan, 1, [50, 51, 5000], false],
    [fan, 2, [50, 500, 5000], true],
    [openMap(100, 100).graph, 2 ** 40, [5050, 5052, 5150], true],
  ]) {
    const relay = new HopContact(graph, range);
    assert.equal(relay.connects(Int32Array.from(team)), expected);
    assert.ok(relay.effort < 100, `${relay.effort} arcs`);
  }
});

test("under any contact, a base or a turn time, smoothing keeps the rules and never slows the plan", () => {
  const random = new Random(3);
  let saved = 0;
  for (let round = 0; round < 90; round++) {
    const network = randomMap(random, 8, 6, 0.15);
    const rules = {
      contact: ["path", "straight", "sight"][round % 3],
      range: 2,
      base: [network.names.idOf(9)][round % 2],
    };
    const { problem: timed, tracks } = wanderingPlan(random, network, 3, rules, 30);
    const required = timed.required.map((_, v) => Number(tracks.includes(v) && v % 2 === 0));
    const problem = subproblem(timed, { required, driving: round % 5 > 0 ? timed.driving : undefined });
    const smoothed = nameAgents(problem, smooth(problem, tracks)).tracks;
    assert.equal(findFault(problem, smoothed), undefined, `round ${round}`);
    if (!problem.driving) continue;
    assert.ok(durationOf(problem, smoothed) <= durationOf(problem, tracks), `round ${round}`);
    saved += durationOf(problem, tracks) - durationOf(problem, smoothed);
  }
  assert.ok(saved > 200, `${saved} s saved`);
});
