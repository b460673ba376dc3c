import assert from "node:assert/strict";
import { test } from "node:test";
import { targetsIn } from "../../src/cli/targets.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { openMap } from "../support/graphs.ts";

const read = (text, content = openMap(2, 2)) => targetsIn({ name: "t.csv", lines: text.split("\n") }, content);

test("points are read from a bare list, or from the columns that a header names", () => {
  for (const text of [
    "1.5,-2\n\n# the door\n3 4\n",
    'vertex\n"1.5,-2"\n(3, 4),',
    'Survey of 2026,,\nname,Y,X\n"hall, east",-2,1.5\n,,\ndoor,4,3',
    "x (m);y (m)\n1,5;-2\n3;4",
    "x  y\n 1.5  -2\n3 4",
  ]) {
    assert.deepEqual(read(text), ["1.5,-2", "3,4"]);
  }
});

test("on a field, the columns may be named by longitude and latitude, in either order", () => {
  assert.deepEqual(read("name,Lat,Lon\ngate,52.1,5.2", { kind: "field" }), ["5.2,52.1"]);
});

test("a row that is no point is refused with its line, never dropped", () => {
  for (const text of ["x,y\n#REF!,1", "x,y\n1,", "1,2\n1,2,3", "1,2\nhall"]) {
    assert.throws(() => read(text), /t\.csv:2: .*is not a point/);
  }
  assert.throws(() => read("x,y\n"), /lists no target/);
});

test("an id is a target even where it looks like a header or a comment", () => {
  const graph = toNetwork({ edges: [["id", "#1"]], vertices: ['a "b"'] });
  assert.deepEqual(read('id\n#1\n# no more\n"a ""b"""', graph), ["id", "#1", 'a "b"']);
});
