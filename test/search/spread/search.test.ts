import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { wholePiece } from "../../../src/search/spread/pieces.ts";
import { shortfallOf } from "../../../src/search/spread/start/reach.ts";
import { SPREAD_TASKS } from "../../../src/search/spread/tasks.ts";
import { bruteForceSteps } from "../../support/brute-force.ts";
import { describeProblem, randomCase } from "../../support/problems.ts";
import { assertTracks, randomSite, runTask } from "../../support/spread.ts";

const { spreadStart, spreadAnneal } = SPREAD_TASKS;

function startAndAnneal(problem, seed, work) {
  const first = runTask(spreadStart, problem, { variant: seed }, { seed });
  if (!first) return undefined;
  assertTracks(problem, first);
  const annealed = runTask(
    spreadAnneal,
    problem,
    { piece: wholePiece(problem, first), stages: [0, 1] },
    { seed, work },
  );
  assertTracks(problem, annealed ?? first);
  return annealed ?? first;
}

test("on tiny graphs, under every mix of rules, plans are valid and are found wherever contact is by paths", () => {
  const random = new Random(1);
  const counts = { possible: 0, found: 0, optimal: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const { problem } = randomCase(random, { restricted: false, end: seed % 10 === 0 ? "homes" : undefined });
    const least = bruteForceSteps(problem, { rings: false });
    const walk = startAndAnneal(problem, seed, 600);
    if (shortfallOf(problem)) assert.equal(bruteForceSteps(problem), Infinity, describeProblem(problem));
    if (least === Infinity) continue;
    const isSure = problem.contact.kind === "path" && !problem.end.homes;
    assert.ok(walk || !isSure, describeProblem(problem));
    counts.possible++;
    if (walk) counts.found++;
    if (walk?.length === (least + 1) * problem.agents) counts.optimal++;
  }
  assert.ok(counts.found > 0.9 * counts.possible, JSON.stringify(counts));
  assert.ok(counts.optimal > 0.6 * counts.found, JSON.stringify(counts));
});

test("on cluttered maps, with larger teams, plans are valid, and ground within a base's reach is always covered", () => {
  const random = new Random(2);
  let found = 0;
  let open = 0;
  for (let seed = 0; seed < 120; seed++) {
    const problem = randomSite(random);
    const isProvedImpossible = shortfallOf(problem) !== undefined;
    const walk = startAndAnneal(problem, seed, 4000);
    if (walk) found++;
    if (!walk && !isProvedImpossible) open++;
    if (isProvedImpossible) assert.equal(walk, undefined);
    else if (problem.contact.kind === "path") assert.ok(walk, describeProblem(problem));
  }
  assert.ok(open < 0.1 * found, `${open} undecided, ${found} found`);
});
