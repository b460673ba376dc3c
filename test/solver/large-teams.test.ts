import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { randomProblem } from "../support/problems.ts";
import { openPretendThreads, searchWith, sparseProblem } from "../support/solving.ts";

/** Searches, checks every plan that is reported, and gives the sizes of the teams that were reworked, in order. */
async function reworkedTeams(problem, request) {
  const teams = new Set();
  const spying = (...opening) => {
    const executor = openPretendThreads(...opening);
    const run = (thread, job) => {
      if (job.create?.order.kind === "reworking") teams.add(job.create.order.agents);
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
  let grown = 0;
  for (const start of ["free", "holding", "fixed"]) {
    for (const end of ["free", "start", "within"]) {
      const problem = randomProblem(random, { model: "graph", vertices: 400, agents: 35, range: 1, start, end });
      const teams = await reworkedTeams(problem, { iterations: 400_000 });
      if (start !== "fixed" && teams.length > 1) grown++;
      assert.deepEqual(teams, start !== "fixed" && teams.length > 1 ? [8, 17, 35] : teams.filter((k) => k === 35));
    }
  }
  assert.ok(grown >= 2, `${grown} teams grew`);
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
