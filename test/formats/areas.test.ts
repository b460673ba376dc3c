import assert from "node:assert/strict";
import { test } from "node:test";
import { zipSync } from "fflate";
import { readArea, readField } from "../../src/formats/read.ts";
import { dbf, pointShp, shp } from "./shapefiles.ts";

const pointsOf = (text) => text.split(",").map((point) => point.split(" ").map(Number));
const BOX = pointsOf("0 0,1 0,1 1");
const WALLS = [pointsOf("5 0,5 4"), pointsOf("6 0,6 1,7 1")];
const area = async (file, frame = "map") => (await readArea(file, {}, frame)).content;
const feature = (type, coordinates, properties = null) => ({ properties, geometry: { type, coordinates } });
const geoJson = (...features) => JSON.stringify({ features });
const coordinates = (points) => `<coordinates>${points.join(" ")}</coordinates>`;
const kml = (data) => `<kml><Placemark><MultiGeometry>
  <Polygon><outerBoundaryIs><LinearRing>${coordinates(BOX)}</LinearRing></outerBoundaryIs></Polygon>
  <LineString>${coordinates(WALLS[0])}</LineString>
  <gx:Track>${WALLS[1].map(([x, y]) => `<gx:coord>${x} ${y} 0</gx:coord>`).join("")}</gx:Track></MultiGeometry></Placemark>
  <Placemark><Point>${coordinates(["2,3"])}</Point><ExtendedData>${data}</ExtendedData></Placemark>
  <Placemark><Point>${coordinates(["4,4,9"])}</Point></Placemark></kml>`;

test("an area holds the lines and points of every format, with their radii", async () => {
  const files = [
    geoJson(
      feature("Polygon", [BOX]),
      feature("MultiLineString", WALLS),
      { properties: { RADIUS: "0.5" }, geometry: { geometries: [{ type: "MultiPoint", coordinates: [[2, 3]] }] } },
      feature("Point", [4, 4, 9], { radius: null }),
    ),
    kml('<Data name="Radius"><value> 0.5 </value></Data>'),
    kml('<SchemaData><SimpleData name="radius">0.5</SimpleData></SchemaData>'),
    zipSync({
      "a.shp": shp([[BOX]]),
      "b.shp": shp([WALLS], 3),
      "c.shp": pointShp(pointsOf("2 3,4 4")),
      "c.dbf": dbf(["0.5", ""], "RADIUS"),
    }),
  ];
  const discs = pointsOf("2 3,4 4").map((centre, i) => ({ centre, radius: [0.5, 0][i] }));
  for (const file of files) {
    assert.deepEqual(await area(file), {
      kind: "polygons",
      polygons: [{ outline: BOX, holes: [] }],
      lines: WALLS,
      discs,
    });
    assert.match((await readField(file)).notes.join(), /Ignored 4 points and lines/);
  }
});

test("lines or points alone are an area, and a flat polygon is a line", async () => {
  assert.deepEqual((await area("MULTILINESTRING Z ((5 0 1, 5 4 1), (6 0 1, 6 1 1, 7 1 1))")).lines, WALLS);
  const { polygons, discs } = await area(
    "POINT(1 2)\nGEOMETRYCOLLECTION(MULTIPOINT(3 4, (5 6)), POINT EMPTY, LINESTRING(7 8, 7 8))",
  );
  assert.deepEqual([polygons, discs.map(({ centre }) => centre)], [[], pointsOf("1 2,3 4,5 6,7 8")]);
  assert.deepEqual((await area("POLYGON((5 0, 5 4, 5 0))")).lines, [pointsOf("5 0,5 4,5 0")]);
});

test("lines and points are projected as polygons are", async () => {
  const { lines, discs } = await area("SRID=32633;LINESTRING(500000 0, 500000 9) POINT(500000 0)", "degrees");
  for (const point of [lines[0][0], discs[0].centre])
    assert.deepEqual(
      point.map((value) => value.toFixed(6)),
      ["15.000000", "0.000000"],
    );
});

test("an area that cannot be read whole is refused", async () => {
  const fence = { polygons: [true, false].map((inclusion) => ({ inclusion, polygon: BOX })) };
  const files = [
    ...[-1, "wide", true, [2]].map((radius) => [
      geoJson(feature("Point", [1, 2], { radius })),
      /radius of the point 1,2/,
    ]),
    [geoJson(feature("LineString", WALLS[0], { radius: 1 })), /line from 5,0 has a radius/],
    [geoJson(), /a polygon, a line or a point/],
    ["POLYGON((0 0, 1 0, 1 1), (5 5, 6 5, 6 6))", /outside its polygon/],
    [kml("").replace("<kml>", "<kml><NetworkLink/>"), /1 link to other files/],
    [pointShp([[1, 2]]), /\.dbf file/],
    [JSON.stringify({ fileType: "Plan", geoFence: fence }), /no-fly zones/],
  ];
  for (const [file, message] of files) await assert.rejects(area(file), message);
});
