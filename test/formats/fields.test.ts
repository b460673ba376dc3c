import assert from "node:assert/strict";
import { test } from "node:test";
import { zipSync } from "fflate";
import geodesic from "geographiclib-geodesic";
import { InputError } from "../../src/base/input-error.ts";
import { Random } from "../../src/base/random.ts";
import { readAny, readArea, readField } from "../../src/formats/read.ts";
import { groundArea } from "../../src/site/ground/polygons.ts";
import { read } from "./reading.ts";
import { dbf, shp } from "./shapefiles.ts";

const square = (x, y, side) => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
];
const closed = (ring) => [...ring, ring[0]];
const OUTLINE = square(10, 50, 0.5);
const HOLE = square(10.125, 50.125, 0.125).reverse();

const geoJson = (rings, more = {}) => JSON.stringify({ type: "Polygon", coordinates: rings, ...more });
const wkt = (rings) => `(${rings.map((ring) => `(${ring.map((point) => point.join(" "))})`)})`;
const kmlRing = (ring) =>
  `<LinearRing><coordinates>\n${ring.map((point) => `${point.join(", ")},0`).join("\n")}</coordinates></LinearRing>`;
const KML =
  '<kml xmlns="http://earth.google.com/kml/2.1"><Folder><name>Farm</name><Placemark><name>Top</name><MultiGeometry>' +
  `<Polygon><innerBoundaryIs>${kmlRing(HOLE)}</innerBoundaryIs><outerBoundaryIs>${kmlRing(closed(OUTLINE))}</outerBoundaryIs>` +
  "</Polygon></MultiGeometry></Placemark></Folder></kml>";
const SHP = shp([[closed(HOLE.toReversed()), closed(OUTLINE.toReversed())], null]);
const crs = (name) => ({ crs: { type: "name", properties: { name } } });
const prj = (datum, axis) =>
  `GEOGCS["G",DATUM["${datum}",SPHEROID["S",${axis},298.25]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]]`;

function assertRefused(content, message, options = {}) {
  return assert.rejects(
    readField(content, options),
    (error) => error instanceof InputError && message.test(error.message),
  );
}

test("every format gives the same polygon, whatever its winding and closing", async () => {
  const named = [
    JSON.stringify({
      features: [{ geometry: null }, { properties: { Name: "Top" }, geometry: JSON.parse(geoJson([OUTLINE, HOLE])) }],
    }),
    KML,
    zipSync({ "__MACOSX/._a.kml": Buffer.from("junk"), "files/a.KML": Buffer.from(KML) }),
    zipSync({ "doc.kml": Buffer.from("<kml><NetworkLink/></kml>"), "layers/a.kml": Buffer.from(KML) }),
    zipSync({ "a/F.SHP": SHP, "a/f.dbf": dbf(["Top", "None"]) }),
  ];
  const bare = [
    geoJson([closed(OUTLINE).reverse(), HOLE.flatMap((point) => [point, [...point, 7]]).reverse()]),
    `polygon ${wkt([OUTLINE, HOLE])}`,
    `SRID=4326;GEOMETRYCOLLECTION(POINT Z (1 2 3), POLYGON EMPTY, MULTIPOLYGON Z (${wkt([OUTLINE.map((p) => [...p, 9]), HOLE])}))`,
    SHP,
  ];
  const fromLeast = (ring) =>
    ring.map((_, i) => ring[(i + ring.map(String).indexOf(ring.map(String).sort()[0])) % ring.length]);
  for (const file of [...named, ...bare]) {
    const { polygons } = (await readField(file)).content;
    const found = polygons.map(({ outline, holes, name }) => [name, fromLeast(outline), holes.map(fromLeast)]);
    assert.deepEqual(found, [[named.includes(file) ? "Top" : undefined, OUTLINE, [fromLeast(HOLE)]]]);
  }
});

test("areas are geodesic, across the antimeridian too", async () => {
  for (const ring of [
    square(10, -50, 0.01),
    [
      [179.99, 70],
      [-179.99, 70],
      [-179.99, 70.01],
    ],
  ]) {
    const judge = geodesic.Geodesic.WGS84.Polygon(false);
    for (const [lon, lat] of ring) judge.AddPoint(lat, lon);
    const [polygon] = (await readField(geoJson([ring]))).content.polygons;
    assert.deepEqual(polygon.outline, ring);
    assert.ok(Math.abs(groundArea(polygon) / judge.Compute(false, true).area - 1) < 1e-3);
  }
});

test("projected numbers come out in degrees, by the file's system or the option's", async () => {
  const ring = square(500_000, 0, 100);
  const cornerOf = async (...args) =>
    (await readField(...args)).content.polygons[0].outline[0].map((v) => Math.round(v * 1e7) / 1e7 + 0);
  assert.deepEqual(await cornerOf(geoJson([ring], crs("urn:ogc:def:crs:EPSG::25833"))), [15, 0]);
  assert.deepEqual(await cornerOf(`SRID=28354;POLYGON${wkt([square(500_000, 1e7, 100)])}`), [141, 0]);
  assert.deepEqual(await cornerOf(geoJson([ring]), { crs: "epsg:32631" }), [3, 0]);
  const openSibling = (path) => (path === "f.PRJ" ? Buffer.from("+proj=utm +zone=32") : assert.fail("absent"));
  assert.deepEqual(await cornerOf(shp([[ring]]), { name: "maps/f.shp", openSibling }), [9, 0]);
});

test("a coordinate system that is missing, unknown or old is refused with the mend", async () => {
  await assertRefused(geoJson([square(500_000, 5e6, 100)]), /no projection.*`crs`/);
  await assertRefused(geoJson([square(-33, 151, 0.1)]), /latitude comes first/);
  await assertRefused(geoJson([OUTLINE], crs("EPSG:31467")), /"EPSG:31467" is unknown.*ogr2ogr/);
  for (const text of [
    prj("D_North_American_1927", 6378206.4),
    prj("D_GGRS_1987", 6378137),
    prj("D_Belge_1972", 6378388),
  ]) {
    await assertRefused(zipSync({ "f.shp": SHP, "f.prj": Buffer.from(text) }), /old datum.*towgs84/);
  }
  assert.match((await readField(geoJson([square(0, 0, 80)]))).warnings[0], /80 degrees across.*metres/);
});

test("a ring may touch itself, and may not cross itself", async () => {
  const bowTie = [
    [0, 0],
    [1, 1],
    [1, 0],
    [0, 1],
  ];
  const throughCorner = [
    [0, 0],
    [0.5, 0.5],
    [1, 1],
    [1, 0],
    [0.5, 0.5],
    [0, 1],
  ];
  for (const ring of [bowTie, throughCorner, throughCorner.toSpliced(1, 1)]) {
    await assertRefused(geoJson([ring]), /crosses itself at 0.5,0.5/);
  }
  const touching = [
    [0, 0],
    [0.5, 0.5],
    [1, 0],
    [1, 1],
    [0.5, 0.5],
    [0, 1],
  ];
  assert.deepEqual((await readField(geoJson([touching]))).warnings, []);
  const two = `POLYGON ${wkt([OUTLINE])}\nPOLYGON ${wkt([bowTie])}`;
  const { content, warnings } = await readField(two);
  assert.deepEqual(
    content.polygons.map(({ crossesAt }) => crossesAt),
    [undefined, [0.5, 0.5]],
  );
  assert.match(warnings[0], /polygon 2 crosses itself/);
  await assert.rejects(readArea(two, {}, "map"), /polygon 2 crosses itself/);
});

test("a Shapefile's hole goes to the outline around it, and not to one whose box holds it", async () => {
  const hook = [
    [1, 1],
    [1, 8],
    [8, 8],
    [8, 7],
    [2, 7],
    [2, 1],
  ];
  const cup = [
    [3, -5],
    [3, 6],
    [20, 6],
    [20, -5],
  ];
  const { polygons } = (await readArea(shp([[hook, cup, square(4, 2, 1)].map(closed)]), {}, "map")).content;
  assert.deepEqual(
    polygons.map(({ outline, holes }) => [outline.length, holes.length]),
    [
      [4, 1],
      [6, 0],
    ],
  );
});

test("a QGroundControl plan gives its survey, no-fly zones and settings", async () => {
  const latLon = (ring) => ring.map((point) => point.toReversed());
  const TransectStyleComplexItem = {
    CameraCalc: { AdjustedFootprintSide: 25, AdjustedFootprintFrontal: 18, DistanceToSurface: 50 },
  };
  const items = [
    { complexItemType: "StructureScan", polygon: [] },
    { complexItemType: "survey", polygon: latLon(OUTLINE), TransectStyleComplexItem },
  ];
  const geoFence = {
    polygons: [{ inclusion: true, polygon: latLon(HOLE) }],
    circles: [{ inclusion: false, circle: { center: [50, 10], radius: 100 } }],
  };
  const plan = (mission, fence) => JSON.stringify({ fileType: "Plan", mission, geoFence: fence });
  const { content } = await readField(plan({ items, plannedHomePosition: [50, 10, 0] }, geoFence));
  assert.deepEqual(
    [content.polygons, content.survey],
    [[{ outline: OUTLINE, holes: [] }], { spacing: 25, photoEvery: 18, altitude: 50, home: [10, 50] }],
  );
  const share = groundArea(content.keepOuts[0]) / (Math.PI * 100 ** 2);
  assert.ok(share > 1 && share < 1.03, `${share}`);
  assert.deepEqual((await readField(plan({}, geoFence))).content.polygons[0].outline, HOLE.toReversed());
  await assertRefused(plan({}), /add a Survey/);
});

test("no link in KML is followed, and no archive expands without end", async () => {
  const openSibling = () => assert.fail("a link was followed");
  await assertRefused("<kml><NetworkLink><Link><href>a.kml</href></Link></NetworkLink></kml>", /does not follow/, {
    openSibling,
  });
  await assertRefused(
    "<kml><Placemark><LineString><coordinates>1,2 3,4</coordinates></LineString></Placemark></kml>",
    /only 1 point or line/,
  );
  const bomb = Buffer.from(zipSync({ "a.kml": new Uint8Array(300_000) }, { level: 0 }));
  bomb.writeUInt32LE(300_000_000, bomb.indexOf("PK\x01\x02") + 24);
  await assertRefused(bomb, /unpacked bytes/);
  await assertRefused(zipSync({ "xl/workbook.xml": Buffer.from("<a/>") }), /workbook/);
});

test("a cut or mutated file gives a field or an input error", async () => {
  const random = new Random(6);
  const files = [geoJson([OUTLINE, HOLE], crs("EPSG:32633")), KML, `POLYGON ${wkt([OUTLINE, HOLE])}`, SHP];
  for (const file of [...files, zipSync({ "f.shp": SHP, "f.dbf": dbf(["a", "b"]) })]) {
    await assertRefused(file.slice(0, -30), /./);
    for (let round = 0; round < 150; round++) {
      const bytes = Buffer.from(file);
      bytes[random.below(bytes.length)] = [random.below(256), 0xff, 48 + random.below(10)][round % 3];
      await readAny(bytes).catch((error) => assert.ok(error instanceof InputError, error.stack));
    }
  }
});

test("a Nav2 route graph is in metres whatever its crs, and keeps its one-way edges", async () => {
  const point = (id, coordinates) => ({ properties: { id }, geometry: { type: "Point", coordinates } });
  const edge = (startid, endid) => ({ properties: { id: 9, startid, endid }, geometry: { type: "MultiLineString" } });
  const graph = (...edges) =>
    JSON.stringify({ ...crs("EPSG:3857"), features: [...edges, point(0, [1, 2]), point(1, [4, 6]), point(5, [4, 0])] });
  const { format, network, links, said } = await read("g.geojson", graph(edge(0, 1), edge(1, 0), edge(5, 1)));
  assert.deepEqual(
    [format, links, [...network.coordinates], network.unit],
    ["route-graph", ["0~1", "1~5"], [1, 2, 4, 6, 4, 0], "m"],
  );
  assert.deepEqual([Array.from(network.oneWay, (v) => network.names.idOf(v)), said], [[5, 1], ""]);
  assert.equal((await read("g.geojson", graph(edge(0, 1), edge(1, 0)))).network.oneWay, undefined);
  await assert.rejects(read("g.geojson", graph(edge(0, 7))), /id of a Point at features\[0\].properties.endid/);
});
