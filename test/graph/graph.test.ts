import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { BreadthFirst, UNREACHED } from "../../src/graph/breadth-first.ts";
import { findComponents, verticesOfComponent } from "../../src/graph/components.ts";
import { hasEdge, inducedSubgraph } from "../../src/graph/graph.ts";
import { drawnMap, edgesOf, graphOf, pathEdges, randomEdges } from "../support/graphs.ts";

test("a built graph has each given edge once, and no loop", () => {
  const random = new Random(1);
  for (let round = 0; round < 50; round++) {
    const n = 1 + random.below(9);
    const edges = randomEdges(random, n, 12);
    const graph = graphOf(n, edges);
    const wanted = new Set(edges.filter(([u, v]) => u !== v).map((edge) => edge.toSorted().join()));
    assert.deepEqual(edgesOf(graph).map(String), [...wanted].sort());
    for (let u = 0; u < n; u++) {
      for (let v = 0; v < n; v++) assert.equal(hasEdge(graph, u, v), wanted.has([u, v].sort().join()));
    }
  }
});

test("a search stops at its depth, goes on when asked, and forgets its last run", () => {
  const search = new BreadthFirst(graphOf(7, pathEdges(6)));
  assert.equal(search.run(2, 1), 3);
  assert.equal(search.expandUntil(5), 3);
  assert.equal(search.parentOf(5), 4);
  assert.equal(search.expandUntil(6), UNREACHED);
  search.run(5, 1);
  assert.deepEqual([...search.distance], [-1, -1, -1, -1, 1, 0, -1]);
});

test("the largest component of a map can be cut out, and its cells keep their names", () => {
  const { graph, names } = drawnMap([".#..", "##.#"]);
  const components = findComponents(graph);
  assert.deepEqual([...components.sizes], [1, 3]);
  const vertices = verticesOfComponent(components, components.largest);
  assert.deepEqual([...vertices].map(names.idOf), ["2,0", "3,0", "2,1"]);
  assert.deepEqual(edgesOf(inducedSubgraph(graph, vertices)).map(String), ["0,1", "0,2"]);
  assert.deepEqual(["2,1", "1,0", "4,0", "x"].map(names.find), [3, -1, -1, -1]);
});
