// What a field's file holds beside one plain polygon.
import assert from "node:assert/strict";
import { test } from "node:test";
import { strToU8, zipSync } from "fflate";
import { plan, readArea, readField, verify, waypoints, writeCsv, writeGeoJson } from "../../src/index.ts";
import { fieldAt, rectangle } from "./drawn-field.ts";
import { isInRing, ringClearance } from "./pixel-judge.ts";

const { toDegrees, toMetres } = fieldAt([9.5, 51.2], 0, [rectangle(0, 0, 1, 1)]);
const closed = (ring) => [...ring, ring[0]].map(toDegrees);
const latLon = (ring) => ring.map((point) => toDegrees(point).toReversed());
const feature = (type, coordinates, properties) => ({ type: "Feature", properties, geometry: { type, coordinates } });
const polygon = (ring, properties) => feature("Polygon", [closed(ring)], properties);
const geoJson = (...features) => JSON.stringify({ type: "FeatureCollection", features });

/** The plan, and its moves in the metres of the drawing. */
async function planned(text, options, reading) {
  const field = await readField(text, reading);
  const result = await plan(field, { agents: 1, cell: 10, iterations: 30_000, threads: 1, ...options });
  assert.equal(verify(field, JSON.parse(JSON.stringify(result))).fault, undefined);
  const steps = Array.from(waypoints(field, result), ({ poses }) =>
    poses.map(({ x, y, lon, lat }) => (lon ? toMetres([lon, lat]) : [x, y])),
  );
  return {
    field,
    result,
    moves: steps.flatMap((team, step) => team.map((to, robot) => [(steps[step - 1] ?? team)[robot], to])),
  };
}

const avoids = (moves, ring) => moves.every((move) => !isInRing(ring, move[0]) && ringClearance([ring], ...move) > 1.9);

test("polygons that touch, overlap or all but touch are one field, and those apart are not", async () => {
  for (const [left, area] of [
    [100, 12_000],
    [80, 12_000],
    [100.03, 12_000],
    [105, 6000],
  ]) {
    const { result } = await planned(geoJson(polygon(rectangle(0, 0, 100, 60)), polygon(rectangle(left, 0, 200, 60))));
    assert.ok(Math.abs(result.coverage.reachableArea / area - 1) < 0.01, `${left}: ${result.coverage.reachableArea}`);
  }
});

test("a polygon inside the field is kept out of, unless it is typed a zone or the start is in it", async () => {
  const [lawn, tree] = [rectangle(0, 0, 100, 60), rectangle(30, 20, 60, 40)];
  for (const type of [undefined, "exclusion"])
    assert.ok(avoids((await planned(geoJson(polygon(tree, { type }), polygon(lawn)))).moves, tree));
  assert.ok(!avoids((await planned(geoJson(polygon(tree, { type: "zone" }), polygon(lawn)))).moves, tree));
  const start = toDegrees([45, 30]);
  assert.ok((await planned(geoJson(polygon(tree), polygon(lawn)), { start })).result.coverage.freeArea < 610);
  await assert.rejects(
    planned(geoJson(polygon(tree, { type: "exclusion" }), polygon(lawn)), { start }),
    /is in a keep-out/,
  );
});

test("an inclusion fence holds the routes and the pads", async () => {
  const fence = rectangle(-8, -8, 70, 80);
  const text = JSON.stringify({
    fileType: "Plan",
    geoFence: { polygons: [{ inclusion: true, polygon: latLon(fence) }] },
    mission: {
      plannedHomePosition: latLon([[-5, -5]])[0],
      items: [{ complexItemType: "survey", polygon: latLon(rectangle(0, 0, 100, 60)) }],
    },
  });
  const { moves, result } = await planned(text, { agents: 4 });
  assert.ok(moves.every((move) => isInRing(fence, move[0]) && ringClearance([fence], ...move) > 1.9));
  assert.match(result.notes.join(), /fence cuts off part/);
  await assert.rejects(planned(text, { start: toDegrees([90, 30]) }), /outside the inclusion fence/);
});

test("ISOXML, also zipped and in parts, a .poly and a closed line give the same boundary", async () => {
  const [outline, pond] = [rectangle(0, 0, 100, 60), rectangle(30, 20, 60, 40)];
  const line = (type, ring) =>
    `<LSG A="${type}">${latLon(ring)
      .map(([lat, lon]) => `<PNT A="2" C="${lat}" D="${lon}"/>`)
      .join("")}</LSG>`;
  const partfield = `<PFD A="PFD1" C="Top"><PLN A="1">${line(1, outline)}</PLN><PLN A="3">${line(1, pond)}</PLN></PFD>`;
  const tasks = (body) => `<?xml version="1.0"?>\n<ISO11783_TaskData VersionMajor="4">${body}</ISO11783_TaskData>`;
  const zipped = zipSync({
    "TASKDATA/TASKDATA.XML": strToU8(tasks('<XFR A="PFD00001" B="1"/>')),
    "TASKDATA/PFD00001.XML": strToU8(`<XFC>${partfield}</XFC>`),
  });
  const poly = `#saved by Mission Planner\r\n${latLon(outline)
    .map((point) => point.join(" "))
    .join("\r\n")}`;
  const files = [
    tasks(partfield),
    zipped,
    poly,
    poly.replaceAll(".", ","),
    geoJson(feature("LineString", closed(outline))),
  ];
  for (const file of files)
    assert.deepEqual((await readField(file)).content.polygons[0].outline, outline.map(toDegrees));
  assert.ok(avoids((await planned(zipped)).moves, pond));
});

test("under the local system, places, areas and outputs are the file's own metres", async () => {
  const [yard, bed] = [rectangle(1000, -500, 1100, -440), rectangle(1030, -480, 1060, -460)];
  const wkt = (ring) => `POLYGON ((${[...ring, ring[0]].map((point) => point.join(" "))}))`;
  const { content } = await readField(wkt(yard), { crs: "local" });
  const keepOut = [await readArea(wkt(bed), {}, content)];
  const { field, result, moves } = await planned(wkt(yard), { start: [1005, -495], keepOut }, { crs: "local" });
  assert.ok(avoids(moves, bed) && moves.every(([from]) => isInRing(yard, from)));
  assert.match([...writeCsv(field, result)].join(""), /^step,time,robot,x,y,yaw\n0,0,0,1005,-495,/);
  assert.throws(() => writeGeoJson(field, result), /no place on the Earth/);
});

test("a field's system reaches an area that names none, unless that lies on the field as degrees", async () => {
  const { content } = await readField("POLYGON((500000 5670000,500200 5670000,500200 5670100))", { crs: "EPSG:32632" });
  for (const point of ["500080 5670040", "9.001145 51.18179"]) {
    const [{ centre }] = (await readArea(`POINT (${point})`, {}, content)).content.discs;
    assert.ok(Math.hypot(centre[0] - 9.001145, centre[1] - 51.18179) < 1e-4);
  }
});
