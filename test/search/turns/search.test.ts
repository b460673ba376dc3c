import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { turnsOf } from "../../../src/dispatch/geometry.ts";
import { durationOf } from "../../../src/dispatch/timetable.ts";
import { plan } from "../../../src/index.ts";
import { serves } from "../../../src/model/features.ts";
import { findFault } from "../../../src/model/verifier/plan.ts";
import { buildProblem } from "../../../src/planner/build-problem.ts";
import { giveWay } from "../../../src/search/turns/give-way.ts";
import { openTurns, turns } from "../../../src/search/turns/search.ts";
import { fewerTurns } from "../../../src/search/turns/ties.ts";
import { leastDuration } from "../../dispatch/least-duration.ts";
import { randomMap } from "../../dispatch/wandering.ts";
import { openMap } from "../../support/graphs.ts";
import { randomCase } from "../../support/problems.ts";
import { run } from "./running.ts";

function* firstTurnPlan(problem, _, context) {
  const walk = yield* openTurns(problem, context.params).first(context);
  if (walk) context.report(walk);
}

/** Anneals the given plan, or else the search's first kind of start. */
function* searchTurns(problem, from, context) {
  const search = openTurns(problem, context.params);
  const brief = { ...context, budget: { work: context.budget.work / 5, spent: () => 5 * context.budget.spent() } };
  const walk = from ?? (search.starts[0] && (yield* search.starts[0].build(brief)));
  if (walk) yield* search.anneal(walk, 0, context);
}

const turnsIn = (network, walk) => turnsOf(network.coordinates, walk, 1).reduce((sum, turn) => sum + turn, 0);

test("one robot's plan keeps every rule, and on a small case is nearly always the quickest", () => {
  const random = new Random(1);
  let [cases, quickest] = [0, 0];
  for (let round = 0; round < 90; round++) {
    const { network, rules } = randomCase(random, { agents: 1, mostVertices: 9 });
    const { problem } = buildProblem(network, { ...rules, speed: 2, turnTime: [0, 0.3, 2][round % 3] });
    const walk = run(searchTurns, problem, undefined, 1500);
    if (!problem.base) assert.ok(walk, `round ${round}`);
    if (!walk) continue;
    assert.equal(findFault(problem, walk), undefined, `round ${round}`);
    if (problem.base) continue;
    cases++;
    if (durationOf(problem, walk) <= leastDuration(problem) + 1e-6) quickest++;
  }
  assert.ok(quickest >= 0.85 * cases, `${quickest} of ${cases}`);
});

test("a team's plan keeps every rule and can be driven, however crowded the map", () => {
  const random = new Random(2);
  let found = 0;
  for (let round = 0; round < 100; round++) {
    const network = randomMap(random, 5 + random.below(6), 4 + random.below(3), 0.25);
    const agents = 2 + random.below(5);
    const ids = (count) => {
      const vertices = Int32Array.from(Array(network.graph.vertexCount).keys());
      random.shuffle(vertices);
      return Array.from(vertices.subarray(0, count), (v) => network.names.idOf(v));
    };
    const start = [undefined, ids(1), ids(agents)][random.below(3)];
    const end = [{}, { returnToStart: true }, { returnEach: true }, { end: ids(1) }, { end: ids(agents) }][
      random.below(5)
    ];
    const targets = random.below(3) === 0 ? ids(8) : undefined;
    const { problem } = buildProblem(network, { agents, range: 1000, turnTime: 1, start, targets, ...end });
    assert.ok(serves(turns, problem));
    const first = run(firstTurnPlan, problem, undefined, 1e5);
    const walk = run(searchTurns, problem, first, 2000);
    for (const tracks of [first, walk].filter(Boolean)) {
      assert.equal(findFault(problem, tracks), undefined, `round ${round}`);
      assert.ok(Number.isFinite(durationOf(problem, tracks)), `round ${round}`);
    }
    if (walk) found++;
  }
  assert.ok(found >= 90, `${found} plans`);
});

test("robots that meet head on in a corridor turn back, each with the other's route", () => {
  const { problem } = buildProblem(openMap(4, 1), { agents: 2, range: 9, turnTime: 1 });
  const routes = [Int32Array.of(0, 1, 2, 3), Int32Array.of(3, 2, 1, 0)].map((vertices) => ({ vertices }));
  assert.deepEqual([...giveWay(problem, routes)], [0, 3, 1, 2, 0, 3]);
});

test("an open floor is driven in long passes along its longer side", () => {
  const network = openMap(12, 30);
  const walk = run(searchTurns, buildProblem(network, { agents: 1, turnTime: 1 }).problem, undefined, 20_000);
  assert.deepEqual([walk.length - 1, turnsIn(network, walk)], [359, 22]);
});

test("breaking ties keeps the rules, adds no step, and saves turns", () => {
  const random = new Random(3);
  let saved = 0;
  for (let round = 0; round < 20; round++) {
    const network = randomMap(random, 12, 8, 0.1);
    const rules = { agents: 1, start: [undefined, [network.names.idOf(5)]][round % 2], returnToStart: round % 3 === 0 };
    const from = run(searchTurns, buildProblem(network, { ...rules, turnTime: 0 }).problem, undefined, 3000);
    const { problem } = buildProblem(network, rules);
    const walk = run(fewerTurns, problem, from, 5000);
    assert.equal(findFault(problem, walk), undefined);
    assert.ok(
      walk.length < from.length || (walk.length === from.length && turnsIn(network, walk) <= turnsIn(network, from)),
    );
    saved += turnsIn(network, from) - turnsIn(network, walk);
  }
  assert.ok(saved > 100, `${saved} turns saved`);
});

test("at every range, search makes a team quicker than its first plan, and never beats the bound", async () => {
  const map = randomMap(new Random(2), 16, 12, 0.12);
  for (const range of [1, 2, 4, 100]) {
    const options = { agents: 3, range, turnTime: 1, threads: 1 };
    const first = await plan(map, { ...options, timeLimitMs: 0 });
    const { duration, durationBound } = await plan(map, { ...options, iterations: 300_000 });
    assert.ok(
      durationBound <= duration && duration < first.duration,
      `range ${range}: ${first.duration} s, then ${duration} s`,
    );
  }
});
