import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { instantWitnesses } from "../../src/bounds/instant/index.ts";
import { createProblem } from "../../src/model/problem.ts";
import { runsWhere } from "../../src/model/witness.ts";
import { bruteForceMoves, bruteForceSteps, verticesOfMask } from "../support/brute-force.ts";
import { graphOf, randomEdges } from "../support/graphs.ts";
import { describeProblem, randomCase, randomProblem } from "../support/problems.ts";
import { certificateWith, mostAccepted, refusalOf, witnessByCuts } from "./support.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

const pick = (random, items) => items[random.below(items.length)];
/** Every model under the old rules, and every kind of contact, base and end. */
const anyProblem = (random, options) =>
  random.below(2) ? randomProblem(random, options) : randomCase(random, { mostVertices: 8 }).problem;
const witnessesOf = (problem, random) => [...instantWitnesses(problem), witnessByCuts(problem, random) ?? []].flat();

test("the checker accepts every bound that the planner writes, and not one step more", () => {
  const random = new Random(1);
  const methods = new Set();
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const problem = anyProblem(random, { mostVertices: 11, mostAgents: 5 });
    for (const { steps, argument } of witnessesOf(problem, random)) {
      const certificate = certificateWith(problem, { steps: Math.max(0, steps), argument });
      const message = `${argument.method}: ${describeProblem(problem)}`;
      assert.equal(refusalOf(certificate), undefined, message);
      assert.match(refusalOf({ ...certificate, bound: certificate.bound + 1 }), /proves at most/, message);
      methods.add(argument.method);
    }
  }
  assert.equal([...methods].sort().join(), "blocks,configuration-cuts,counting,depth-cuts,distance,re-entry");
});

test("on larger sparse graphs and with larger teams, the checker's formulas agree with the planner's", () => {
  const random = new Random(2);
  for (let round = 0; round < 200 * ROUNDS; round++) {
    const n = 20 + random.below(150);
    const edges = randomEdges(random, n, random.below(12));
    for (let v = 1; v < n; v++) if (random.below(4)) edges[v - 1] = [v - 1, v];
    const rules = pick(random, [{}, { end: { kind: "start" } }, { start: { kind: "holding", vertex: 3 } }]);
    const problem = createProblem(graphOf(n, edges), 1 + random.below(12), rules);
    for (const witness of instantWitnesses(problem)) {
      const steps = Math.max(0, witness.steps);
      assert.equal(mostAccepted(certificateWith(problem, witness), steps + 1), steps, describeProblem(problem));
    }
  }
});

/** Changes one number of the argument, or one of its lists. */
function mutate(random, argument) {
  const slots = [];
  const collect = (holder) => {
    for (const [key, value] of Object.entries(holder)) {
      slots.push([holder, key]);
      if (typeof value === "object") collect(value);
    }
  };
  collect(argument);
  const [holder, key] = pick(random, slots);
  const value = holder[key];
  if (typeof value === "number") holder[key] = pick(random, [value + 1, value - 1, 2 * value, 0, random.below(9)]);
  else if (typeof value === "boolean") holder[key] = !value;
  else if (typeof value === "string") holder[key] = pick(random, ["blocks", "re-entry", "distance", "count-cuts"]);
  else if (value.length === 0 || random.below(3) === 0) value.push(random.below(3), 1 + random.below(5));
  else if (random.below(2)) value.push(structuredClone(pick(random, value)));
  else value.splice(random.below(value.length), 1 + random.below(2));
}

test("whatever the checker accepts of a mutated argument, or under other rules, is at most the optimum", () => {
  const random = new Random(3);
  let tight = 0;
  let refused = 0;
  for (let round = 0; round < 150 * ROUNDS; round++) {
    const problem = anyProblem(random, { mostVertices: 9, mostAgents: 4 });
    const { graph, hypergraph } = problem;
    const other = hypergraph ? problem : randomProblem(random, { map: { graph }, mostAgents: 4 });
    const optima = new Map([problem, other].map((each) => [each, bruteForceSteps(each)]));
    for (const witness of witnessesOf(problem, random)) {
      for (let attempt = 0; attempt < 10; attempt++) {
        const [subject, optimum] = pick(random, [...optima]);
        const certificate = certificateWith(subject, witness);
        for (let changes = random.below(3); changes > 0; changes--) mutate(random, certificate.argument);
        // With no plan at all, every bound is true.
        if (!Number.isFinite(optimum)) continue;
        assert.ok(refusalOf({ ...certificate, bound: optimum + 1 }), JSON.stringify(certificate));
        if (refusalOf({ ...certificate, bound: optimum })) refused++;
        else if (optimum > 0) tight++;
      }
    }
  }
  assert.ok(tight > 200 && refused > 200, `${tight} tight, ${refused} refused`);
});

test("with every vertex watched, the checker's loads and heights are those of a plain list of all steps", () => {
  const random = new Random(4);
  let positive = 0;
  for (let round = 0; round < 250 * ROUNDS; round++) {
    const problem = randomProblem(random, {
      mostVertices: 10,
      mostAgents: 5,
      paperRules: true,
      range: pick(random, [1, 1, 2]),
    });
    const n = problem.graph.vertexCount;
    const { configurations, successors } = bruteForceMoves(problem);
    const teams = configurations.map(verticesOfMask);
    const certificateOfCuts = (cuts) => {
      const argument = { method: "count-cuts", watched: [0, n], cuts, configurations: teams };
      return certificateWith(problem, { steps: 0, argument });
    };
    const cuts = [];
    const levels = [];
    for (let attempt = 0; attempt < 25; attempt++) {
      const mask = attempt < n ? 1 << attempt : random.below(2 ** n);
      const high = attempt < n ? 1 : 1 + random.below(3);
      const low = random.below(high);
      const level = teams.map((team) => Math.max(0, Math.min(high, team.filter((v) => (mask >> v) & 1).length) - low));
      const extras = [...teams.keys()].filter((c) => high === low + 1 && level[c] === 0 && random.below(12) === 0);
      for (const c of extras) level[c] = 1;
      const cut = [
        1 + random.below(9),
        low,
        high,
        runsWhere(n, (v) => (mask >> v) & 1),
        ...(extras.length ? [extras] : []),
      ];
      if (refusalOf(certificateOfCuts([cut]))) continue;
      cuts.push(cut);
      levels.push(level);
    }
    const weigh = (of) => cuts.reduce((sum, [weight], i) => sum + weight * of(levels[i], cuts[i]), 0);
    const loads = successors.flatMap((next, c) => next.map((d) => weigh((level) => Math.abs(level[c] - level[d]))));
    const height = Math.max(...teams.map((_, c) => weigh((level) => level[c])));
    const owed = weigh((_, [, low, high]) => 2 * (high - low)) - 2 * height;
    const expected = Math.ceil(owed / loads.reduce((a, b) => Math.max(a, b), 1));
    assert.equal(mostAccepted(certificateOfCuts(cuts), expected + 1), expected, describeProblem(problem));
    if (expected > 1) positive++;
  }
  assert.ok(positive > 20, `${positive}`);
});
