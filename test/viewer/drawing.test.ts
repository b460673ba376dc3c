import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { Random } from "../../src/base/random.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { routesOf } from "../../src/planner/routes/waypoints.ts";
import { UNKNOWN } from "../../src/site/ground/occupancy-map.ts";
import { gapLabel, percentCovered } from "../../src/viewer/labels.ts";
import { layoutOf, pointOf, toInput } from "../../src/viewer/layout.ts";
import { mapImageOf } from "../../src/viewer/map-image.ts";
import { BLOCKED, LEFT_OUT, OPTIONAL, REQUIRED } from "../../src/viewer/plan-view.ts";
import { packIntegers, packReplay, unpackIntegers, unpackReplay } from "../../src/viewer/replay-data.ts";
import { planViewOf } from "../../src/viewer/subject.ts";
import { Timeline } from "../../src/viewer/timeline.ts";
import { randomEdges } from "../support/graphs.ts";
import { fieldScene, plannedScene, replayOf, roomImage, roomScene, scriptedScene, teeScene } from "./scenes.ts";

test("any 32-bit integers survive packing, and a run packs to almost nothing", () => {
  const lists = fc.array(fc.oneof(fc.integer(), fc.nat(2)), { maxLength: 3000, size: "max" });
  const survives = (list) => assert.deepEqual([...unpackIntegers(packIntegers(list))], list);
  fc.assert(fc.property(lists, survives), { seed: 1, numRuns: 30 });
  survives([]);
  survives([2 ** 31 - 1, -(2 ** 31), 2 ** 31 - 1]);
  assert.ok(packIntegers(Int32Array.from({ length: 100_000 }, (_, i) => 7 * i)).length < 1000);
});

test("a page gets back the very layout and plan that were packed, thin walls included", async () => {
  const graph = toNetwork({ edges: randomEdges(new Random(1), 30, 10) });
  const room = await roomScene(roomImage(), { angle: 20 });
  const defined = (value) =>
    value?.constructor === Object
      ? Object.fromEntries(
          Object.entries(value).flatMap(([name, each]) => (each === undefined ? [] : [[name, defined(each)]])),
        )
      : value;
  for (const { network, plan, image } of [
    teeScene({ contact: "sight", range: 3, block: ["4,1"] }),
    scriptedScene(teeScene().network, [["1,1"]]),
    await roomScene(),
    await fieldScene(),
    await plannedScene(room.network, { agents: 1, turnTime: 1, largestComponent: true }),
    await plannedScene(graph, { agents: 3 }),
  ]) {
    const layout = layoutOf(network, image?.kind === "occupancy" ? image : undefined);
    const replay = { title: "test", layout, plan: planViewOf(routesOf(network, plan, "show")) };
    assert.deepEqual(defined(unpackReplay(packReplay(replay))), defined(replay));
  }
});

const sharesOf = (timeline) => Array.from({ length: timeline.end + 1 }, (_, step) => timeline.shareCovered(step));

test("following an agent or waiting is no second visit, and a pocket does not count against coverage", () => {
  const { network, plan } = teeScene();
  const timeline = new Timeline(planViewOf(routesOf(network, plan, "show")));
  const [first, second] = Object.values(timeline.visits).map((each) => Array.from(each, (at) => timeline.timeOf(at)));
  assert.deepEqual([...timeline.plan.roles], [...Array(5).fill(REQUIRED), LEFT_OUT]);
  assert.deepEqual(first, [0, 0, 1, 2, 5, Infinity]);
  assert.deepEqual(second, Array(6).fill(Infinity).with(1, 4));
  assert.deepEqual(sharesOf(timeline), [0.4, 0.6, 0.8, 0.8, 0.8, 1]);
});

test("with targets, coverage counts them alone", () => {
  const { network, plan } = teeScene({ targets: ["3,0", "1,1"], block: ["4,1"] });
  const view = planViewOf(routesOf(network, plan, "show"));
  assert.deepEqual([...view.roles], [OPTIONAL, OPTIONAL, OPTIONAL, REQUIRED, REQUIRED, BLOCKED]);
  assert.deepEqual(sharesOf(new Timeline(view)), [0, 0, 0.5, 0.5, 0.5, 1]);
});

test("rounding never claims full coverage or an optimum", () => {
  assert.deepEqual([0.99999, 1, 0.29].map(percentCovered), ["99.9%", "100%", "29%"]);
  const gaps = [100_000, 100_001, 125_000].map((steps) => gapLabel(steps, 100_000));
  assert.deepEqual(gaps, ["optimal", "0.1%", "25.0%"]);
});

test("a plan for another input is refused at the call", () => {
  assert.throws(() => replayOf(scriptedScene(teeScene().network, [["9,9"]])), { code: "wrong-graph" });
});

test("the image lies under its cells, and cells keep their metres, at any origin, yaw, offset and angle", async () => {
  const { network, image } = await roomScene(roomImage([3, -2, 0.7]), { offset: [0.1, 0.2], angle: 25 });
  const layout = layoutOf(network, image);
  const assertNear = (found, wanted) => assert.ok(Math.hypot(found[0] - wanted[0], found[1] - wanted[1]) < 1e-6);
  for (let v = 0; v < network.graph.vertexCount; v++) {
    assertNear(toInput(layout.frame, pointOf(layout, v)), network.coordinates.subarray(2 * v));
  }
  const { x, y, width, height } = layout.image.box;
  assertNear(toInput(layout.frame, [x, y + height]), [3, -2]);
  assertNear([width, height], [8, 6]);
});

test("an image drops a wide unknown border, inks the walls of a negated map, and keeps thin walls when shrunk", () => {
  const image = roomImage();
  const whole = { x: 0, y: 0, width: 40, height: 30 };
  assert.deepEqual(
    mapImageOf({ ...image, isNegative: true, grey: image.grey.map((grey) => 255 - grey) }, whole),
    mapImageOf(image, whole),
  );
  const pixels = image.pixels.map((pixel, at) => (at % 40 < 10 ? UNKNOWN : pixel));
  assert.deepEqual(mapImageOf({ ...image, pixels }, whole).box, { x: 9, y: 0, width: 31, height: 30 });

  const grey = new Uint8Array(10_000).fill(255).with(5000, 0);
  const long = mapImageOf({ ...image, width: 10_000, height: 1, pixels: grey.map((g) => Math.sign(g)), grey }, whole);
  assert.deepEqual([long.width, long.ink.indexOf(255)], [3334, 1666]);
});
