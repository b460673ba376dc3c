import assert from "node:assert/strict";
import { test } from "node:test";
import geographiclib from "geographiclib-geodesic";
import { networkOfPlan, plan, prepareMission, reviewPlan, verify, waypoints } from "../../src/index.ts";
import { TangentPlane } from "../../src/network/tangent-plane.ts";
import { fieldAt, QUICK, rectangle } from "./drawn-field.ts";
import { isInRing, ringClearance } from "./pixel-judge.ts";

const OUTLINE = [
  [0, 0],
  [400, 0],
  [400, 120],
  [250, 130],
  [240, 300],
  [0, 300],
];
const HOLES = [rectangle(60, 60, 140, 100), rectangle(178, 200, 182, 260), rectangle(130, 90, 150, 110)];
const meadow = fieldAt([11.3, 48.1], 25, [OUTLINE, ...HOLES]);
const prepare = (settings, site = meadow) =>
  prepareMission(site.field, { agents: 3, cell: 20, range: 150, ...settings });
const CELLS = { coverage: "cells" };
const refuses = (settings, message, site) =>
  assert.throws(() => prepare(settings, site), { name: "InputError", message });

test("the plane's metres are geodesic ones, also at a pole and across the antimeridian", () => {
  for (const centre of [
    [8.5, 47.4],
    [179.99, -16.8],
    [-60, 89.98],
    [0, 0],
  ]) {
    const plane = new TangentPlane(centre);
    for (let azimuth = 0; azimuth < 360; azimuth += 50) {
      const { lon2, lat2 } = geographiclib.Geodesic.WGS84.Direct(centre[1], centre[0], azimuth, 5000);
      const expected = [Math.sin, Math.cos].map((of) => 5000 * of((azimuth * Math.PI) / 180));
      const [x, y] = plane.toMetres([lon2, lat2]);
      assert.ok(Math.hypot(x - expected[0], y - expected[1]) < 0.001);
      const [lon, lat] = plane.toDegrees([x, y]);
      assert.ok(geographiclib.Geodesic.WGS84.Inverse(lat, lon, lat2, lon2).s12 < 1e-6);
    }
  }
});

test("routes follow the field's sides, stay inside it and out of its holes and keep-outs", async () => {
  const fenced = rectangle(300, 30, 340, 70);
  for (const site of [meadow, fieldAt([179.999, -16.8], -10, [OUTLINE, ...HOLES])]) {
    const { network, options } = prepare({ robotRadius: 2, keepOut: [[fenced.map(site.toDegrees)]] }, site);
    assert.ok(Math.abs(network.mapSettings.angle - site.degrees) < 0.02);
    const result = JSON.parse(JSON.stringify(await plan(network, { ...options, ...QUICK })));
    assert.equal(result.rules.contact, "straight");
    assert.ok(verify(networkOfPlan(site.field, result.map), result).valid);
    const steps = [...waypoints(network, result)].map(({ poses }) =>
      poses.map(({ lon, lat }) => site.toMetres([lon, lat])),
    );
    for (const [step, team] of steps.entries()) {
      for (const [robot, to] of team.entries()) {
        assert.ok(isInRing(OUTLINE, to) && ![...HOLES, fenced].some((ring) => isInRing(ring, to)));
        assert.ok(ringClearance([OUTLINE, ...HOLES, fenced], steps[Math.max(0, step - 1)][robot], to) > 1.99);
      }
    }
    assert.ok(reviewPlan(network, result).sweptShare > 0.9);
  }
});

test("a rectangle is cut into whole rows with equal margins", () => {
  const { network, coveredShare } = prepare(CELLS, fieldAt([-71, 42], 33, [rectangle(0, 0, 200, 100)]));
  assert.equal(network.graph.vertexCount, 50);
  assert.ok(coveredShare > 0.99);
});

test("radio crosses a hole, under either contact", () => {
  for (const contact of ["straight", "sight"]) {
    const start = [
      [90, 50],
      [90, 110],
    ].map(meadow.toDegrees);
    const { network, options } = prepare({ ...CELLS, agents: 2, contact, range: 101, start, targets: [] });
    assert.ok(verify(network, { positions: [options.start] }, options).valid);
  }
});

test("a team takes off outside the field, each vehicle from its own point, and flies over no hole to its cell", () => {
  const wall = rectangle(100, 2, 200, 40);
  const site = fieldAt([11.3, 48.1], 0, [OUTLINE, wall]);
  const { network, options, notes } = prepare(
    { ...CELLS, start: [site.toDegrees([150, -30])], base: site.toDegrees([150, -40]) },
    site,
  );
  const plane = new TangentPlane(network.mapSettings.field.centre);
  const own = (point) => site.toMetres(plane.toDegrees(point));
  const pads = network.mapSettings.field.launch.map(own);
  assert.ok(Math.hypot(pads[0][0] - 150, pads[0][1] + 30) < 0.01);
  for (const [robot, id] of options.start.entries()) {
    const v = network.names.find(id);
    assert.ok(ringClearance([wall], pads[robot], own(network.coordinates.subarray(2 * v, 2 * v + 2))) > 0);
    assert.ok(Math.hypot(...[0, 1].map((axis) => pads[robot][axis] - pads.at(robot - 1)[axis])) > 4.99);
  }
  assert.equal(new Set(options.start).size, 3);
  assert.match(notes.join(), /Takeoff is at \(11\.30/);
});

test("of several fields, the one at the start is planned, else the largest, and a saved plan finds its own", () => {
  const small = fieldAt([11.32, 48.1], 0, [rectangle(0, 0, 100, 60)], "Low paddock");
  const field = { kind: "field", polygons: [...small.field.polygons, ...meadow.field.polygons] };
  assert.match(prepare({}, { field }).notes[0], /Of 2 fields, the largest is planned/);
  assert.match(
    prepare({ start: [small.toDegrees([-20, 0])] }, { field }).notes[0],
    /nearest to the start is planned: "Low paddock"/,
  );
  const { network, notes } = prepare({ ...CELLS, start: [small.toDegrees([30, 30])] }, { field });
  assert.match(notes[0], /the one at the start is planned: "Low paddock", 6,000 m²/);
  assert.equal(networkOfPlan(field, network.mapSettings).graph.vertexCount, 15);
  assert.throws(() => networkOfPlan(meadow.field, network.mapSettings), { code: "wrong-graph" });
});

test("a survey gives the cell, the start and its no-fly zones", () => {
  const keepOuts = fieldAt([11.3, 48.1], 25, [rectangle(0, 140, 400, 300)]).field.polygons;
  const field = { ...meadow.field, keepOuts, survey: { spacing: 25, home: meadow.toDegrees([-10, 10]) } };
  const { network, notes } = prepare({ cell: undefined }, { field });
  assert.deepEqual([network.mapSettings.cell, network.mapSettings.keepOut.length], [25, 1]);
  assert.match(notes.join(), /spacing of the survey's lines, 25 m.*round the survey's home/);
});

test("bad settings on a field get the cause and the mend", () => {
  refuses(
    { start: ["48.101,11.301"] },
    /start 48\.101,11\.301 is [\d,]+ km from the field.*looks like LAT,LON.*11\.301,48\.101/,
  );
  refuses({ base: "48.101,11.301" }, /base 48\.101,11\.301 .*looks like LAT,LON/);
  refuses({ start: ["-33.9,151.2"] }, /beyond 90 degrees.*looks like LAT,LON/, fieldAt([151.2, -33.9], 0, [OUTLINE]));
  refuses({ start: ["-168.7,-48.1"] }, /km from the field.*within 5 km/);
  refuses({ cell: undefined }, /needs a cell size.* Try `cell` 15\./);
  refuses({ cell: 0.1 }, /limit is 1,000,000\. Use `cell` 0\.3 or more/);
  refuses(
    { targets: [meadow.toDegrees([80, 80])] },
    /is in a hole of the field\. The nearest free point is 11\.3\d+,48\.1\d+/,
  );
  refuses({ end: [meadow.toDegrees([-5, 80])] }, /is outside the field/);
  const keepOut = [[rectangle(0, 0, 50, 50).map(meadow.toDegrees)]];
  refuses({ keepOut, start: [meadow.toDegrees([20, 20])] }, /is in a keep-out/);
  refuses(
    {
      agents: 2,
      start: [
        [0, -9],
        [1, -9],
      ].map(meadow.toDegrees),
    },
    /too close to take off from/,
  );
  refuses({ zone: [[rectangle(0, 0, 50, 50)]] }, /zone lies off the field/);
  const crossed = { field: { kind: "field", polygons: [{ ...meadow.field.polygons[0], crossesAt: [11.3, 48.1] }] } };
  refuses({}, /field crosses itself at 11\.3,48\.1/, crossed);
  refuses({}, /over 100 km across/, {
    field: { kind: "field", polygons: [{ outline: rectangle(0, 0, 40, 30), holes: [] }] },
  });
});
