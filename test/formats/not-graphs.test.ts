import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefused, read } from "./reading.ts";

const NOT_GRAPHS = [
  ["corners", "g.csv", "lat,lon\n52.1,5.1\n52.1,5.2\n52.2,5.2\n", /look like points/],
  ["named points", "g.csv", "name;Longitude;Latitude\ngate;5,1;52,1\nbarn;5,2;52,1\n", /look like points/],
  ["cells", "g.csv", "x,y\n1,2\n2,3\n3,1\n", /look like points/],
  ["a table of waypoints", "g.csv", "step,robot,x (m),y (m)\n0,0,1,2\n0,1,2,2\n1,0,2,2\n", /look like points/],
  ["segments", "g.csv", "x1,y1,x2,y2\n0,0,5,0\n5,0,5,3\n", /look like points/],
  ["points with no header", "g.txt", "5.1 52.1\n5.2 52.1\n5.2 52.2\n", /look like points/],
  ["numbered points", "g.txt", "1 565.5 575.0\n2 25.1 185.0\n3 345.2 750.0\n", /look like points/],
  ["cells' centres", "g.txt", "0.5,0.5\n0.5,1.5\n1.5,1.5\n", /look like points/],
  ["points in JSON", "g.json", "[[5.1, 52.1], [5.2, 52.1]]", /look like points/],
  [
    "YAML settings",
    "g.mcpp",
    "map: shed\nroot: [[0, 0], [2, 0]]\nweighted: False\nincomplete: False\n",
    /settings.*`format`/,
  ],
  ["nested settings", "g.txt", "robot:\n  radius: 0.2\n  speed: 1\nsensor:\n  range: 1\n", /settings/],
  ["INI settings", "g.ini", "[robot]\nradius = 0.2\nspeed = 1\nrange = 1\n", /settings/],
  ["settings in pairs", "g.cfg", "radius 0.2\nspeed 1\nmode fast\nname rover\n", /settings/],
  [
    "prose",
    "g.txt",
    "The robots start in the hall.\nThe hall has two doors and a lift.\nhall doors stay open all day\n",
    /`format`/,
  ],
  ["a mesh", "g.txt", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n", /mesh/],
  ["a drawing", "g.svg", '<svg width="9" height="9">\n<g />\n</svg>\n', /XML with the root <svg>/],
  ["a saved web page", "g.graphml", "\n<!DOCTYPE html>\n<html></html>", /web page/],
  ["a pointer of Git LFS", "g.pgm", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", /Git LFS/],
  ["a NumPy array", "g.mat", Buffer.from("\x93NUMPY\x01\0", "latin1"), /NumPy/],
  ["a mission", "g.waypoints", "QGC WPL 110\n0\t1\t0\t16\n", /a mission/],
  ["a table of polygons", "g.csv", 'WKT,name\n"POLYGON ((0 0,1 0,1 1))",a\n', /table with polygons/],
  ["other YAML", "g.yaml", "agents:\n  - start: [0, 0]\n", /not a ROS map/],
  ["JSON lines", "g.json", '{"edges": [[1, 2]]}\n{"edges": [[1, 3]]}\n', /g\.json:2: a second JSON document/],
  ["a list of graphs", "g.json", '[{"edges": [[1, 2]]}]', /list of graphs/],
];

for (const [what, name, content, message] of NOT_GRAPHS) {
  test(`a file of ${what} is refused for what it is`, () => assertRefused(name, content, message));
}

test("edges that resemble those are still read", async () => {
  const links = async (...args) => (await read(...args)).links;
  assert.deepEqual(await links("g.txt", "1 2\n3 4\n5 6\n"), ["1~2", "3~4", "5~6"]);
  assert.deepEqual(await links("g.txt", "Ann Cy\nDi Cy\nEd Bob\n"), ["Ann~Cy", "Bob~Ed", "Cy~Di"]);
  assert.deepEqual(await links("g.txt", "1.1 2.1 {}\n"), ["1.1~2.1"]);
  assert.deepEqual(await links("g.txt", "1.1e+01 1.2e+01 by the old mill\n"), ["1.1e+01~1.2e+01"]);
  assert.deepEqual(await links("g.txt", "hub: gate hall\n"), ["gate~hub", "hall~hub"]);
  assert.deepEqual(await links("g.txt", "Ann pear\nBob pear\nBob plum\n"), ["Ann~pear", "Bob~pear", "Bob~plum"]);
  assert.deepEqual(await links("g.txt", "x y\ny z\nz x\n"), ["x~y", "x~z", "y~z"]);
  assert.deepEqual(await links("g.edges", "1.1 2.1\n1.2 2.1\n"), ["1.1~2.1", "1.2~2.1"]);
  assert.deepEqual(await links("g.txt", "5.1 52.1\n5.2 52.1\n", { format: "edgelist" }), ["5.1~52.1", "5.2~52.1"]);
  const rooms = await read("g.txt", "1.1 1.2\n1.2 1.3\n");
  assert.deepEqual(rooms.links, ["1.1~1.2", "1.2~1.3"]);
  assert.match((await read("g.csv", "from,to,x1,y1,x2,y2\na,b,0,0,1,1\n")).said, /Ignored the columns of coordinates/);
});
