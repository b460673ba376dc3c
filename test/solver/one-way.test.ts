import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { findRing, precedenceOf } from "../../src/dispatch/precedence.ts";
import { createProblem } from "../../src/model/problem.ts";
import { findFault } from "../../src/model/verifier/plan.ts";
import { solveOneWay } from "../../src/solver/one-way.ts";
import { openInline } from "../../src/solver/runtime/runner.ts";
import { solve } from "../../src/solver/solve.ts";
import { bruteForceMoves, verticesOfMask } from "../support/brute-force.ts";
import { cycleEdges, edgesOf, graphOf, openMap, pathEdges } from "../support/graphs.ts";
import { describeProblem, randomCase } from "../support/problems.ts";

const solved = (problem, oneWay, request) =>
  solveOneWay(
    problem,
    Int32Array.from(oneWay.flat()),
    { algorithm: "auto", seed: 1, threads: 1, iterations: 20_000, ...request },
    (part, budget) => solve(part, budget, openInline),
  );

const isWrongWay = (oneWay, u, v) => oneWay.some(([tail, head]) => head === u && tail === v);

function assertAbides(problem, oneWay, tracks, message) {
  const { agents, graph } = problem;
  assert.equal(findFault(problem, tracks), undefined, message);
  assert.equal(findRing(precedenceOf(graph.vertexCount, tracks, agents), agents), undefined, message);
  assert.ok(!tracks.some((v, at) => isWrongWay(oneWay, tracks[at - agents], v)), message);
}

/** The fewest steps without a swap, a ring or a move the wrong way; Infinity if there is no such plan. */
function leastSteps(problem, oneWay) {
  const { start, end, model } = problem;
  const { configurations, around } = bruteForceMoves(problem);
  const maskOf = (team) => team.reduce((mask, v) => mask | (1 << v), 0);
  const required = maskOf([...problem.required.keys()].filter((v) => problem.required[v]));
  const isRing = (from, to, v) =>
    from.includes(from.reduce((w) => to[from.indexOf(w)], v)) && to[from.indexOf(v)] !== v;
  const successors = (from) =>
    from
      .map((u) => verticesOfMask(around[u]).filter((v) => !isWrongWay(oneWay, u, v)))
      .reduce((teams, goals) => teams.flatMap((team) => goals.map((v) => [...team, v])), [[]])
      .filter((to) => configurations.includes(maskOf(to)) && !from.some((v) => isRing(from, to, v)))
      .filter((to) => model !== "restricted" || to.filter((v) => !from.includes(v)).length === 1);
  const isEnd = (team, first) => {
    const homes = end.kind === "own-start" ? first : end.homes;
    if (homes) return team.every((v, i) => v === homes[i]);
    if (end.kind === "holding") return team.includes(end.vertex);
    return end.kind === "free" || team.every((v) => (end.vertices ?? first).includes(v));
  };
  const firsts = start.vertices
    ? [[...start.vertices]]
    : configurations.map(verticesOfMask).filter((team) => start.kind === "free" || team.includes(start.vertex));
  const queue = firsts.map((first) => [first, first, maskOf(first) & required, 0]);
  const seen = new Set();
  for (const [first, team, visited, steps] of queue) {
    if (visited === required && isEnd(team, first)) return steps;
    for (const next of successors(team)) {
      const state = [first, next, visited | (maskOf(next) & required)];
      if (seen.size < seen.add(state.join()).size) queue.push([...state, steps + 1]);
    }
  }
  return Number.POSITIVE_INFINITY;
}

test("under any rules a plan abides, its bound holds, and it is found nearly whenever brute force finds one", async (t) => {
  const counts = { alone: 0, teams: 0, found: 0, shortest: 0, none: 0 };
  for (let seed = 0; seed < 150; seed++) {
    const random = new Random(seed);
    const drawn = randomCase(random, seed % 5 === 0 ? { agents: 1 } : {}).problem;
    const problem = drawn.points && seed % 4 === 0 ? { ...drawn, driving: { speed: 1, turnTime: 1 } } : drawn;
    const oneWay = edgesOf(problem.graph).flatMap(([u, v]) => [[[u, v]], [[v, u]]][random.below(6)] ?? []);
    const message = `seed ${seed}: ${oneWay.join(" ")} ${describeProblem(problem)}`;
    const least = leastSteps(problem, oneWay);
    const onProgress = ({ lowerBound }, walk) => {
      assertAbides(problem, oneWay, walk, message);
      assert.ok(lowerBound <= least, message);
    };
    const solution = await solved(problem, oneWay, { onProgress }).catch((error) => {
      assert.equal(error.name, "InputError", error.stack + message);
      assert.equal(least, Number.POSITIVE_INFINITY, message);
    });
    counts[least === Number.POSITIVE_INFINITY ? "none" : problem.agents === 1 ? "alone" : "teams"]++;
    if (!solution) {
      assert.ok(problem.agents > 1 || least === Number.POSITIVE_INFINITY, message);
      continue;
    }
    assertAbides(problem, oneWay, solution.walk, message);
    const steps = solution.walk.length / problem.agents - 1;
    assert.ok(solution.bound.steps <= least && least <= steps, message);
    counts.found++;
    counts.shortest += Number(steps === least);
  }
  t.diagnostic(JSON.stringify(counts));
  assert.ok(counts.alone > 10 && counts.none > 10);
  assert.ok(counts.found >= 0.95 * (counts.alone + counts.teams) && counts.shortest >= 0.85 * counts.found);
});

test("a one-way ring is driven the long way round, and a chain from its top", async () => {
  const ends = { start: { kind: "holding", vertex: 0 }, end: { kind: "holding", vertex: 1 } };
  const ring = await solved(createProblem(graphOf(4, cycleEdges(4)), 1, ends), cycleEdges(4));
  assert.deepEqual([...ring.walk], [0, 1, 2, 3, 0, 1]);
  const path = graphOf(4, pathEdges(4));
  assert.deepEqual([...(await solved(createProblem(path, 1), [[2, 1]])).walk], [3, 2, 1, 0]);
  await assert.rejects(solved(createProblem(path, 1, ends), [[2, 1]]), /No plan exists.*`undirected`/);
});

/** Streets that run east and west in turn, and north and south, as in Manhattan. */
function streets(side) {
  const { graph } = openMap(side, side);
  const isForward = ([u, v]) => (v === u + 1 ? Math.floor(u / side) % 2 === 0 : u % 2 === 1);
  return { graph, oneWay: edgesOf(graph).map((edge) => (isForward(edge) ? edge : edge.toReversed())) };
}

test("a team with a wide range shares the streets, and a work budget gives the same plan each time", async () => {
  const { graph, oneWay } = streets(8);
  const problem = createProblem(graph, 4, { range: 14 });
  const { walk } = await solved(problem, oneWay, { iterations: 200_000 });
  assertAbides(problem, oneWay, walk);
  assert.ok(walk.length / 4 < 64 / 3);
  assert.deepEqual((await solved(problem, oneWay, { iterations: 200_000 })).walk, walk);
  const resumed = await solved(problem, oneWay, { from: walk, signal: AbortSignal.abort() });
  assert.deepEqual(resumed.walk, walk);
});

test("a run that is stopped at once still has a plan, and a paper algorithm that goes the wrong way is refused", async () => {
  const { graph, oneWay } = streets(8);
  const problem = createProblem(graph, 3);
  assertAbides(problem, oneWay, (await solved(problem, oneWay, { signal: AbortSignal.abort() })).walk);
  await assert.rejects(solved(problem, oneWay, { algorithm: "tree" }), /tree does not keep to one-way edges/);
});
