import assert from "node:assert/strict";
import { test } from "node:test";
import { IntList } from "../../../src/base/int-list.ts";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { BreadthFirst } from "../../../src/graph/breadth-first.ts";
import { hasEdge } from "../../../src/graph/graph.ts";
import { PathFinder } from "../../../src/graph/shortest-path.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { Candidates, FAR } from "../../../src/search/tsp/candidates.ts";
import { tourOf, walkOf } from "../../../src/search/tsp/conversion.ts";
import { firstWalk } from "../../../src/search/tsp/first-walk.ts";
import { Improver } from "../../../src/search/tsp/improver.ts";
import { findStops } from "../../../src/search/tsp/stops.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { graphOf, openMap, randomEdges } from "../../support/graphs.ts";

/** A random graph with corridors in place of some edges, and at times a hub. */
function mixedGraph(random, junctions) {
  const edges = [];
  let n = junctions;
  for (let [u, v] of randomEdges(random, junctions, random.below(junctions))) {
    for (let inner = random.below(2) * random.below(6); inner > 0; inner--) {
      edges.push([u, n]);
      u = n++;
    }
    edges.push([u, v]);
  }
  if (random.below(3) === 0) for (let v = 1; v < n; v += 2) edges.push([0, v]);
  return graphOf(n, edges);
}

test("the path finder finds shortest paths, through hubs too", () => {
  const random = new Random(1);
  for (let i = 0; i < 40; i++) {
    const graph = mixedGraph(random, 40);
    const paths = new PathFinder(graph);
    const search = new BreadthFirst(graph);
    const from = random.below(graph.vertexCount);
    search.run(from);
    for (const to of search.order.subarray(1)) {
      const walk = new IntList();
      walk.push(from);
      paths.appendPath(walk.items[walk.length - 1], to, walk);
      assert.equal(walk.length - 1, search.distance[to]);
      assert.equal(walk.view().at(-1), to);
      assert.ok(walk.view().every((v, t) => t === 0 || hasEdge(graph, v, walk.items[t - 1])));
    }
  }
});

test("near distances are exact, and one is left out only if it is over the limit or far down the list", () => {
  const random = new Random(2);
  const { graph } = openMap(60, 60);
  const candidates = new Candidates(runToEnd(findStops(createProblem(graph, 1))), random);
  const search = new BreadthFirst(graph);
  candidates.allow(1e9);
  for (let i = 0; i < 30; i++) {
    const from = random.below(graph.vertexCount);
    search.run(from);
    candidates.measureFrom(from);
    for (const to of search.order.subarray(1)) {
      const limit = random.below(30);
      const distance = candidates.distanceTo(to, limit);
      if (distance === FAR) assert.ok(search.distance[to] > Math.min(limit, 20));
      else assert.equal(distance, search.distance[to]);
    }
  }
});

test("a tour is written out as a valid walk that is no longer, and read back at that length", () => {
  const random = new Random(3);
  for (let i = 0; i < 72; i++) {
    const graph = mixedGraph(random, 4 + random.below(30));
    const anyVertex = () => random.below(graph.vertexCount);
    const problem = createProblem(graph, 1, {
      required: Uint8Array.from({ length: graph.vertexCount }, (_, v) => Number(v < 2 || random.below(4) >= i % 4)),
      start: random.below(2) ? { kind: "free" } : { kind: "holding", vertex: anyVertex() },
      end: { kind: ["free", "start", "within"][i % 3], vertices: Int32Array.of(anyVertex()) },
    });
    const stops = runToEnd(findStops(problem));
    const tour = runToEnd(tourOf(stops, runToEnd(firstWalk(problem, stops, random)), 2));
    const improver = new Improver(stops, tour, random);
    for (let turn = 0; turn < 8; turn++) {
      const { length } = tour;
      improver.improve();
      assert.ok(tour.length <= length);
    }
    const walk = runToEnd(walkOf(stops, tour, new PathFinder(graph)));
    assertValidWalk(problem, walk);
    assert.ok(walk.length - 1 <= tour.length);
    assert.equal(runToEnd(tourOf(stops, walk, 2)).length, walk.length - 1);
  }
});
