import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { plan, prepareMission, readField, writeCsv, writeGeoJson, writeKml } from "../../../src/index.ts";
import { fieldAt, QUICK, rectangle } from "../../site/drawn-field.ts";
import { findProgram, folderWith } from "../../support/cli.ts";
import { drawnMap } from "../../support/graphs.ts";

const NAME = 'Tom & <b>"Jo"</b> ]]>';
const site = fieldAt([-71.1, 42.3], 15, [rectangle(0, 0, 200, 100), rectangle(60, 40, 100, 60)], NAME);
const { network, options } = prepareMission(site.field, {
  agents: 2,
  cell: 20,
  coverage: "cells",
  range: 100,
  names: ["=ada", "</name>"],
  ...QUICK,
});
const result = await plan(network, options);
const text = (pieces) => [...pieces].join("");

test("ogrinfo finds the field and each robot's line in GeoJSON and KML, on the centres of the cells", (context) => {
  if (!findProgram(context, "ogrinfo")) return;
  const files = {
    "a.geojson": text(writeGeoJson(network, result)),
    "a.kml": text(writeKml(network, result, { altitude: 40 })),
  };
  const folder = folderWith(files);
  const rows = parse(text(writeCsv(network, result)), { columns: true, cast: true });
  for (const file of Object.keys(files)) {
    const report = execFileSync("ogrinfo", ["-ro", "-al", join(folder, file)], { encoding: "utf8" });
    const pointsIn = (list) => list.split(",").map((point) => point.split(" ").map(Number));
    const rings = /POLYGON(?: Z)? \(\((.*)\)\)/.exec(report)[1].split("),(").map(pointsIn);
    const corners = rings.map((ring) =>
      ring
        .slice(1)
        .map((point) =>
          site
            .toMetres(point)
            .map((value) => Math.round(value) + 0)
            .join(),
        )
        .sort(),
    );
    assert.deepEqual(
      corners,
      [rectangle(0, 0, 200, 100), rectangle(60, 40, 100, 60)].map((ring) => ring.map(String).sort()),
    );

    const lines = [...report.matchAll(/LINESTRING(?: Z)? \((.*)\)/g)].map(([, list]) => pointsIn(list));
    const height = (robot) => (file === "a.kml" ? [40 + 5 * robot] : []);
    const expected = [0, 1].map((robot) =>
      rows.filter((row) => row.robot === robot).map(({ lon, lat }) => [lon, lat, ...height(robot)]),
    );
    assert.deepEqual(lines, expected);
    const cells = lines.flat().map((point) => site.toMetres(point).map((value) => (value - 10) / 20));
    assert.ok(cells.flat().every((value) => Math.abs(value - Math.round(value)) < 0.002));
    assert.equal(new Set(cells.map((cell) => cell.map((value) => Math.round(value) + 0).join())).size, 48);
    for (const name of [NAME, "=ada", "</name>"])
      assert.ok(report.includes(`(String) = ${name}\n`), `${name} in ${file}`);
  }
});

test("GeoJSON winds its rings as the standard says, times each point, and gives a robot that stands a point", async () => {
  const { features } = JSON.parse(text(writeGeoJson(network, result, { speed: 4, mergeStraight: true })));
  const isAnticlockwise = (ring) =>
    ring.slice(1).reduce((sum, [x, y], i) => sum + (ring[i][0] - x) * (ring[i][1] + y), 0) > 0;
  assert.deepEqual(features[0].geometry.coordinates.map(isAnticlockwise), [true, false]);
  const { properties, geometry } = features.find((feature) => feature.properties.robot === 1);
  assert.equal(properties.times.length, geometry.coordinates.length);
  assert.ok(
    properties.times.length < result.steps && properties.times.every((time, i, all) => time >= (all[i - 1] ?? 0)),
  );
  const standing = JSON.parse(
    text(writeGeoJson(network, { positions: [result.positions[0], result.positions[0]], rules: { targets: [] } })),
  );
  assert.equal(standing.features[1].geometry.type, "Point");
  const again = await readField(text(writeKml(network, result)), { name: "a.kml" });
  assert.equal(again.content.polygons[0].name, NAME);
});

test("the CSV of a field ends with the name, as text, and the place", () => {
  const [header, first] = text(writeCsv(network, result)).split("\n");
  assert.equal(header, "step,time,robot,x,y,yaw,name,lon,lat");
  assert.match(first, /,'=ada,-71\.\d{1,7},42\.\d{1,7}$/);
});

test("a plan with no place on the Earth is refused", () => {
  for (const write of [writeGeoJson, writeKml])
    assert.throws(() => write(drawnMap([".."]), { positions: [["0,0"]] }), /needs a field/);
});
