import assert from "node:assert/strict";
import test from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { BreadthFirst } from "../../../src/graph/breadth-first.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { runPart } from "../../../src/model/task.ts";
import { stepsOf } from "../../../src/model/walk.ts";
import { gridNetwork } from "../../../src/network/grid-network.ts";
import { addAgentsTo } from "../../../src/search/construct/add-agents.ts";
import { bestDraft } from "../../../src/search/construct/drafts.ts";
import { firstWalk } from "../../../src/search/construct/first.ts";
import { greedyWalk } from "../../../src/search/construct/greedy.ts";
import { followWalk } from "../../../src/search/follow/follow.ts";
import { configurationHolding } from "../../../src/search/step/placement.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { graphOf, openMap, randomEdges } from "../../support/graphs.ts";
import { laneWalk } from "../../support/lane-walk.ts";
import { randomProblem } from "../../support/problems.ts";
import { endlessContext } from "../../support/tasks.ts";

const pick = (random, items) => items[random.below(items.length)];

function validSteps(problem, slices) {
  const walk = runToEnd(slices);
  assertValidWalk(problem, walk);
  return stepsOf(walk, problem.agents);
}

function startWalk(problem, random, work) {
  return runPart(endlessContext(random), { work }, function* (context) {
    context.report(yield* bestDraft(problem, context));
  });
}

function mapProblem({ graph, grid }, agents, rules = {}) {
  return createProblem(graph, agents, { grid, ...rules });
}

/** A connected map with obstacles and missing edges, under random rules. */
function randomMapProblem(random) {
  const [width, height, clutter] = [1 + random.below(16), 1 + random.below(16), pick(random, [0, 0.05, 0.2])];
  const free = Uint8Array.from({ length: width * height }, () => Number(random.fraction() >= clutter));
  const map = gridNetwork(width, height, free, () => random.fraction() >= clutter / 2);
  const n = map.graph.vertexCount;
  if (n === 0 || new BreadthFirst(map.graph).run(0) < n) return randomMapProblem(random);
  const agents = 1 + random.below(Math.min(n, pick(random, [3, 9, 40])));
  const somewhere = () => configurationHolding(mapProblem(map, agents), [random.below(n)]);
  const share = pick(random, [1, 1, 0.7, 0.05]);
  return mapProblem(map, agents, {
    range: pick(random, [1, 1, 2, 12]),
    required: Uint8Array.from({ length: n }, () => Number(random.fraction() < share)),
    start: pick(random, [
      { kind: "free" },
      { kind: "holding", vertex: random.below(n) },
      { kind: "fixed", vertices: somewhere() },
    ]),
    end: pick(random, [{ kind: "free" }, { kind: "start" }, { kind: "within", vertices: somewhere() }]),
  });
}

test("every start is valid in every model and under every mix of rules", () => {
  const random = new Random(1);
  for (let round = 0; round < 400; round++) {
    const problem = randomProblem(random, { mostAgents: 5 });
    const first = runToEnd(firstWalk(problem, random));
    assertValidWalk(problem, first);
    validSteps(problem, followWalk(problem, first, problem.agents, random));
    validSteps(problem, startWalk(problem, random, 500));
  }
});

test("lanes are valid on cluttered maps with missing edges, under every mix of rules", () => {
  const random = new Random(2);
  for (let round = 0; round < 150; round++) {
    const problem = randomMapProblem(random);
    validSteps(problem, laneWalk(problem, random));
    validSteps(problem, startWalk(problem, random, 10_000));
  }
});

test("an open map is swept in straight lanes, and the team slides from each to the next", () => {
  for (const [side, agents] of [
    [32, 8],
    [32, 16],
    [128, 32],
    [128, 64],
    [128, 128],
  ]) {
    const problem = mapProblem(openMap(side, side), agents);
    const lanes = side / agents;
    assert.ok(validSteps(problem, firstWalk(problem, new Random(1))) <= lanes * (side - 1) + (lanes - 1) * agents);
  }
});

test("a returning team's lanes form a loop, with no walk back", () => {
  const start = { kind: "holding", vertex: 0 };
  const problem = mapProblem(openMap(32, 24), 8, { start, end: { kind: "start" } });
  // Three level lanes and the way back would take 3 * 31 + 2 * 8 + 47 steps; four upright ones take 4 * 23 + 6 * 8.
  assert.ok(validSteps(problem, startWalk(problem, new Random(1), 200_000)) <= 140);
});

test("added agents never make a plan longer", () => {
  const random = new Random(3);
  for (let round = 0; round < 200; round++) {
    const n = 2 + random.below(80);
    const edges = randomEdges(random, n, random.below(n));
    const hasHub = round % 4 === 0;
    for (let v = 1; hasHub && v < n; v++) if (random.below(4) > 0) edges.push([0, v]);
    const agents = 1 + random.below(Math.min(n - 1, 6));
    const start = pick(random, [{ kind: "free" }, { kind: "holding", vertex: random.below(n) }]);
    const small = createProblem(graphOf(n, edges), agents, { start, range: hasHub ? 1 : 1 + random.below(3) });
    const large = { ...small, agents: agents + 1 + random.below(Math.min(n - agents, 8)) };
    const walk = runToEnd(greedyWalk(small, random));
    assert.ok(validSteps(large, addAgentsTo(large, walk, agents, random)) <= stepsOf(walk, agents));
  }
});

test("the same seed gives the same start", () => {
  const problem = randomMapProblem(new Random(4));
  const start = () => runToEnd(startWalk({ ...problem }, new Random(5), 50_000));
  assert.deepEqual(start(), start());
});
