import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { between, distanceBetween } from "../../src/graph/segments.ts";
import { boxAround, overlap } from "../../src/viewer/geometry.ts";
import { layOut } from "../../src/viewer/graph-drawing/place-vertices.ts";
import { cycleEdges, edgesOf, graphOf, openMap, pathEdges, randomEdges } from "../support/graphs.ts";

const at = (points, v) => [points[2 * v], points[2 * v + 1]];
const gap = (points, u, v) => Math.hypot(points[2 * u] - points[2 * v], points[2 * u + 1] - points[2 * v + 1]);

test("a file's coordinates keep their shape, with y running up, even far from the origin", () => {
  const coordinates = Float64Array.of(5e9, 4e9, 5e9 + 3, 4e9, 5e9, 4e9 + 4);
  const points = layOut(graphOf(3, pathEdges(3)), coordinates);
  assert.ok(points[2] > points[0] && points[5] < points[1]);
  assert.ok(Math.abs(gap(points, 1, 2) / gap(points, 0, 1) - 5 / 3) < 1e-5);
});

test("coordinates that are missing or all the same give way to a layout", () => {
  const graph = graphOf(3, pathEdges(3));
  assert.deepEqual(layOut(graph, new Float64Array(6)), layOut(graph));
  assert.deepEqual(layOut(graph, Float64Array.of(0, 0, 1, 1, Number.NaN, 2)), layOut(graph));
});

test("a tree hangs from its centre in levels, and no edges cross", () => {
  const random = new Random(1);
  for (let round = 0; round < 20; round++) {
    const edges = randomEdges(random, 40);
    const points = layOut(graphOf(40, edges));
    const downwards = edges.map((edge) => edge.map((v) => at(points, v)).sort((a, b) => a[1] - b[1]));
    const drop = downwards[0][1][1] - downwards[0][0][1];
    for (const [top, bottom] of downwards) {
      assert.ok(drop > 0 && Math.abs(bottom[1] - top[1] - drop) < 1e-4);
      for (const other of downwards.filter(([otherTop]) => otherTop[1] === top[1])) {
        assert.ok((top[0] - other[0][0]) * (bottom[0] - other[1][0]) >= 0);
      }
    }
  }
});

test("a grid without coordinates is unfolded, with few pivots as with all", () => {
  for (const [width, height] of [
    [9, 6],
    [40, 25],
  ]) {
    const { graph, coordinates } = openMap(width, height);
    const points = layOut(graph);
    const scale = gap(points, 0, graph.vertexCount - 1) / gap(coordinates, 0, graph.vertexCount - 1);
    for (const [u, v] of [...edgesOf(graph), [width - 1, graph.vertexCount - width], [0, width - 1]]) {
      const stretch = gap(points, u, v) / gap(coordinates, u, v) / scale;
      assert.ok(stretch > 0.6 && stretch < 1.4, `${u} to ${v} is stretched by ${stretch}`);
    }
  }
});

test("every vertex gets a place of its own, in stars, cliques and random graphs of any size", () => {
  const random = new Random(2);
  const star = Array.from({ length: 99 }, (_, v) => [0, v + 1]);
  const clique = star.slice(0, 8).flatMap(([, u]) => Array.from({ length: u }, (_, v) => [u, v]));
  const graphs = [graphOf(0, []), graphOf(4, []), graphOf(100, star), graphOf(100, [...star, [1, 2]])];
  graphs.push(graphOf(9, clique), ...[1, 2, 3, 4, 30].map((n) => graphOf(n, randomEdges(random, n, n))));
  for (const graph of graphs) {
    const points = layOut(graph);
    assert.ok(points.every(Number.isFinite));
    for (let u = 0; u < graph.vertexCount; u++) for (let v = 0; v < u; v++) assert.ok(gap(points, u, v) > 0.05);
  }
});

test("components lie apart", () => {
  const shifted = (edges, by) => edges.map((edge) => edge.map((v) => v + by));
  const points = layOut(
    graphOf(30, [...cycleEdges(10), ...shifted(cycleEdges(10), 10), ...shifted(pathEdges(10), 20)]),
  );
  const [a, b, c] = [0, 20, 40].map((from) => boxAround(points.subarray(from, from + 20)));
  assert.ok(!overlap(a, b) && !overlap(b, c) && !overlap(a, c));
});

test("no edge passes through a vertex in Petersen's graph, or in other small symmetric ones", () => {
  const generalised = (n, skip) =>
    graphOf(
      2 * n,
      cycleEdges(n).flatMap(([u, v]) => [
        [u, v],
        [u, n + u],
        [n + u, n + ((u + skip) % n)],
      ]),
    );
  const bipartite = [0, 1, 2].flatMap((u) => [3, 4, 5].map((v) => [u, v]));
  for (const graph of [
    generalised(5, 2),
    generalised(4, 1),
    generalised(8, 3),
    generalised(10, 2),
    graphOf(6, bipartite),
  ]) {
    const points = layOut(graph);
    for (const [a, b] of edgesOf(graph)) {
      for (let v = 0; v < graph.vertexCount; v++) {
        if (v === a || v === b) continue;
        const gaps = Array.from({ length: 101 }, (_, i) =>
          distanceBetween(at(points, v), between(at(points, a), at(points, b), i / 100)),
        );
        assert.ok(Math.min(...gaps) > 0.18, `${a}-${b} passes ${v} of ${graph.vertexCount} at ${Math.min(...gaps)}`);
      }
    }
  }
});
