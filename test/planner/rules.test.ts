import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { InputError, lowerBound, plan, verify } from "../../src/index.ts";
import { rulesText } from "../../src/planner/rules-text.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { drawnMap, openMap, pathEdges } from "../support/graphs.ts";
import { describeProblem, randomCase } from "../support/problems.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);
const QUICK = { iterations: 20_000, threads: 1 };
const LINE = { edges: pathEdges(5) };
const DRAWN_LINE = { ...LINE, coordinates: [0, 1, 2, 3, 4].map((x) => [x, 0]) };
const HORSESHOE = drawnMap([".@.", ".@.", "..."]);
const planOf = (text) => ({ positions: text.split(" ").map((team) => [...team]) });

test("under any mix of rules a plan is valid, exact is the shortest, and no bound is above it", async () => {
  const random = new Random(1);
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const { network, rules, problem } = randomCase(random);
    const message = `round ${round}: ${describeProblem(problem)}`;
    const optimum = bruteForceSteps(problem);
    const run = (algorithm, iterations) => plan(network, { ...rules, algorithm, iterations, threads: 1, seed: round });
    if (optimum === Number.POSITIVE_INFINITY) {
      await assert.rejects(run("exact", 200_000), InputError, message);
      continue;
    }
    const drivable = bruteForceSteps(problem, { rings: false });
    const exact = await run("exact", 200_000).catch((error) => assert.fail(`${error.message} ${message}`));
    assert.equal(exact.lowerBound, optimum, message);
    assert.ok(exact.steps <= drivable, message);
    for (const result of [exact, await run("auto", 20_000)]) {
      const { valid, warnings } = verify(network, JSON.parse(JSON.stringify(result)));
      assert.deepEqual([valid, warnings, result.lowerBound <= optimum], [true, [], true], message);
      assert.ok(verify(network, { positions: result.positions }, rules).valid, message);
    }
    assert.ok((await lowerBound(network, { ...rules, ...QUICK })) <= optimum, message);
  }
});

test("a plan records every rule", async () => {
  const rules = { contact: "sight", range: 4.5, base: "0,0", end: ["2,2"], block: ["1,1"], speed: 2 };
  const result = await plan(openMap(3, 3), { agents: 3, names: ["a", "b", "c"], ...rules, ...QUICK });
  assert.deepEqual(result.rules, { restricted: false, returnToStart: false, largestComponent: false, ...rules });
  assert.deepEqual(result.names, ["a", "b", "c"]);
  assert.deepEqual(rulesText(result.rules), ["range 4.5", "line of sight", "base at 0,0", "end at 2,2", "1 blocked"]);
});

test("a wall parts radios along edges and by sight, and not in a straight line", () => {
  const team = { positions: [["0,0", "2,0"]] };
  const isValid = (contact) => verify(HORSESHOE, team, { contact, range: 2, targets: [] }).valid;
  assert.deepEqual(["path", "straight", "sight"].map(isValid), [false, true, false]);
  const behind = (block) => verify(openMap(3, 2), team, { contact: "sight", range: 2, targets: [], block }).valid;
  assert.deepEqual([behind(["1,1"]), behind(["1,0"])], [true, false]);
});

test("a base relays, may be stood on, and may lie off the graph", () => {
  const isValid = (graph, text, rules) => verify(graph, planOf(text), { targets: [], ...rules }).valid;
  assert.ok(isValid(LINE, "13 12", { base: 2 }));
  assert.ok(!isValid(LINE, "34", { base: 1 }));
  assert.ok(isValid(DRAWN_LINE, "04", { contact: "straight", range: 2.5, base: [2, 1.5] }));
  assert.ok(!isValid(DRAWN_LINE, "04", { contact: "straight", range: 2.49, base: [2, 1.5] }));
});

for (const [text, rules, rule, message] of [
  ["01 12 23", { base: 0 }, "contact", /Step 2: .* out of contact with the base, at a range of 1 edge/],
  ["01 10 01", { returnEach: true, targets: [] }, "swap", /Step 1: agent 0 goes from "0" to "1" through/],
  ["01 12", { returnEach: true, targets: [] }, "end", /agent 0 ends on "1", which is not its own start/],
  ["01 12", { end: 4, targets: [] }, "end", /no agent ends on 4/],
  ["01 12", { block: [2] }, "blocked", /"2", which is blocked/],
]) {
  test(`${text} under ${JSON.stringify(rules)} breaks the rule "${rule}"`, () => {
    const { fault } = verify(LINE, planOf(text), rules);
    assert.equal(fault.rule, rule);
    assert.match(fault.message, message);
  });
}

test("targets that a block covers or cuts off are left out, with a warning", async () => {
  const result = await plan(LINE, { agents: 1, start: 0, targets: [1, 2, 4], block: [2], ...QUICK });
  assert.deepEqual([result.steps, result.rules.targets, verify(LINE, result).valid], [1, [1], true]);
  assert.match(result.warnings[0], /covers or cuts off 2 targets.*: 2, 4\./);
});

for (const [graph, options, code, message] of [
  [HORSESHOE, { base: "1,0" }, "unknown-vertex", /base 1,0 is in a wall/],
  [HORSESHOE, { base: [1, 0.2], contact: "sight" }, "bad-option", /base \[1, 0.2\] is in a wall/],
  [HORSESHOE, { base: [0.5, 0] }, "unknown-vertex", /not a cell/],
  [LINE, { base: 4, start: [0, 1] }, "bad-option", /starts .* cut off from the base at a range of 1 edge.*`range`/],
  [LINE, { base: 4, end: [0, 1] }, "bad-option", /ends .* cut off from the base/],
  [LINE, { contact: "straight" }, "unsupported", /needs coordinates.*`contact` to path/],
  [DRAWN_LINE, { contact: "sight" }, "unsupported", /needs a map.*straight or path/],
  [LINE, { contact: "radio" }, "bad-option", /one of path, straight, sight/],
  [LINE, { range: 1.5 }, "bad-option", /counts edges.*not 1.5/],
  [LINE, { turnTime: 1 }, "unsupported", /`turnTime` needs coordinates/],
  [LINE, { end: 1, returnToStart: true }, "bad-option", /both say where the team ends/],
  [LINE, { end: [0, 1, 2] }, "bad-option", /3 ends for 2 agents/],
  [LINE, { end: [0, 2] }, "bad-option", /ends are not in contact/],
  [LINE, { start: 0, block: [0] }, "bad-option", /start 0 is blocked/],
  [LINE, { restricted: true, base: 2 }, "unsupported", /Drop `restricted` or `base`/],
  [{ hyperedges: pathEdges(3) }, { returnEach: true }, "unsupported", /`returnEach` is not defined for a hypergraph/],
  [LINE, { algorithm: "tree", base: 2 }, "unsupported", /tree .* cannot plan with a base. Use auto/],
  [DRAWN_LINE, { algorithm: "packing", contact: "straight" }, "unsupported", /contact in a straight line/],
  [LINE, { algorithm: "set-cover", returnEach: true }, "unsupported", /its own start/],
  [LINE, { names: ["a"] }, "bad-option", /1 name for 2 agents/],
  [LINE, { names: ["a", "A"] }, "bad-option", /"A" twice/],
  [LINE, { blockLost: true }, "bad-option", /`blockLost` needs `lost`/],
]) {
  test(`${JSON.stringify(options)} is refused with ${message}`, () =>
    assert.rejects(plan(graph, { agents: 2, ...options }), { constructor: InputError, code, message }));
}

test("a plan of too many positions is refused before any is made, for every algorithm", async () => {
  const path = { edges: pathEdges(20_000) };
  for (const algorithm of ["auto", "search", "exact", "tree", "set-cover"]) {
    const message = /about 101,000,000 positions.*limit is 64,000,000/;
    await assert.rejects(plan(path, { agents: 10_000, algorithm }), { code: "too-large", message });
  }
  assert.equal((await plan(path, { agents: 19_999 })).steps, 1);
});
