import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { createProblem } from "../../src/model/problem.ts";
import { openMap } from "../support/graphs.ts";
import { certificateWith, refusalOf } from "./support.ts";

const EXAMPLE = /```json\n([^`]*)```/.exec(readFileSync("docs/certificates.md", "utf8"))[1];
const star = JSON.parse(EXAMPLE);
const withCuts = (...cuts) => ({ ...star, argument: { ...star.argument, cuts } });
const withRules = (rules) => ({ ...star, rules: { ...star.rules, ...rules } });

test("each fault is refused with its cause", () => {
  const cases = [
    [null, /no certificate/],
    [{ ...star, version: 2 }, /version 1/],
    [{ ...star, optimal: true }, /unknown field "optimal"/],
    [{ ...star, bound: 5 }, /claims 5 steps.*at most 4/],
    [{ ...star, bound: 3.5 }, /bound must be a whole number/],
    [{ ...star, agents: 2 }, /claims 4 steps/],
    [{ ...star, agents: 5 }, /agents must be a whole number from 1 to 4/],
    [{ ...star, graph: { ...star.graph, edges: [0, 1, 0, 2] } }, /not connected/],
    [{ ...star, graph: { ...star.graph, edges: [0, 1, 0, 2, 0, 4] } }, /end of an edge/],
    [{ ...star, graph: { ...star.graph, edges: [...star.graph.edges, 1, 2] } }, /claims 4 steps/],
    [withRules({ teleports: true }), /unknown field "teleports"/],
    [withRules({ targets: [1, 2] }), /Cut 2 has no target/],
    [withRules({ start: { kind: "fixed", vertices: [1, 2] } }), /number of rules.start.vertices/],
    [withCuts([-1, 0, 1, [1, 1]]), /weight of cut 0/],
    [withCuts([1, 0, 2, [1, 1]]), /high count of cut 0/],
    [withCuts([1, 0, 1, [1, 4]]), /run of the set of cut 0/],
    [withCuts([1, 0, 1, [1, 1], [0]]), /length of cut 0/],
    [withCuts(...Array(3000).fill([2 ** 40, 0, 1, [1, 1]])), /too large for exact sums/],
    [{ ...star, argument: { method: "constructor" } }, /method is not one/],
    [{ ...star, duration: { microseconds: 1 } }, /needs rules.driving/],
  ];
  assert.equal(refusalOf(star), undefined);
  for (const [certificate, cause] of cases) assert.match(refusalOf(certificate) ?? "accepted", cause);
});

test("junk in any place is accepted or refused, and never crashes the checker", () => {
  const random = new Random(1);
  const junk = [null, -1, 0.5, 1e300, "1", true, [], [[]], {}, [null], { length: 2 ** 40 }, undefined];
  const driving = { moveTimes: [5, 5, 5], headings: [0, 90_000, 180_000], headingError: 0, quarterTurn: 2 };
  const watchingAll = { watched: [0, 4], cuts: [[1, 0, 1, [1, 1], [0]]], configurations: [[2]] };
  const subjects = [
    { ...withRules({ driving, targets: [0, 4] }), duration: { microseconds: 20, tolls: [0, 5, 0, 5, 0, 5] } },
    { ...star, bound: 0, argument: { method: "configuration-cuts", ...watchingAll } },
    { ...star, agents: 2, bound: 2, argument: { method: "re-entry", root: 0, acyclic: [0, 4], knapsack: true } },
    {
      ...star,
      agents: 2,
      bound: 1,
      graph: {
        vertices: [0, 1, 2],
        hyperedges: [
          [0, 1],
          [1, 2],
        ],
      },
      argument: { method: "distance", from: 0 },
    },
  ];
  for (const subject of subjects) assert.equal(refusalOf(subject), undefined);
  let refused = 0;
  for (let round = 0; round < 4000; round++) {
    const certificate = structuredClone(subjects[round % subjects.length]);
    let holder = certificate;
    const anyKey = () => Object.keys(holder)[random.below(Object.keys(holder).length)];
    let key = anyKey();
    while (typeof holder[key] === "object" && random.below(5) > 0) {
      holder = holder[key];
      key = anyKey() ?? 0;
    }
    holder[key] = junk[random.below(junk.length)];
    if (refusalOf(JSON.parse(JSON.stringify(certificate)))) refused++;
  }
  assert.ok(refused > 3000);
});

test("a small file that asks for a vast check runs into a limit", () => {
  const { graph } = openMap(100, 100);
  const watching = (agents, cuts) =>
    certificateWith(createProblem(graph, agents), {
      steps: 0,
      argument: { method: "count-cuts", watched: [0, 10_000], cuts },
    });
  assert.match(refusalOf(watching(2000, [])), /up to 1024 agents/);
  const everyVertex = Array.from({ length: 10_000 }, (_, v) => v);
  const oneHyperedge = { vertices: everyVertex, hyperedges: [everyVertex] };
  assert.match(refusalOf({ ...star, agents: 10_000, graph: oneHyperedge }), /more memory/);
  const knapsack = { method: "re-entry", root: 0, acyclic: [], knapsack: true };
  assert.match(refusalOf(certificateWith(createProblem(graph, 5000), { steps: 0, argument: knapsack })), /more work/);
});

test("the checker runs alone in an empty folder, and its exit status is its verdict", () => {
  const folder = mkdtempSync(join(tmpdir(), "cordon-checker-"));
  try {
    copyFileSync("checker/check-certificate.mjs", join(folder, "check.mjs"));
    const run = (text, ...files) => {
      writeFileSync(join(folder, "proof.json"), text);
      const { status, stdout, stderr } = spawnSync(process.execPath, ["check.mjs", ...files], { cwd: folder });
      return `${status} ${stdout}${stderr}`;
    };
    assert.match(run(`\ufeff${EXAMPLE}`, "proof.json"), /^0 On this graph of 4 vertices and 3 edges.*at least 4 steps/);
    assert.match(run(EXAMPLE.replace('"bound": 4', '"bound": 5'), "proof.json"), /^1 Not proved. It claims 5/);
    assert.match(run(EXAMPLE.slice(0, 99), "proof.json"), /^1 Not proved. It is not JSON/);
    assert.match(run("[".repeat(5_000_001), "proof.json"), /^1 Not proved. It has more lists/);
    assert.match(run("", "missing.json"), /^1 Not proved. .*missing.json/);
    assert.match(run(""), /^1 .*Give one file/);
  } finally {
    rmSync(folder, { recursive: true });
  }
});
