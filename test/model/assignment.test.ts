import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { hasEdge } from "../../src/graph/graph.ts";
import { buildHypergraph, sharingGraph } from "../../src/graph/hypergraph.ts";
import { nameAgents } from "../../src/model/assignment/name-agents.ts";
import { createProblem } from "../../src/model/problem.ts";
import { findFault } from "../../src/model/verifier/plan.ts";
import { cycleEdges, graphOf, openMap, pathEdges, randomEdges } from "../support/graphs.ts";

const named = (problem, walk) => [...nameAgents(problem, Int32Array.from(walk)).tracks];

/** The least total of `cost(agent, vertex)` over all ways to send the agents to `to`. */
function leastCost(to, cost, agent = 0) {
  const rest = (v) => to.filter((other) => other !== v);
  return to.length === 0 ? 0 : Math.min(...to.map((v) => cost(agent, v) + leastCost(rest(v), cost, agent + 1)));
}

function randomSet(random, n, k) {
  const vertices = Int32Array.from({ length: n }, (_, v) => v);
  random.shuffle(vertices);
  return [...vertices.subarray(0, k)];
}

test("a step has the fewest moves, and one that no matching makes is refused", () => {
  const random = new Random(1);
  let legal = 0;
  for (let round = 0; round < 1500; round++) {
    const k = 1 + random.below(6);
    const n = k + random.below(5);
    const graph = graphOf(n, randomEdges(random, n, random.below(n)));
    const [from, to] = [randomSet(random, n, k), randomSet(random, n, k)];
    const cost = (agent, v) => (from[agent] === v ? 0 : hasEdge(graph, from[agent], v) ? 1 : Infinity);
    const least = leastCost(to, cost);
    const name = () => named(createProblem(graph, k), [...from, ...to]).slice(k);
    if (least === Infinity) {
      assert.throws(name, /not legal/);
      continue;
    }
    legal++;
    assert.deepEqual(name().toSorted(), to.toSorted());
    assert.equal(
      name().reduce((sum, v, agent) => sum + cost(agent, v), 0),
      least,
    );
  }
  assert.ok(legal > 500 && legal < 1400);
});

test("among the ways with fewest moves, the fewest agents turn", () => {
  const random = new Random(2);
  const { graph, grid } = openMap(3, 4);
  for (let round = 0; round < 400; round++) {
    // A team in the top three rows steps down, and then goes anywhere.
    const first = randomSet(random, 9, 5);
    const walk = [...first, ...first.map((v) => v + 3)];
    const problem = createProblem(graph, 5, { grid });
    const from = named(problem, walk).slice(5);
    const turns = (agent, v) => from[agent] !== first[agent] && v - from[agent] !== from[agent] - first[agent];
    const cost = (agent, v) =>
      from[agent] === v ? 0 : hasEdge(graph, from[agent], v) ? 100 + turns(agent, v) : Infinity;
    const to = randomSet(random, 12, 5);
    if (leastCost(to, cost) === Infinity) continue;
    const last = named(problem, [...walk, ...to]).slice(10);
    assert.equal(
      last.reduce((sum, v, agent) => sum + cost(agent, v), 0),
      leastCost(to, cost),
    );
  }
});

test("a team that keeps its vertices neither swaps nor rotates", () => {
  assert.deepEqual(named(createProblem(graphOf(3, cycleEdges(3)), 3), [0, 1, 2, 1, 2, 0]), [0, 1, 2, 0, 1, 2]);
});

test("fixed starts keep their order", () => {
  const start = { kind: "fixed", vertices: Int32Array.of(1, 0) };
  assert.deepEqual(named(createProblem(graphOf(3, pathEdges(3)), 2, { start }), [0, 1, 1, 2]), [1, 0, 2, 1]);
});

test("a shift that agents cannot make one edge each is listed as a team move", () => {
  const hypergraph = buildHypergraph(5, [
    [0, 1, 2],
    [2, 3, 4],
  ]);
  const problem = createProblem(sharingGraph(hypergraph), 3, { hypergraph });
  const { tracks, teamMoves } = nameAgents(problem, Int32Array.of(0, 1, 2, 2, 3, 4));
  assert.deepEqual([[...tracks], teamMoves], [[0, 1, 2, 3, 4, 2], [1]]);
});

test("a team of 100,000 moves down a path, and a small one round a hub of degree 10,000", () => {
  const k = 100_000;
  const long = createProblem(graphOf(k + 2, pathEdges(k + 2)), k);
  const slide = Int32Array.from({ length: 3 * k }, (_, i) => Math.floor(i / k) + (i % k));
  assert.equal(findFault(long, nameAgents(long, slide).tracks), undefined);

  const spokes = Array.from({ length: 10_000 }, (_, leaf) => [0, leaf + 1]);
  const star = createProblem(graphOf(10_001, spokes), 2);
  assert.equal(findFault(star, nameAgents(star, Int32Array.from(spokes.flat())).tracks), undefined);
});
