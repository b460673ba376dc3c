import assert from "node:assert/strict";
import { test } from "node:test";
import { IntList } from "../../../src/base/int-list.ts";
import { Random } from "../../../src/base/random.ts";
import { buildGraph } from "../../../src/graph/graph.ts";
import { contactOf } from "../../../src/model/contact/index.ts";
import { linksOf } from "../../../src/model/contact/links.ts";
import { isInSight } from "../../../src/model/contact/sight.ts";
import { movesOf } from "../../../src/model/moves/index.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { ContactCheck } from "../../../src/model/verifier/contact.ts";
import { wholeProblem } from "../../../src/planner/rules.ts";
import { bruteForceMoves, bruteForceSight, verticesOfMask } from "../../support/brute-force.ts";
import { drawnMap } from "../../support/graphs.ts";
import { describeProblem, randomCase } from "../../support/problems.ts";

const listed = (fill) => {
  const out = new IntList();
  fill(out);
  return [...out.view().sort()];
};

test("contact, the verifier, the moves and the links agree with brute force on every team", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const { problem } = randomCase(random, { mostVertices: 8, mostAgents: 4 });
    const { agents, graph, base } = problem;
    const message = describeProblem(problem);
    const { configurations, successors } = bruteForceMoves(problem);
    const [contact, check, links, moves] = [
      contactOf(problem),
      new ContactCheck(problem),
      linksOf(problem),
      movesOf(problem),
    ];
    for (let mask = 1; mask < 1 << graph.vertexCount; mask++) {
      const team = Int32Array.from(verticesOfMask(mask));
      if (team.length !== agents) continue;
      const expected = configurations.includes(mask);
      assert.deepEqual([contact.connects(team), check.findCutOff(team, 0) < 0], [expected, expected], message);
      if (expected) assert.ok(links(team).length >= agents - (base ? 0 : 1), message);
    }

    const vertices = [...Array(graph.vertexCount).keys()];
    const masksOf = (list) =>
      listed((out) => list((team) => out.push(team.reduce((mask, v) => mask | (1 << v), 0)) ?? true));
    assert.deepEqual(
      masksOf((visit) => vertices.map((v) => moves.listConfigurations(v, visit))),
      configurations,
      message,
    );
    const from = random.below(configurations.length);
    const team = Int32Array.from(verticesOfMask(configurations[from]));
    assert.deepEqual(
      masksOf((visit) => moves.listSuccessors(team, visit)),
      successors[from].map((c) => configurations[c]),
      message,
    );

    const pairs = bruteForceMoves({ ...problem, agents: 2, base: undefined }).configurations;
    for (const u of vertices) {
      const expected = vertices.filter((v) => pairs.includes((1 << u) | (1 << v)));
      assert.deepEqual(
        vertices.filter((v) => v !== u && contact.hears(u, v)),
        expected,
        message,
      );
      assert.deepEqual(
        listed((out) => contact.around(u, out)),
        expected,
        message,
      );
    }
    const near = base ? bruteForceMoves({ ...problem, agents: 1 }).configurations.flatMap(verticesOfMask) : [];
    assert.deepEqual(
      [vertices.filter((v) => contact.hearsBase(v)), listed((out) => contact.aroundBase(out))],
      [near, near],
      message,
    );
  }
});

test("a line of sight that grazes a corner is blocked", () => {
  const { contact } = wholeProblem(drawnMap([".@..", "...."]), 2, { contact: "sight", range: 9 });
  const ends = [
    [0, 1],
    [1, 1],
    [3, 1],
    [2, 0],
  ];
  assert.deepEqual(
    ends.map((end) => isInSight(contact.walls, 0, 0, ...end)),
    [true, false, false, false],
  );
});

test("both tests of sight agree with brute force, on corners, edges and turned rasters", () => {
  const random = new Random(2);
  const graph = buildGraph(2, [0, 1]);
  let clear = 0;
  for (let round = 0; round < 6000; round++) {
    const [width, height] = [3 + random.below(12), 3 + random.below(12)];
    const blocked = Uint8Array.from({ length: width * height }, () => Number(random.below(12) === 0));
    const toRaster = round % 3 ? [1, 0, 0, 0, 1, 0] : [0.8, 0.6, -2, -0.6, 0.8, 3];
    const walls = { width, height, blocked, toRaster };
    const [a, b] = [0, 1].map(() => [width, height].map((side) => random.below(2 * side + 1) / 2));
    const expected = bruteForceSight(walls, a, b);
    const problem = createProblem(graph, 2, {
      contact: { kind: "sight", reach: 99, walls },
      points: Float64Array.of(...a, ...b),
    });
    const found = [
      isInSight(walls, ...a, ...b),
      isInSight(walls, ...b, ...a),
      new ContactCheck(problem).findCutOff(Int32Array.of(0, 1), 0) < 0,
    ];
    assert.deepEqual(found, [expected, expected, expected], `round ${round}`);
    clear += Number(expected);
  }
  assert.ok(clear > 1000 && clear < 5000);
});

test("the links that the verifier keeps from step to step never outlast contact", () => {
  const random = new Random(3);
  for (const rules of [{ range: 9 }, { range: 14, base: "0,0" }, { range: 9, contact: "sight", base: "0,0" }]) {
    const cell = (x, y) => (x % 4 === 2 && y % 3 === 1 + (x % 8 > 3) ? "@" : ".");
    const rows = Array.from({ length: 20 }, (_, y) => Array.from({ length: 24 }, (_, x) => cell(x, y)).join(""));
    const problem = wholeProblem(drawnMap(rows), 4, rules);
    const { offsets, neighbors, vertexCount } = problem.graph;
    const [contact, check] = [contactOf(problem), new ContactCheck(problem)];
    let team = Int32Array.of(0, 1, 2, 3);
    let split = 0;
    for (let step = 0; step < 6000; step++) {
      const stepFrom = (v) => neighbors[offsets[v] + random.below(offsets[v + 1] - offsets[v])];
      const next = team.map((v) => (random.below(200) ? stepFrom(v) : random.below(vertexCount)));
      if (new Set(next).size < 4) continue;
      const isConnected = contact.connects(next);
      assert.equal(check.findCutOff(next, 0) < 0, isConnected);
      if (isConnected) team = next;
      else split++;
    }
    assert.ok(split > 200);
  }
});
