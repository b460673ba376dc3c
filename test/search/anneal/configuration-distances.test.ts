import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { BreadthFirst } from "../../../src/graph/breadth-first.ts";
import { ConfigurationDistances, distancesWithin } from "../../../src/search/anneal/configuration-distances.ts";
import { cycleEdges, graphOf, openMap, randomEdges } from "../../support/graphs.ts";

function assertMatchesSearch(closeness, graph, random) {
  const search = new BreadthFirst(graph);
  const sources = Int32Array.from(search.order.keys());
  random.shuffle(sources);
  for (const a of sources) {
    search.run(a, closeness.depth);
    const expected = search.distance.map((steps) => (steps < 0 ? 0 : closeness.depth + 1 - steps));
    assert.deepEqual(
      expected.map((_, b) => closeness.between(a, b)),
      expected,
    );
  }
}

test("closeness agrees with breadth-first search, in any order of asking and around the size of a page", () => {
  const random = new Random(1);
  for (const n of [1, 2, 31, 32, 33, 64, 150]) {
    const inParts = randomEdges(random, n).filter(() => random.below(8) > 0);
    for (const edges of [cycleEdges(n), randomEdges(random, n, n), inParts]) {
      const graph = graphOf(n, edges);
      for (const depth of [1, 6, 12]) assertMatchesSearch(new ConfigurationDistances(graph, depth), graph, random);
    }
  }
});

test("a table is given only for work that would fill it, and its samples leave it right", () => {
  const { graph } = openMap(20, 20);
  assert.equal(runToEnd(distancesWithin(graph, 1)), undefined);
  assertMatchesSearch(runToEnd(distancesWithin(graph, 1e6)), graph, new Random(2));
});
