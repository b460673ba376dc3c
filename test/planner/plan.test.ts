import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import * as library from "../../src/index.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { documentOf } from "../../src/planner/document/build.ts";
import { cycleEdges, drawnMap, openMap, pathEdges, randomEdges } from "../support/graphs.ts";

const { InputError, lowerBound, plan, verify } = library;
const QUICK = { iterations: 2000, threads: 1 };
const PATH = { edges: ["ab", "bc", "cd"].map((edge) => [...edge]) };
const SPLIT = { edges: [...PATH.edges, ["x", "y"], ["y", "z"]], vertices: ["alone"] };
const CHAIN = { hyperedges: ["abc", "cde"].map((members) => [...members]) };

test("a plan carries the caller's ids, its bound and its rules", async () => {
  const { positions, graph, boundMethod, boundCheck, ...rest } = await plan(PATH, { agents: 2 });
  assert.deepEqual(rest, {
    format: "cordon-plan",
    version: 3,
    notes: [],
    warnings: [],
    agents: 2,
    algorithm: "tree",
    steps: 2,
    lowerBound: 2,
    optimal: true,
    guarantee: 1,
    rules: { restricted: false, range: 1, returnToStart: false, largestComponent: false },
  });
  assert.deepEqual(positions[1].toSorted(), ["b", "c"]);
  assert.deepEqual([graph.vertices, graph.edges], [4, 3]);
  assert.equal(await lowerBound(PATH, { agents: 2 }), 2);
});

test("one vertex, and a team that fills the graph, need no step", async () => {
  assert.deepEqual((await plan({ vertices: [7], edges: [] }, { agents: 1 })).positions, [[7]]);
  assert.equal((await plan({ edges: cycleEdges(300) }, { agents: 300 })).steps, 0);
});

test("any connected graph, team and mix of rules gets a valid plan without a swap", async () => {
  const random = new Random(4);
  for (let round = 0; round < 120; round++) {
    const n = 2 + random.below(14);
    const graph = { edges: randomEdges(random, n, random.below(n)) };
    const maybe = (value) => (random.below(3) === 0 ? value : undefined);
    const range = maybe(2 + random.below(2));
    const rules = {
      agents: 1 + random.below(n),
      range,
      restricted: range ? undefined : maybe(true),
      start: maybe(random.below(n)),
      returnToStart: maybe(true),
      targets: maybe([random.below(n), random.below(n)]),
    };
    const result = await plan(graph, { ...rules, ...QUICK, seed: round });
    const verdict = verify(graph, JSON.parse(JSON.stringify(result)));
    assert.deepEqual(verdict, { valid: true, rules: result.rules, warnings: [] });
    assert.ok(verify(graph, { positions: result.positions }, rules).valid);
  }
});

test("one component is planned when a flag, a map, a start or the targets pick it", async () => {
  const covered = async (graph, rules) => {
    const result = await plan(graph, { agents: 2, ...QUICK, ...rules });
    assert.ok(verify(graph, result).valid);
    return [...new Set(result.positions.flat())].sort().join(" ");
  };
  assert.equal(await covered(SPLIT, { largestComponent: true }), "a b c d");
  assert.equal(await covered(SPLIT, { start: "x" }), "x y z");
  assert.equal(await covered(SPLIT, { targets: ["z", "x"] }), "x y z");
  assert.equal(await covered(drawnMap([".@..."]), {}), "2,0 3,0 4,0");
  assert.match((await plan(drawnMap([".@..."]), { agents: 1 })).warnings[0], /2 components.*3 of 4/);
});

test("a hypergraph gives its own team size, and its plan lists the team moves", async () => {
  const apart = { hyperedges: [["x", "y", "z"], ...CHAIN.hyperedges] };
  const result = await plan(apart, { ...QUICK, largestComponent: true });
  assert.deepEqual([result.agents, result.steps, result.teamMoves], [3, 1, [1]]);
  assert.ok(verify(apart, result).valid);
});

for (const [graph, options, code, message] of [
  [PATH, {}, "bad-option", /team's size/],
  [PATH, 2, "bad-option", /takes an object of options/],
  [PATH, { agents: 0 }, "bad-option", /`agents` must be a whole number of 1 or more, not 0/],
  [PATH, { agents: 2.5 }, "bad-option", /not 2\.5/],
  [PATH, { agents: "2" }, "bad-option", /not "2"/],
  [PATH, { agents: 5 }, "too-many-agents", /5 agents.*only 4 vertices/],
  [PATH, { agents: 2, time: 1 }, "bad-option", /no option "time".*timeLimitMs/],
  [PATH, { agents: 2, timeLimitMs: Number.NaN }, "bad-option", /`timeLimitMs` must be a number/],
  [PATH, { agents: 2, algorithm: "best" }, "bad-option", /one of auto, search/],
  [PATH, { agents: 3, algorithm: "packing" }, "unsupported", /packing/],
  [PATH, { agents: 2, restricted: true, range: 2 }, "unsupported", /range of 1 only/],
  [PATH, { agents: 2, start: "q" }, "unknown-vertex", /start "q" is not a vertex/],
  [PATH, { agents: 2, targets: ["q"] }, "unknown-vertex", /target "q"/],
  [PATH, { agents: 3, start: ["a", "b"] }, "bad-option", /2 starts for 3 agents/],
  [PATH, { agents: 2, start: ["a", "a"] }, "bad-option", /"a" twice/],
  [PATH, { agents: 2, start: ["a", "c"] }, "bad-option", /not in contact: "c"/],
  [PATH, { agents: 2, at: 1 }, "bad-option", /`at` needs `from`/],
  [PATH, { agents: 2, lost: [1] }, "bad-option", /need `from` and `at`/],
  [SPLIT, { agents: 2 }, "disconnected", /3 components have sizes 4, 3, 1.*`largestComponent`/],
  [SPLIT, { agents: 2, start: "a", targets: ["b", "z"] }, "disconnected", /from the start "a" to the target "z"/],
  [SPLIT, { agents: 2, start: "alone" }, "too-many-agents", /start's component has only 1 vertex/],
  [drawnMap([".@."]), { agents: 1, largestComponent: false }, "disconnected", /sizes 1, 1/],
  [CHAIN, { agents: 2 }, "bad-option", /size 3/],
  [CHAIN, { range: 2 }, "unsupported", /hypergraph/],
  [CHAIN, { restricted: true }, "unsupported", /hypergraph/],
  [CHAIN, { start: ["a", "b", "d"] }, "bad-option", /not a hyperedge/],
  [{ ...CHAIN, vertices: ["q"] }, {}, "disconnected", /"q" is in no hyperedge/],
  [{ hyperedges: [...CHAIN.hyperedges, ["a", "e"]] }, {}, "unsupported", /1 of size 2, 2 of size 3/],
]) {
  test(`${JSON.stringify(options)} is refused with ${message}`, () =>
    assert.rejects(plan(graph, options), { constructor: InputError, code, message }));
}

test("lowerBound refuses an option that it would not use", () =>
  assert.rejects(lowerBound(PATH, { agents: 2, algorithm: "exact" }), /no option "algorithm"/));

test("progress offers the plan so far, and an abort still resolves with a valid plan", async () => {
  const map = drawnMap(Array.from({ length: 24 }, (_, y) => (y % 3 ? "." : "...@.").repeat(30).slice(0, 30)));
  const controller = new AbortController();
  let seen: library.PlanDocument | undefined;
  const onProgress = (progress) => {
    seen ??= progress.plan();
    controller.abort();
  };
  const result = await plan(map, {
    agents: 5,
    threads: 1,
    timeLimitMs: 600_000,
    signal: controller.signal,
    onProgress,
  });
  assert.ok(verify(map, seen).valid && verify(map, result).valid);
  assert.ok(result.steps <= seen.steps);
});

test("an invalid plan, or a bound above a plan, never leaves: each is our bug", () => {
  const instance = buildProblem(openMap(3, 1), { agents: 1 });
  const solution = (walk, steps) => ({ walk: Int32Array.from(walk), bound: { steps, method: "x" }, notes: [] });
  assert.throws(() => documentOf(instance, solution([0, 1], 1)), {
    constructor: Error,
    message: /not valid.*coverage/,
  });
  assert.throws(() => documentOf(instance, solution([0, 1, 2], 3)), { constructor: Error, message: /bound 3.*above/ });
});

test("coordinates give a grid when they lie on a lattice, at any scale and angle", () => {
  const { graph, names, coordinates } = drawnMap(["...", ".@.", "...", ".@@"]);
  const gridAt = (place) => {
    const moved = coordinates.map((_, i) => place(coordinates[i & ~1], coordinates[i | 1])[i & 1]);
    return buildProblem({ kind: "network", graph, names, coordinates: moved }, { agents: 2 }).problem.grid;
  };
  const expected = { width: 3, height: 4, cellOf: Int32Array.of(0, 1, 2, 3, 5, 6, 7, 8, 9) };
  assert.deepEqual(
    gridAt((x, y) => [0.3 * x - 7, 20 * y]),
    expected,
  );
  assert.deepEqual(
    gridAt((x, y) => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]),
    expected,
  );
  for (const place of [(x, y) => [x + y / 2, y], (x, y) => [x, y === 3 ? 1 : y], () => [0, 0]]) {
    assert.equal(gridAt(place), undefined);
  }
});

test("the fingerprint ignores order and the type of ids, and notices any other change", async () => {
  const fingerprint = async (graph) => (await plan(graph, { agents: 2, ...QUICK })).graph.fingerprint;
  const edges = pathEdges(5);
  const original = await fingerprint({ edges });
  assert.equal(await fingerprint({ edges: edges.toReversed().map(([u, v]) => [`${v}`, `${u}`]) }), original);
  const others = [{ edges: cycleEdges(5) }, { edges: [[4, 0], ...pathEdges(4)] }, { hyperedges: edges }];
  for (const other of others) assert.notEqual(await fingerprint(other), original);
});
