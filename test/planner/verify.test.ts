import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { toJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { readPlanJson, writePlanJson } from "../../src/formats/writers/plan-json.ts";
import { plan, verify } from "../../src/index.ts";
import { planSchema } from "../../src/planner/document/schema.ts";
import { drawnMap, pathEdges } from "../support/graphs.ts";

const edgesIn = (text) => ({ edges: text.split(" ").map((edge) => [...edge]) });
const planOf = (text, rest) => ({ positions: text.split(" ").map((team) => [...team]), ...rest });
const PATH = edgesIn("ab bc cd");
const _FIXTURES = "test/fixtures/plans";

test("a plan needs nothing but positions", () => {
  const rules = { restricted: false, range: 1, returnToStart: false, largestComponent: false };
  assert.deepEqual(verify(PATH, planOf("ab bc cd")), { valid: true, rules, warnings: [] });
  assert.ok(verify({ edges: pathEdges(3) }, planOf("0 1 2")).valid);
});

test("a fault names the first failing step, agent, vertex and rule", () => {
  assert.deepEqual(verify(PATH, planOf("ab ac q")).fault, {
    rule: "contact",
    step: 1,
    agent: 1,
    vertex: "c",
    message: 'Step 1: agent 1 on "c" is out of contact with the team, at a range of 1 edge.',
  });
});

for (const [saved, rules, rule, step, message] of [
  [{ positions: [] }, {}, "empty", 0, /no configuration/],
  [{ positions: [[]] }, {}, "team-size", 0, /0 agents/],
  [planOf("ab bc d"), {}, "team-size", 2, /1 agent, not 2/],
  [planOf("ab bc cd"), { agents: 3 }, "team-size", 0, /2 agents, not 3/],
  [planOf("ab bq"), {}, "unknown-vertex", 1, /agent 1 stands on "q"/],
  [planOf("ab bb"), {}, "collision", 1, /"b" with another/],
  [planOf("ab cd"), {}, "move", 1, /agent 0 goes from "a" to "c"/],
  [planOf("ab"), {}, "coverage", 0, /"c" and 1 more/],
  [planOf("ab ab"), { restricted: true }, "restricted", 1, /0 vertices enter/],
  [planOf("ab bc cd"), { start: "d" }, "start", 0, /no agent starts on "d"/],
  [planOf("ab bc cd", { rules: { returnToStart: true } }), {}, "end", 2, /not a start/],
  [planOf("ab bc cd", { steps: 1 }), {}, "steps", 2, /says 1 step, and has 2/],
  [planOf("ab", { graph: { vertices: 9, edges: 8, fingerprint: "0" } }), {}, "wrong-graph", 0, /9 vertices/],
]) {
  test(`the rule "${rule}" is reported as ${message}`, () => {
    const { valid, fault } = verify(PATH, saved, rules);
    assert.deepEqual([valid, fault.rule, fault.step], [false, rule, step]);
    assert.match(fault.message, message);
  });
}

test("the third argument overrides the plan's rules", () => {
  assert.ok(verify(PATH, planOf("ab bc cd", { rules: { returnToStart: true } }), { returnToStart: false }).valid);
  assert.ok(verify(PATH, planOf("ac bd"), { range: 2 }).valid);
});

test("a swap passes with a warning", () => {
  const { valid, warnings } = verify(PATH, planOf("ab ba cb dc"));
  assert.ok(valid);
  assert.match(warnings[0], /Step 1: agents 0 and 1 swap/);
});

test("of two largest components the planner and the verifier mean the same, and a plan says which", async () => {
  const tie = edgesIn("ha hb hc pq qr rs xy");
  const rules = { largestComponent: true };
  const result = await plan(tie, { agents: 1, ...rules });
  assert.deepEqual([result.steps, result.optimal, result.rules.component], [4, true, "h"]);
  assert.match(result.warnings[0], /Another is as large/);
  assert.ok(verify({ edges: tie.edges.toReversed() }, result).valid);
  assert.equal(verify(tie, { ...result, ...planOf("p q r s"), steps: 3 }).fault.rule, "coverage");
  assert.match(verify(tie, planOf("p q r s"), rules).fault.message, /another component of the same size/);
  assert.ok(verify(tie, planOf("p q r s"), { start: "p" }).valid);
  assert.equal(verify(tie, planOf("a h b h c")).valid, false);
  assert.ok(verify(drawnMap([".@.."]), { positions: [["2,0", "3,0"]] }).valid);

  const older = planOf("p q r s", { format: "cordon-plan", rules });
  assert.ok(verify(tie, older).valid);
  assert.equal((await plan(tie, { from: older })).rules.component, "p");
  assert.equal(verify(tie, { ...older, ...planOf("x y") }).valid, false);
});

test("a stranger's hypergraph plan may shift at any step, and ours only where it says", () => {
  const graph = { hyperedges: edgesIn("abc cde").edges };
  assert.ok(verify(graph, planOf("abc dec")).valid);
  assert.equal(verify(graph, planOf("abc dec", { format: "cordon-plan" })).fault.rule, "move");
});

test("what is not a plan is an input error that names the place", () => {
  for (const [saved, message] of [
    [null, /no "positions"/],
    [{ positions: ["a"] }, /positions\[0\]/],
    [{ positions: [["a"], [null]] }, /positions\[1\]/],
    [planOf("a", { rules: { range: 0 } }), /rules\.range/],
    [planOf("a", { format: "cordon-plan", version: 4 }), /version 4.*Upgrade/],
    [planOf("a", { format: "cordon-plan", version: { toString: 1 } }), /an object as its format version/],
  ]) {
    assert.throws(() => verify(PATH, saved), { name: "InputError", message });
  }
});

test("the streamed JSON is the document, in both layouts", async () => {
  const result = await plan({ edges: pathEdges(4500) }, { agents: 2 });
  assert.equal([...writePlanJson(result, "one-line")].join(""), `${JSON.stringify(result)}\n`);
  const text = [...writePlanJson(result)].join("");
  assert.deepEqual(await readPlanJson(text, "plan.json"), result);
  await assert.rejects(readPlanJson(text.slice(0, 900), "plan.json"), /plan\.json.*cut short/);
});

test("a plan's long whole numbers stay apart", async () => {
  const { positions } = await readPlanJson('{"positions":[[9007199254740993],[7]]}', "plan.json");
  assert.deepEqual(positions, [["9007199254740993"], [7]]);
});

test("the shipped schema is the source's: after a change, run npm run schema", () => {
  const { title, ...shipped } = JSON.parse(readFileSync("schema/plan.schema.json", "utf8"));
  assert.deepEqual(shipped, toJsonSchema(planSchema, { ignoreActions: ["finite"] }));
});

test("a document fits the schema, which knows all its fields", async () => {
  const result = await plan(edgesIn("ab bc cd xy"), { agents: 2, start: "a", targets: ["d"], iterations: 100 });
  assert.deepEqual(v.parse(planSchema, result), result);
});

test("a plan that is nested 5,000 deep is refused, wherever the nesting is", () => {
  const deep = Array.from({ length: 5000 }).reduce((inner) => [inner], []);
  for (const saved of [
    { positions: deep },
    { positions: [["a"]], rules: { extra: deep } },
    { positions: [], map: deep },
  ]) {
    assert.throws(() => verify(PATH, saved), {
      name: "InputError",
      message: /nested more than|not an array of vertex ids/,
    });
  }
});
