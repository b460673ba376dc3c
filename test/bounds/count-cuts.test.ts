import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { raiseByCountCuts } from "../../src/bounds/cuts/count/index.ts";
import { Program } from "../../src/bounds/cuts/count/program.ts";
import { certify, survey } from "../../src/bounds/cuts/count/survey.ts";
import { chooseWatch } from "../../src/bounds/cuts/count/watch.ts";
import { raiseByCuts } from "../../src/bounds/cuts/raise.ts";
import { vertexSpace } from "../../src/bounds/cuts/space.ts";
import { BoundProgress } from "../../src/bounds/progress.ts";
import { certificateWith, refusalOf } from "../checker/support.ts";
import { bruteForceMoves, bruteForceSteps, verticesOfMask } from "../support/brute-force.ts";
import { describeProblem, randomProblem } from "../support/problems.ts";
import { endlessContext } from "../support/tasks.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

/** Under any start, end and targets, with all vertices watched or only some. */
function watchedProblem(random, watchesAll = random.below(2) === 0) {
  const size = { vertices: 8 + random.below(4), agents: 2 + random.below(4) };
  const problem = randomProblem(random, { model: "graph", range: 1, ...size });
  const space = runToEnd(vertexSpace(problem));
  const work = watchesAll ? 1e9 : 100 + random.below(1500);
  return { problem, space, watch: runToEnd(chooseWatch(space, work, work)) };
}

function addRandomCuts(random, { cuts, space }) {
  for (let i = 0; i < 60; i++) {
    const odds = random.fraction();
    const vertices = space.members.filter(() => random.fraction() < odds);
    const low = random.below(2) * random.below(space.tokens);
    cuts.add(vertices, [[low, low + 1 + random.below(2)]], 0.1 * random.fraction());
  }
}

test("the survey's listing takes each step once, with the load and height of their definitions", () => {
  const random = new Random(1);
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const { problem, space, watch } = watchedProblem(random);
    const program = new Program(space, watch);
    const { cuts, steps } = program;
    addRandomCuts(random, program);
    const { heights } = runToEnd(survey(program));
    const levelsOf = (mask) =>
      cuts.all.map(({ set, low, high }) =>
        Math.max(0, Math.min(high, set.vertices.filter((v) => (mask >> v) & 1).length) - low),
      );
    const { configurations, successors } = bruteForceMoves(problem);
    const levels = new Map(configurations.map((mask) => [mask, levelsOf(mask)]));
    const weigh = (from, to = []) =>
      from.reduce((sum, level, c) => sum + cuts.weights[c] * Math.abs(level - (to[c] ?? 0)), 0);
    const isWatched = (mask) => verticesOfMask(mask).some((v) => program.isWatched(v));
    const expected = configurations.flatMap((from, c) =>
      successors[c]
        .map((d) => configurations[d])
        .filter((to) => from < to && isWatched(from) && isWatched(to))
        .map((to) => `${from} ${to} ${weigh(levels.get(from), levels.get(to))}`),
    );

    const found = [];
    const maskOf = (team) => team.reduce((mask, v) => mask | (1 << v), 0);
    const next = new Int32Array(problem.agents);
    for (const [i, height] of heights.entries()) {
      const team = watch.teams.subarray(i * problem.agents, (i + 1) * problem.agents);
      assert.equal(height, weigh(levels.get(maskOf(team))));
      steps.place(team, true);
      steps.weigh(-1);
      for (let j = 0; j < steps.heavy.length; j += 2) {
        steps.window.writeVertices(steps.heavy.items[j], next, 0);
        found.push(`${Int32Array.of(maskOf(team), maskOf(next)).sort().join(" ")} ${steps.heavy.items[j + 1]}`);
      }
    }
    assert.deepEqual(found.sort(), expected.sort(), describeProblem(problem));
  }
});

test("whatever becomes of the weights after the survey, the checker accepts the bound", () => {
  const random = new Random(2);
  let positive = 0;
  for (let round = 0; round < 100 * ROUNDS; round++) {
    const { problem, space, watch } = watchedProblem(random);
    const program = new Program(space, watch);
    addRandomCuts(random, program);
    for (const v of space.members) program.cuts.add(Int32Array.of(v), [[0, 1]], 0.3 * random.fraction());
    const surveyed = runToEnd(survey(program));
    for (const cut of program.cuts.all) cut.weight *= 0.5 + random.fraction();
    const witness = runToEnd(certify(program, surveyed));
    assert.equal(refusalOf(certificateWith(problem, witness)), undefined, describeProblem(problem));
    if (witness.steps > 0) positive++;
  }
  assert.ok(positive > 30, `${positive}`);
});

test("count cuts never pass the optimum, are accepted by the checker, and meet it more often than depth cuts", () => {
  const random = new Random(3);
  const met = { depth: 0, count: 0 };
  const rounds = 24 * ROUNDS;
  for (let round = 0; round < rounds; round++) {
    const { problem, space, watch } = watchedProblem(random, round % 4 > 0);
    const optimum = bruteForceSteps(problem);
    const bounds = [];
    const progress = new BoundProgress({ ...endlessContext(), reportBound: (bound) => bounds.push(bound) }, true);
    const start = runToEnd(raiseByCuts(space, progress, { random, share: 1, leastGain: 0.02 }));
    if (watch.vertices.length > 0) runToEnd(raiseByCountCuts(start, watch, progress, random));
    assert.ok(progress.lowerBound() <= optimum, describeProblem(problem));
    for (const { witness } of bounds) assert.equal(refusalOf(certificateWith(problem, witness)), undefined);
    if (start.steps === optimum) met.depth++;
    if (progress.lowerBound() === optimum) met.count++;
  }
  assert.ok(met.count > met.depth && met.count >= 0.75 * rounds, JSON.stringify(met));
});
