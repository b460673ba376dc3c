import assert from "node:assert/strict";
import { test } from "node:test";
import { lineGraphWithJumps, packingTree, setPacking, treeFormula } from "../../src/paper/public.ts";
import { completeEdges } from "../support/paper.ts";

const sets = (text) => text.split(" ").map((letters) => [...letters]);
const spelled = (vertices) => vertices.toSorted().join("");
const twoSquares = { edges: sets("ab bc cd da de ef fg gd") };

test("the tree formula names a longest path and counts the deep edges", () => {
  const { steps, deepEdges, longestPath } = treeFormula({ edges: sets("ab bc cd de ef fg dx xy") }, 2);
  assert.deepEqual([steps, deepEdges, spelled(longestPath)], [8, 1, "abcdefg"]);
});

test("the packing gives each set's type, vertices and left-out vertex by id", () => {
  const found = setPacking(twoSquares).map((set) => [set.type, spelled(set.vertices), set.rungs.length, set.leftOut]);
  assert.deepEqual(found, [
    ["I", "abcd", 2, undefined],
    ["II", "efg", 2, "d"],
  ]);
});

test("two 4-cycles that share a vertex make a tree of four rungs", () => {
  const { nodes, edges } = packingTree(twoSquares);
  assert.deepEqual([nodes.length, edges.length, spelled([...new Set(nodes.flat())])], [4, 3, "abcdefg"]);
});

test("the line graph tells shifts from jumps", () => {
  const { nodes, shifts, jumps } = lineGraphWithJumps({ hyperedges: sets("abc def abd cef") });
  const named = (pairs) =>
    pairs
      .map((pair) =>
        pair
          .map((node) => spelled(nodes[node]))
          .sort()
          .join(),
      )
      .sort();
  assert.deepEqual(named(shifts), ["abc,abd", "abc,cef", "abd,def", "cef,def"]);
  assert.deepEqual(jumps, []);
  assert.equal(lineGraphWithJumps({ hyperedges: sets("ab bc cd da") }).jumps.length, 2);
});

test("an edge of K8 has 15 jumps, one more than the paper allows", () => {
  const { nodes, jumps } = lineGraphWithJumps({ edges: completeEdges(8) });
  assert.equal((2 * jumps.length) / nodes.length, 15);
});

test("an input that a construction does not serve is refused with its cause", () => {
  for (const [call, code, message] of [
    [() => treeFormula(twoSquares, 1), "unsupported", /8 edges on 7 vertices/],
    [() => treeFormula({ edges: sets("ab") }, 3), "too-many-agents", /3 agents/],
    [() => treeFormula({ edges: sets("ab") }, 1.5), "bad-option", /whole number/],
    [() => packingTree({ edges: sets("ab cd") }), "disconnected", /2 components/],
    [() => packingTree({ vertices: ["a"], edges: [] }), "too-many-agents", /needs an edge/],
    [() => setPacking({ hyperedges: sets("abc") }), "unsupported", /not a hypergraph/],
    [() => lineGraphWithJumps({ hyperedges: sets("abc cd de") }), "unsupported", /2 of size 2, 1 of size 3/],
    [() => lineGraphWithJumps({ edges: completeEdges(150) }), "too-large", /line graph/],
  ]) {
    assert.throws(call, { name: "InputError", code, message });
  }
});
