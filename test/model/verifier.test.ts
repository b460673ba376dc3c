import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { BreadthFirst } from "../../src/graph/breadth-first.ts";
import { buildHypergraph, sharingGraph } from "../../src/graph/hypergraph.ts";
import { createProblem } from "../../src/model/problem.ts";
import { findFault, findSwap } from "../../src/model/verifier/plan.ts";
import { cycleEdges, graphOf, pathEdges, randomEdges } from "../support/graphs.ts";

/** Reads `"01 12"` as two configurations of two agents. */
const tracksOf = (text) => Int32Array.from(text.replaceAll(" ", ""), Number);
const onPath = (rules) => createProblem(graphOf(4, pathEdges(4)), 2, rules);
const hypergraph = buildHypergraph(7, [
  [0, 1, 2],
  [2, 3, 4],
  [4, 5, 6],
]);
const onChain = createProblem(sharingGraph(hypergraph), 3, { hypergraph });
const restricted = (edges) => createProblem(graphOf(4, edges), 2, { model: "restricted" });
const SWEEP = "01 12 23";

for (const [what, problem, text, fault, teamMoves] of [
  ["an empty plan", onPath(), "", { rule: "empty", step: 0 }],
  ["a short configuration", onPath(), "01 1", { rule: "team-size", step: 1 }],
  ["a vertex that does not exist", onPath(), "01 19", { rule: "unknown-vertex", step: 1, agent: 1 }],
  ["two agents on a vertex", onPath(), "01 11", { rule: "collision", step: 1, agent: 1 }],
  ["a move along no edge", onPath(), "01 21", { rule: "move", step: 1, agent: 0 }],
  ["a split team", onPath(), "01 02", { rule: "contact", step: 1, agent: 1 }],
  ["a team out of range", onPath({ range: 2 }), "01 02 03", { rule: "contact", step: 2, agent: 1 }],
  ["a missed vertex", onPath(), "01 12", { rule: "coverage", step: 1, vertex: 3, count: 1 }],
  ["two new vertices when restricted", restricted(cycleEdges(4)), "01 32", { rule: "restricted", step: 1, count: 2 }],
  ["no new vertex when restricted", restricted(pathEdges(4)), "01 01", { rule: "restricted", step: 1, count: 0 }],
  ["a missed start", onPath({ start: { kind: "holding", vertex: 3 } }), SWEEP, { rule: "start", step: 0, vertex: 3 }],
  [
    "starts in the wrong order",
    onPath({ start: { kind: "fixed", vertices: Int32Array.of(1, 0) } }),
    SWEEP,
    { rule: "start", step: 0, agent: 0, vertex: 1 },
  ],
  ["no return", onPath({ end: { kind: "start" } }), SWEEP, { rule: "end", step: 2, agent: 0, vertex: 2 }],
  [
    "an end outside the dock",
    onPath({ end: { kind: "within", vertices: Int32Array.of(0, 1, 2) } }),
    SWEEP,
    { rule: "end", step: 2, agent: 1, vertex: 3 },
  ],
  ["a team on no hyperedge", onChain, "123", { rule: "hyperedge", step: 0 }],
  ["an unlisted team move", onChain, "012 342", { rule: "move", step: 1, agent: 0 }, []],
  ["a team move that shares no vertex", onChain, "012 456", { rule: "shift", step: 1, agent: 0 }, [1]],
]) {
  test(`${what} is a fault`, () => assert.deepEqual(findFault(problem, tracksOf(text), teamMoves), fault));
}

test("plans that keep the rules pass", () => {
  assert.equal(findFault(onPath(), tracksOf(SWEEP)), undefined);
  assert.equal(findFault(onPath({ end: { kind: "start" } }), tracksOf("01 12 23 32 21 10")), undefined);
  assert.equal(findFault(onPath({ required: Uint8Array.of(0, 0, 1, 0) }), tracksOf("12")), undefined);
  assert.equal(findFault(onChain, tracksOf("012 342 546"), [1, 2]), undefined);
  assert.equal(findFault(onChain, tracksOf("012 342 546")), undefined);
});

test("a swap is no fault, but it is found", () => {
  const swapping = tracksOf("01 12 21 32");
  assert.equal(findFault(onPath(), swapping), undefined);
  assert.deepEqual(findSwap(onPath(), swapping), { step: 2, agents: [0, 1] });
  assert.equal(findSwap(onPath(), tracksOf(SWEEP)), undefined);
});

test("contact agrees with all pairwise distances, at any range", () => {
  const random = new Random(3);
  const verdicts = new Set();
  for (let round = 0; round < 2000; round++) {
    const n = 5 + random.below(30);
    const graph = graphOf(n, randomEdges(random, n, random.below(4)));
    const range = 1 + random.below(5);
    const team = [...new Set(Array.from({ length: 5 }, () => random.below(n)))];
    const search = new BreadthFirst(graph);
    const linked = new Set([team[0]]);
    for (const u of linked) {
      search.run(u, range);
      for (const v of team) if (search.distance[v] >= 0) linked.add(v);
    }
    const problem = createProblem(graph, team.length, { range, required: new Uint8Array(n) });
    const rule = findFault(problem, Int32Array.from(team))?.rule;
    assert.equal(rule, linked.size === team.length ? undefined : "contact");
    verdicts.add(rule);
  }
  assert.equal(verdicts.size, 2);
});
