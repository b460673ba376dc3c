import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { MOST_WEIGHED_AGENTS } from "../../src/search/step/lead.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { openMap } from "../support/graphs.ts";
import { randomProblem } from "../support/problems.ts";
import { openPretendThreads, searchWith, sparseProblem } from "../support/solving.ts";

/** Searches, checks every plan that is reported, and gives the sizes of the teams that were improved, in order. */
async function improvedTeams(problem, request) {
  const teams = new Set();
  const spying = (...opening) => {
    const executor = openPretendThreads(...opening);
    const run = (thread, job) => {
      if (job.create?.order.kind === "annealSegment") teams.add(job.create.order.input.agents);
      return executor.run(thread, job);
    };
    return { ...executor, run };
  };
  const onProgress = (_, walk) => assertValidWalk(problem, walk);
  const { walk } = await searchWith(problem, { ...request, threads: 2, onProgress }, spying);
  assertValidWalk(problem, walk);
  return [...teams];
}

test("on a sparse graph a large team grows from a small one's plan, under every start and end", async () => {
  const random = new Random(1);
  const grown = new Set();
  for (const start of ["free", "holding", "fixed"]) {
    for (const end of ["free", "start", "within"]) {
      const problem = randomProblem(random, { model: "graph", vertices: 400, agents: 35, range: 1, start, end });
      const teams = await improvedTeams(problem, { iterations: 500_000 });
      if (teams.length > 1) grown.add(start);
      assert.deepEqual(teams, teams.length > 1 ? [17, 35] : teams.filter((k) => k === 35));
    }
  }
  assert.ok(grown.size >= 2, `Teams grew from these starts: ${[...grown]}`);
});

test("agents beyond those that a stepper can move cost no steps, under every start and end", async () => {
  const { graph, grid } = openMap(50, 50);
  const block = (count) => ({ kind: "fixed", vertices: Int32Array.from({ length: count }, (_, v) => v) });
  const stepsFor = async (agents, rules) => {
    const problem = createProblem(graph, agents, { grid, ...rules });
    const { walk } = await searchWith(problem, { algorithm: "auto", iterations: 0 });
    assertValidWalk(problem, walk);
    return stepsOf(walk, agents);
  };
  const most = MOST_WEIGHED_AGENTS;
  const steps = await stepsFor(most);
  assert.ok((await stepsFor(most + 1)) <= 1.1 * steps);
  assert.ok((await stepsFor(most + 300, { end: { kind: "start" } })) <= 2.2 * steps);
  assert.ok((await stepsFor(most + 300, { start: block(most + 300) })) <= 4 * steps);
});

test("twice the team gets a plan that is no longer", async () => {
  const steps = [];
  for (const agents of [8, 16, 32, 64]) {
    const { walk } = await searchWith(sparseProblem(600, agents), { iterations: 400_000 });
    steps.push(stepsOf(walk, agents));
  }
  assert.deepEqual(
    steps,
    steps.toSorted((a, b) => b - a),
  );
});
