import assert from "node:assert/strict";
import test from "node:test";
import { Random } from "../../../../src/base/random.ts";
import { runToEnd } from "../../../../src/base/work.ts";
import { BreadthFirst } from "../../../../src/graph/breadth-first.ts";
import { ANYWHERE, tourPasses } from "../../../../src/search/construct/lanes/tour.ts";

import { graphOf, randomEdges } from "../../../support/graphs.ts";

function distanceIn(graph) {
  const search = new BreadthFirst(graph);
  const rows = Array.from({ length: graph.vertexCount }, (_, v) => search.run(v) && search.distance.slice());
  return (u, v) => (u === ANYWHERE || v === ANYWHERE ? 0 : rows[u][v]);
}

/** The least length of the links, over every order and direction of the passes that are not in the mask `done`. */
function shortestLinks(distance, ends, from, finish, done = 0) {
  let best = Number.POSITIVE_INFINITY;
  for (let end = 0; end < ends.length; end++) {
    const bit = 1 << (end >> 1);
    if (done & bit) continue;
    best = Math.min(best, distance(from, ends[end]) + shortestLinks(distance, ends, ends[end ^ 1], finish, done | bit));
  }
  return Number.isFinite(best) ? best : distance(from, finish);
}

test("a few passes are nearly always toured in the shortest way, with free ends or fixed", () => {
  const random = new Random(1);
  let shortest = 0;
  for (let round = 0; round < 150; round++) {
    const graph = graphOf(40, randomEdges(random, 40, random.below(8)));
    const distance = distanceIn(graph);
    const vertices = Int32Array.from({ length: 40 }, (_, v) => v);
    random.shuffle(vertices);
    const ends = vertices.slice(0, 2 * (1 + random.below(5)));
    if (round % 2) ends[1] = ends[0];
    const [start, finish] = [0, 1].map(() => (random.below(2) ? ANYWHERE : random.below(40)));
    const entries = Array.from(runToEnd(tourPasses(graph, ends, start, finish, 1e5, random)));
    assert.equal(new Set(entries.map((end) => end >> 1)).size, ends.length / 2);
    const departures = [start, ...entries.map((end) => ends[end ^ 1])];
    const arrivals = [...entries.map((end) => ends[end]), finish];
    const length = departures.reduce((sum, v, i) => sum + distance(v, arrivals[i]), 0);
    if (length === shortestLinks(distance, ends, start, finish)) shortest++;
  }
  assert.ok(shortest >= 135, `${shortest} of 150`);
});
