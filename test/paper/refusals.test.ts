import assert from "node:assert/strict";
import { test } from "node:test";
import { createProblem } from "../../src/model/problem.ts";
import { paperAlgorithms } from "../../src/paper/algorithms.ts";
import { graphOf, openMap, pathEdges } from "../support/graphs.ts";
import { completeEdges, hypergraphProblem } from "../support/paper.ts";

const { graph } = openMap(3, 3);
const refusalOf = (name, problem) => paperAlgorithms[name].refusal(problem) ?? "";

test("every algorithm refuses each rule that the paper does not have, by name", () => {
  const rules = [
    [{ start: { kind: "holding", vertex: 0 } }, /given start.*Use auto/],
    [{ end: { kind: "start" } }, /return.*Use auto/],
    [{ range: 2 }, /range.*Use auto/],
    [{ required: new Uint8Array(9).fill(1, 1) }, /targets.*Use auto/],
  ];
  for (const name of Object.keys(paperAlgorithms)) {
    for (const [rule, message] of rules) assert.match(refusalOf(name, createProblem(graph, 2, rule)), message);
  }
});

test("a team of the wrong size is pointed to an algorithm that serves it", () => {
  assert.match(refusalOf("christofides", createProblem(graph, 3)), /1 or 2 agents, not 3\. Use tree/);
  assert.match(refusalOf("packing", createProblem(graph, 1)), /2 agents, not 1\. Use christofides/);
});

test("a model that an algorithm does not serve is pointed to one that does", () => {
  for (const name of ["tree", "christofides", "packing"]) {
    assert.match(refusalOf(name, hypergraphProblem([[0, 1]])), /hypergraph, use set-cover/);
  }
  for (const name of ["christofides", "packing", "set-cover"]) {
    assert.match(refusalOf(name, createProblem(graph, 2, { model: "restricted" })), /restricted model\. Use tree/);
  }
});

test("set-cover refuses too many sets, too many steps between them, and a huge team", () => {
  const star = graphOf(
    30_000,
    pathEdges(30_000).map(([, v]) => [0, v]),
  );
  for (const problem of [
    createProblem(graphOf(100, completeEdges(100)), 20),
    createProblem(star, 2),
    createProblem(graphOf(30_000, pathEdges(30_000)), 15_000),
  ]) {
    assert.match(refusalOf("set-cover", problem), /too many connected sets.*Use tree/);
  }
});

test("tree refuses a plan that would not fit in memory", () => {
  assert.match(refusalOf("tree", createProblem(graphOf(60_000, pathEdges(60_000)), 30_000)), /positions.*fewer agents/);
});
