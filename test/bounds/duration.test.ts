import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { proveDuration, withSteps } from "../../src/bounds/duration/index.ts";
import { drivingTablesOf } from "../../src/bounds/duration/tables.ts";
import { tollBound } from "../../src/bounds/duration/tolls.ts";
import { findArc } from "../../src/graph/graph.ts";
import { contactOf } from "../../src/model/contact/index.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { leastDuration } from "../dispatch/least-duration.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { openMap } from "../support/graphs.ts";
import { randomCase } from "../support/problems.ts";

function* timedCases(seed, count) {
  const random = new Random(seed);
  for (let round = 0; round < count; round++) {
    const { network, rules } = randomCase(random, { mostAgents: 2 });
    const driving = { speed: [0.3, 1, 7][random.below(3)], turnTime: [0, 0.4, 1, 5][random.below(4)] };
    const { problem } = buildProblem(network, { ...rules, ...driving });
    const contact = contactOf(problem);
    yield { random, round, problem, least: leastDuration(problem, (team) => contact.connects(Int32Array.from(team))) };
  }
}

test("under every mix of rules, the bound is no more than the least duration by brute force", () => {
  let tight = 0;
  for (const { round, problem, least } of timedCases(1, 250)) {
    const proved = runToEnd(proveDuration(problem, round % 4 === 0 ? 0 : 200));
    const steps = problem.base ? 0 : bruteForceSteps(problem);
    const seconds = withSteps(proved, problem.agents, Number.isFinite(steps) ? steps : 0);
    assert.ok(seconds <= least + 1e-9, `round ${round}: ${seconds} > ${least}`);
    if (seconds > 0.8 * least) tight++;
  }
  assert.ok(tight > 50, `${tight} bounds within a fifth`);
});

test("any split of the edges' times gives a true bound", () => {
  let positive = 0;
  for (const { random, round, problem, least } of timedCases(2, 100)) {
    const { graph } = problem;
    const tables = drivingTablesOf(problem);
    const tolls = new Float64Array(graph.neighbors.length);
    for (let draw = 0; draw < 30; draw++) {
      for (let u = 0; u < graph.vertexCount; u++) {
        for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++) {
          tolls[arc] = Math.floor(tables.moveTimes[arc] * (0.5 + (draw / 10) * (random.fraction() - 0.5)));
          tolls[findArc(graph, graph.neighbors[arc], u)] = tables.moveTimes[arc] - tolls[arc];
        }
      }
      const microseconds = tollBound(problem, tables, tolls);
      assert.ok(microseconds <= 1e6 * least + 1e-3, `round ${round}`);
      if (microseconds > 0) positive++;
    }
  }
  assert.ok(positive > 300);
});

test("on an open floor the tolls prove nearly all the turns", () => {
  const { problem } = buildProblem(openMap(20, 12), { agents: 1, turnTime: 1 });
  const { seconds } = runToEnd(proveDuration(problem, 1e6));
  assert.ok(seconds > 239 + 15 && seconds <= 239 + 22, `${seconds} s`);
});
