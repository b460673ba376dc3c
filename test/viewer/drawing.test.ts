import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Random } from "../../src/base/random.ts";
import { BreadthFirst } from "../../src/graph/breadth-first.ts";
import { findComponents } from "../../src/graph/components.ts";
import { UNKNOWN } from "../../src/maps/occupancy-map.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { packIntegers, unpackIntegers } from "../../src/viewer/integer-text.ts";
import { gapOf, percentCovered } from "../../src/viewer/labels.ts";
import { layoutOf, pointOf, toMetres } from "../../src/viewer/layout.ts";
import { linkFinder } from "../../src/viewer/links.ts";
import { mapImageOf } from "../../src/viewer/map-image.ts";
import { LEFT_OUT, OPTIONAL, planViewOf, REQUIRED } from "../../src/viewer/plan-view.ts";
import { packReplay, unpackReplay } from "../../src/viewer/replay-data.ts";
import { NEVER, visitTimesOf } from "../../src/viewer/visit-times.ts";
import { graphOf, randomEdges } from "../support/graphs.ts";
import { plannedScene, replayOf, roomImage, roomScene, scriptedScene, teeScene } from "./scenes.ts";

test("any 32-bit integers survive packing, and a run packs to almost nothing", () => {
  const lists = fc.array(fc.oneof(fc.integer(), fc.nat(2)), { maxLength: 3000, size: "max" });
  const survives = (list) => assert.deepEqual([...unpackIntegers(packIntegers(list))], list);
  fc.assert(fc.property(lists, survives), { seed: 1, numRuns: 30 });
  survives([]);
  survives([2 ** 31 - 1, -(2 ** 31), 2 ** 31 - 1]);
  assert.ok(packIntegers(Int32Array.from({ length: 100_000 }, (_, i) => 7 * i)).length < 20);
});

test("a page gets back the very layout and planView that were packed, thin walls included", async () => {
  const graph = toNetwork({ edges: randomEdges(new Random(1), 30, 10) });
  const column = scriptedScene(teeScene().network, [["1,1"]]);
  for (const { network, plan, image } of [
    teeScene(),
    column,
    await roomScene(),
    await plannedScene(graph, { agents: 3 }),
  ]) {
    const replay = { title: "test", layout: layoutOf(network, image), planView: planViewOf(network, plan) };
    const { layout, planView } = unpackReplay(JSON.parse(JSON.stringify(packReplay(replay))));
    assert.deepEqual(planView, replay.planView);
    for (const [name, value] of Object.entries(replay.layout)) assert.deepEqual(layout[name], value, name);
  }
});

test("following an agent or waiting is no second visit, and a pocket does not count against coverage", () => {
  const { network, plan } = teeScene();
  const planView = planViewOf(network, plan);
  const { firstVisit, secondVisit, covered, required } = visitTimesOf(planView);
  assert.deepEqual([...planView.roles], [...Array(5).fill(REQUIRED), LEFT_OUT]);
  assert.deepEqual([...firstVisit], [0, 0, 1, 2, 5, NEVER]);
  assert.deepEqual([...secondVisit], [NEVER, 4, NEVER, NEVER, NEVER, NEVER]);
  assert.deepEqual([[...covered], required], [[2, 3, 4, 4, 4, 5], 5]);
});

test("with targets, coverage counts them alone", () => {
  const { network, plan } = teeScene({ targets: ["3,0", "1,1"] });
  const planView = planViewOf(network, plan);
  assert.deepEqual([...planView.roles], [OPTIONAL, OPTIONAL, OPTIONAL, REQUIRED, REQUIRED, LEFT_OUT]);
  assert.deepEqual([...visitTimesOf(planView).covered], [0, 0, 1, 1, 1, 2]);
});

test("rounding never claims full coverage or an optimum", () => {
  assert.deepEqual([0.99999, 1, 0.29].map(percentCovered), ["99.9%", "100%", "29%"]);
  const gaps = [100_000, 100_001, 125_000].map((steps) => gapOf({ steps, lowerBound: 100_000 }));
  assert.deepEqual(gaps, ["optimal", "0.1%", "25.0%"]);
});

test("a plan for another input is refused at the call", () => {
  assert.throws(() => replayOf(scriptedScene(teeScene().network, [["9,9"]])), { code: "wrong-graph" });
});

test("links join only agents in range, and join them into the same groups as all such pairs do", () => {
  const random = new Random(3);
  for (let round = 0; round < 300; round++) {
    const graph = graphOf(25, randomEdges(random, 25, 5));
    const vertices = Int32Array.from({ length: 25 }, (_, v) => v);
    random.shuffle(vertices);
    const [team, range] = [vertices.slice(0, 6), 1 + random.below(5)];
    const search = new BreadthFirst(graph);
    const hops = Array.from(team, (v) => search.run(v) && Array.from(team, (u) => search.distance[u]));
    const inRange = hops.flatMap((row, i) => row.flatMap((each, j) => (i < j && each <= range ? [[i, j]] : [])));
    const links = linkFinder(graph, range)(team).map(([i, j]) => [i, j]);
    for (const [i, j] of links) assert.ok(hops[i][j] <= range);
    const neighbours = (pairs) => pairs.filter(([i, j]) => hops[i][j] === 1).sort();
    assert.deepEqual(neighbours(links), neighbours(inRange));
    assert.deepEqual(findComponents(graphOf(6, links)), findComponents(graphOf(6, inRange)));
  }
});

test("the image lies under its cells, and cells keep their metres, at any origin, yaw and offset", async () => {
  const { network, image } = await roomScene(roomImage([3, -2, 0.7]), { offset: [0.1, 0.2] });
  const layout = layoutOf(network, image);
  const assertNear = (found, wanted) => assert.ok(Math.hypot(found[0] - wanted[0], found[1] - wanted[1]) < 1e-6);
  for (let v = 0; v < network.graph.vertexCount; v++) {
    assertNear(toMetres(layout.frame, pointOf(layout, v)), network.coordinates.subarray(2 * v));
  }
  const { x, y, width, height } = layout.picture.box;
  assertNear(toMetres(layout.frame, [x, y + height]), [3, -2]);
  assertNear([width, height], [8, 6]);
});

test("a picture drops a wide unknown border, inks the walls of a negated map, and keeps thin walls when shrunk", () => {
  const image = roomImage();
  const whole = { x: 0, y: 0, width: 40, height: 30 };
  assert.deepEqual(
    mapImageOf({ ...image, grey: image.grey.map((grey) => 255 - grey) }, whole),
    mapImageOf(image, whole),
  );
  const pixels = image.pixels.map((pixel, at) => (at % 40 < 10 ? UNKNOWN : pixel));
  assert.deepEqual(mapImageOf({ ...image, pixels }, whole).box, { x: 9, y: 0, width: 31, height: 30 });

  const grey = new Uint8Array(10_000).fill(255).with(5000, 0);
  const long = mapImageOf({ ...image, width: 10_000, height: 1, pixels: grey.map((g) => Math.sign(g)), grey }, whole);
  assert.deepEqual([long.width, long.ink.indexOf(255)], [3334, 1666]);
});
