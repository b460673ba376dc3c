import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { InputError, plan, verify } from "../../src/index.ts";
import { openMap, pathEdges } from "../support/graphs.ts";
import { describeProblem, randomCase } from "../support/problems.ts";

const QUICK = { iterations: 20_000, threads: 1 };
const LINE = { edges: pathEdges(7) };
/** Three agents go down the line and come back. */
const THERE_AND_BACK = {
  rules: { returnToStart: true },
  positions: [0, 1, 2, 3, 4, 3, 2, 1, 0].map((tail) => [tail, tail + 1, tail + 2]),
};

test("a saved plan is shortened under its own rules, and never gets longer", async () => {
  const map = openMap(6, 6);
  const first = await plan(map, { agents: 2, algorithm: "tree" });
  assert.ok((await plan(map, { from: first, timeLimitMs: 0 })).steps <= first.steps);
  assert.ok((await plan(map, { from: first, ...QUICK })).steps < first.steps);
  const { rules, steps } = await plan(LINE, { from: THERE_AND_BACK, ...QUICK });
  assert.ok(rules.returnToStart && steps === 8);
});

test("after a step, only what is left is planned, and a returning team ends at its first dock", async () => {
  const rest = await plan(LINE, { from: THERE_AND_BACK, at: 2, ...QUICK });
  assert.deepEqual(rest.positions[0], [2, 3, 4]);
  assert.deepEqual([rest.rules.targets, rest.rules.endWithin, rest.steps], [[5, 6], [0, 1, 2], 6]);
  assert.ok(verify(LINE, rest).valid);

  const home = await plan(LINE, { from: rest, at: 3, ...QUICK });
  assert.deepEqual([home.rules.targets, home.positions.at(-1)], [[], [0, 1, 2]]);
  assert.equal((await plan(LINE, { from: rest, at: 3, returnToStart: false, ...QUICK })).steps, 0);
});

test("a team that has lost an agent finishes the job and ends within the dock", async () => {
  const rest = await plan(LINE, { from: THERE_AND_BACK, at: 2, lost: [2], ...QUICK });
  assert.deepEqual([rest.positions[0], rest.positions.at(-1), rest.steps], [[2, 3], [1, 2], 7]);
  assert.ok(verify(LINE, rest).valid);
  const apart = await plan(LINE, { from: THERE_AND_BACK, at: 2, lost: [1], range: 2, ...QUICK });
  assert.deepEqual(apart.positions[0], [2, 4]);
  assert.match(apart.notes[0], /step 2 of the earlier plan.*0 is now 0, 2 is now 1/);
});

test("a log of the steps so far is enough to go on from", async () => {
  const from = { positions: THERE_AND_BACK.positions.slice(0, 2) };
  assert.equal((await plan(LINE, { from, at: 1, ...QUICK })).steps, 3);
  await assert.rejects(plan(LINE, { from }), /not valid.*no visit to 4/);
});

for (const [options, message] of [
  [{ at: 9 }, /no step 9: its last is 8/],
  [{ at: 2, lost: [1] }, /agent 2 is out of contact/],
  [{ at: 2, lost: [3] }, /no agent 3/],
  [{ at: 2, lost: [0, 1, 2] }, /Every agent is lost/],
  [{ at: 2, agents: 2 }, /3 agents, not 2.*`lost`/],
  [{ at: 2, start: 0 }, /Drop the start/],
  [{ start: 6 }, /not valid.*no agent starts on 6/],
  [{ algorithm: "tree" }, /cannot go on from a plan/],
]) {
  test(`resuming with ${JSON.stringify(options)} is refused`, () =>
    assert.rejects(plan(LINE, { from: THERE_AND_BACK, ...options }), { name: "InputError", message }));
}

test("a plan of another graph is refused", async () => {
  const from = await plan({ edges: pathEdges(6) }, { agents: 2 });
  await assert.rejects(plan(LINE, { from }), { code: "wrong-graph" });
});

test("each agent that is left goes on to its own first start, under its own name", async () => {
  const from = { ...THERE_AND_BACK, names: ["a", "b", "c"], rules: { returnEach: true } };
  const rest = await plan(LINE, { from, at: 2, lost: [0], ...QUICK });
  assert.deepEqual([rest.positions.at(-1), rest.names, rest.resumedAt], [[1, 2], ["b", "c"], 2]);
  assert.deepEqual(rest.covered, [0, 1, 2, 3, 4]);
  const home = await plan(LINE, { from: rest, at: 2, ...QUICK });
  assert.deepEqual([home.positions.at(-1), home.resumedAt, verify(LINE, home).valid], [[1, 2], 4, true]);
  assert.equal(verify(LINE, { ...home, rules: { ...home.rules, endWithin: [2, 1] } }).fault.rule, "end");
});

test("a given end outlasts a lost agent, and a new end takes the place of a return", async () => {
  const from = { ...THERE_AND_BACK, rules: { end: [0, 1, 2] } };
  assert.deepEqual((await plan(LINE, { from, at: 2, lost: [2], ...QUICK })).positions.at(-1), [1, 2]);
  assert.equal((await plan(LINE, { from: THERE_AND_BACK, at: 2, end: 6, ...QUICK })).steps, 2);
});

test("a lost relay leaves the others out of contact with the base, until the range is raised", async () => {
  const from = { ...THERE_AND_BACK, rules: { base: 0, range: 4 } };
  await assert.rejects(plan(LINE, { from, at: 4, lost: [0] }), /agent 1 is out of contact with the base/);
  assert.equal((await plan(LINE, { from, at: 4, lost: [0], range: 5, ...QUICK })).rules.base, 0);
});

test("a lost agent can stay as an obstacle, and what it cuts off is reported", async () => {
  const rest = await plan(LINE, { from: THERE_AND_BACK, at: 2, lost: [2], blockLost: true, ...QUICK });
  assert.deepEqual([rest.rules.block, rest.rules.targets, rest.steps], [[4], [], 1]);
  assert.match(rest.warnings.join(), /cuts off 2 targets/);
  assert.ok(verify(LINE, rest).valid);
});

test("a plan that crosses what is now blocked is made afresh", async () => {
  const map = openMap(4, 4);
  const from = await plan(map, { agents: 2, ...QUICK });
  const again = await plan(map, { from, block: ["1,1"], ...QUICK });
  assert.ok(!again.positions.flat().includes("1,1") && verify(map, again).valid);
});

test("a smaller team needs only a part of the dock to be in contact", async () => {
  const from = {
    rules: { range: 3, returnToStart: true },
    positions: [
      [0, 3, 4],
      [1, 2, 3],
    ],
  };
  assert.deepEqual((await plan(LINE, { from, at: 1, lost: [0], range: 1, ...QUICK })).positions.at(-1), [3, 4]);
  await assert.rejects(plan(LINE, { from, at: 1, range: 1 }), /dock's vertices are not in contact/);
});

test("under any mix of rules a plan can be gone on from, and the two parts visit all that is wanted", async () => {
  const random = new Random(5);
  const budget = { iterations: 5000, threads: 1 };
  const refused = (error) => assert.ok(error instanceof InputError, error.stack);
  let smaller = 0;
  for (let round = 0; round < 80 * Number(process.env.CORDON_TEST_ROUNDS ?? 1); round++) {
    const { network, rules, problem } = randomCase(random, { mostVertices: 10, mostAgents: 4 });
    const message = `round ${round}: ${describeProblem(problem)}`;
    const from = await plan(network, { ...rules, ...budget, turnTime: round % 4 ? undefined : 1 }).catch(refused);
    if (!from) continue;
    const again = await plan(network, { from, ...budget });
    assert.ok(
      again.lowerBound >= from.lowerBound && (again.duration ?? again.steps) <= (from.duration ?? from.steps),
      message,
    );

    const at = random.below(from.steps + 1);
    const whole = await plan(network, { from, at, ...budget });
    const fewer = await plan(network, { from, at, lost: [random.below(from.agents)], ...budget }).catch(refused);
    const joined = [...from.positions.slice(0, at), ...whole.positions];
    assert.ok(verify(network, { positions: joined }, rules).valid, message);
    if (!fewer) continue;
    smaller++;
    const visited = new Set([...from.positions.slice(0, at + 1), ...fewer.positions].flat());
    assert.ok(verify(network, fewer).valid, message);
    assert.ok(
      problem.required.every((isRequired, v) => !isRequired || visited.has(network.names.idOf(v))),
      message,
    );
  }
  assert.ok(smaller > 15);
});
