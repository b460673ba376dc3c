import assert from "node:assert/strict";
import { test } from "node:test";
import { findBlocks } from "../../src/graph/blocks.ts";
import { cycleEdges, graphOf, pathEdges } from "../support/graphs.ts";

function blocksOf(graph, root) {
  const { count, topOf, offsets, members } = findBlocks(graph, root);
  return Array.from({ length: count }, (_, b) => `${topOf[b]}: ${members.slice(offsets[b], offsets[b + 1]).sort()}`);
}

test("blocks hang from the root, each after those below it", () => {
  const graph = graphOf(7, [...cycleEdges(3), [2, 3], [3, 4], [4, 5], [5, 3], [2, 6]]);
  assert.deepEqual(blocksOf(graph, 0), ["3: 4,5", "2: 3", "2: 6", "0: 1,2"]);
  assert.deepEqual(blocksOf(graph, 4), ["2: 0,1", "2: 6", "3: 2", "4: 3,5"]);
});

test("a single vertex has no block, and a long path does not overflow the stack", () => {
  assert.deepEqual(blocksOf(graphOf(1, []), 0), []);
  assert.equal(findBlocks(graphOf(100_000, pathEdges(100_000)), 0).count, 99_999);
});
