import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { LARGEST_SINGLE_REGION, MOST_SEARCH_AGENTS } from "../../src/search/anneal/by-region.ts";
import { randomMap } from "../dispatch/wandering.ts";
import { randomWalk } from "../search/walks.ts";
import { bruteForceSteps } from "../support/brute-force.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { fanEdges, graphOf, openMap, randomEdges } from "../support/graphs.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";
import { searchWith, wastefulWalk } from "../support/solving.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

/** Checks the plan, and the last one reported, which tidying has not touched. Gives the steps of that one. */
async function searchedSteps(problem, request) {
  let reported = new Int32Array(0);
  const onProgress = (_, walk) => {
    reported = walk;
  };
  const { walk, bound } = await searchWith(problem, { ...request, onProgress });
  assertValidWalk(problem, reported);
  assertValidWalk(problem, walk);
  assert.ok(bound.steps <= stepsOf(walk, problem.agents) && walk.length <= reported.length);
  return stepsOf(reported, problem.agents);
}

for (const model of ["graph", "restricted", "hypergraph"]) {
  test(`${model}: small problems reach the brute-force optimum, all but a few, under every mix of rules`, async () => {
    const random = new Random(1);
    const missed = [];
    for (let round = 0; round < 100 * ROUNDS; round++) {
      const problem = randomProblem(random, { model, mostVertices: 9, mostAgents: 5 });
      const excess = (await searchedSteps(problem, { iterations: 20_000 })) - bruteForceSteps(problem);
      assert.ok(excess >= 0, describeProblem(problem));
      if (excess > 0) missed.push(describeProblem(problem));
    }
    assert.ok(missed.length <= 3 * ROUNDS, missed.join("\n"));
  });
}

test("a given walk gets shorter and never longer, under every mix of rules", async () => {
  const random = new Random(2);
  let shortened = 0;
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const { problem, walk } = randomWalk(random);
    const saved = stepsOf(walk, problem.agents) - (await searchedSteps(problem, { from: walk, iterations: 8000 }));
    assert.ok(saved >= 0, describeProblem(problem));
    if (saved > 0) shortened++;
  }
  assert.ok(shortened > 20 * ROUNDS, `${shortened} walks got shorter`);
});

test("threads that share out a plan keep it valid, for every start and end", async () => {
  const random = new Random(3);
  for (const start of ["free", "holding", "fixed"]) {
    for (const end of ["free", "start", "within"]) {
      const problem = randomProblem(random, { vertices: 350, agents: 2 + random.below(2), start, end });
      await searchedSteps(problem, { iterations: 90_000, threads: 3 });
    }
  }
});

test("any budget, however small, gives a valid plan", async () => {
  const random = new Random(4);
  for (const iterations of [0, 1, 49, 500, 3000]) {
    for (let round = 0; round < 8 * ROUNDS; round++) {
      await searchedSteps(randomWalk(random).problem, { iterations, threads: 1 + random.below(3) });
    }
  }
});

for (const rules of [
  { model: "graph", range: 2, end: "start" },
  { model: "restricted", start: "fixed", end: "within" },
  { model: "hypergraph", start: "holding" },
]) {
  test(`a graph too large for one region is shortened a region at a time: ${JSON.stringify(rules)}`, async () => {
    const random = new Random(5);
    const size = LARGEST_SINGLE_REGION + 1;
    const ground = rules.model === "hypergraph" ? { vertices: size } : { map: openMap(Math.ceil(size / 40), 40) };
    const problem = randomProblem(random, { ...ground, agents: 3, paperRules: true, targets: true, ...rules });
    const from = wastefulWalk(problem);
    assert.ok((await searchedSteps(problem, { from, iterations: 250_000 })) < stepsOf(from, 3));
  });
}

test("a hub of degree 10,000 and a dense graph are searched within a work budget", async () => {
  const fan = graphOf(10_001, fanEdges(10_001));
  const dense = graphOf(400, randomEdges(new Random(6), 400, 30_000));
  for (const [graph, range] of [
    [fan, 1],
    [fan, 2],
    [dense, 1],
  ]) {
    const steps = await searchedSteps(createProblem(graph, 4, { range }), { iterations: 60_000 });
    assert.ok(steps < graph.vertexCount / 2, `${steps} steps`);
  }
});

test("the largest team is searched, and a larger one is refused by the search but planned by auto", async () => {
  const { graph, grid } = openMap(24, 24);
  const teamOf = (agents) => createProblem(graph, agents, { grid });
  assert.ok((await searchedSteps(teamOf(MOST_SEARCH_AGENTS), { iterations: 50_000 })) < 48);
  const larger = teamOf(MOST_SEARCH_AGENTS + 1);
  await assert.rejects(searchWith(larger, { iterations: 1000 }), { code: "unsupported", message: /up to 256 agents/ });
  assert.ok((await searchedSteps(larger, { algorithm: "auto", iterations: 20_000, threads: 2 })) < 48);
});

test("a team that fills the graph needs no step, and one that lacks a vertex needs one", async () => {
  for (const side of [2, 6, 16]) {
    const { graph } = openMap(side, side);
    for (const lacking of [0, 1]) {
      assert.equal(await searchedSteps(createProblem(graph, side * side - lacking), { iterations: 5000 }), lacking);
    }
  }
});

test("an anneal that is cut short leaves no wait in a restricted plan", async () => {
  const { graph, grid } = randomMap(new Random(7), 30, 30, 0.25);
  const problem = createProblem(graph, 3, { grid, model: "restricted", end: { kind: "start" } });
  for (let seed = 0; seed < 30; seed++) await searchedSteps(problem, { seed, iterations: 25_000 });
});
