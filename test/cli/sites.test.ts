import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { folderWith, succeeds } from "../support/cli.ts";

const NOW = "--time 0 --threads 1";
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const column = (csv, index) =>
  csv
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((row) => Number(row.split(",")[index]));

test("a plan records its field's coordinate system, so no later command needs it again", async () => {
  const folder = folderWith({ "f.wkt": "POLYGON((500000 5300000,500100 5300000,500100 5300060,500000 5300060))" });
  await succeeds(folder, `plan f.wkt -k 2 --cell 20 --range 60 --crs EPSG:32633 ${NOW} --out p.json`);
  await succeeds(folder, `plan f.wkt --from p.json --at 2 ${NOW} --out rest.json`);
  await succeeds(folder, "verify f.wkt rest.json");
  const exported = await succeeds(folder, "export f.wkt rest.json --out r.csv");
  assert.match(exported, /^Swept +9[7-9].*Step 0 is step 2 of the earlier plan/ms);
  assert.equal(JSON.parse(read(folder, "rest.json")).map.field.crs, "EPSG:32633");
  // The zone's central meridian is 15 degrees east.
  assert.ok(Math.abs(column(read(folder, "r.csv"), 6)[0] - 15) < 0.002);
});

test("the moves on a Nav2 route graph are timed by their lengths", async () => {
  const points = [
    [0, 0],
    [10, 0],
    [10, 1],
    [10, 21],
  ];
  const features = [
    ...points.map((coordinates, id) => ({ properties: { id }, geometry: { type: "Point", coordinates } })),
    ...[0, 1, 2].map((startid) => ({ properties: { id: 10 + startid, startid, endid: startid + 1 } })),
  ];
  const folder = folderWith({ "g.geojson": JSON.stringify({ type: "FeatureCollection", features }) });
  const plan = `plan g.geojson -k 1 --start 0 --speed 0.5 ${NOW}`;
  await succeeds(folder, `${plan} --out r.csv`);
  assert.deepEqual(column(read(folder, "r.csv"), 1), [0, 20, 22, 62]);
  await succeeds(folder, `${plan} --turn-time 3 --out p.json`);
  await succeeds(folder, "export g.geojson p.json --out r.csv --out r.svg");
  assert.deepEqual(column(read(folder, "r.csv"), 1), [0, 20, 25, 65]);
  assert.match(read(folder, "r.svg"), /speed 0\.5 m\/s/);
});
