import assert from "node:assert/strict";
import { test } from "node:test";
import { readGraph } from "../../src/formats/read.ts";
import { prepareMission } from "../../src/index.ts";
import { pgm } from "../formats/images.ts";

/** Square walls at these distances from the image's border, on white. */
async function warningsOf(walls, settings = {}) {
  const depth = (i) => Math.min(i % 60, 59 - (i % 60), Math.floor(i / 60), 59 - Math.floor(i / 60));
  const image = await readGraph(
    pgm(
      60,
      Array.from({ length: 3600 }, (_, i) => (walls.includes(depth(i)) ? 0 : 254)),
    ),
  );
  const { warnings } = prepareMission(image, { agents: 1, resolution: 0.1, cell: 0.3, robotRadius: 0.1, ...settings });
  return warnings.filter((warning) => warning.includes("outside a building"));
}

test("a plan of the ground round a building brings a warning, also within a drawing's frame", async () => {
  assert.match((await warningsOf([26]))[0], /along the border/);
  assert.match((await warningsOf([0, 16]))[0], /all round [\d.]+ m² of free ground/);
});

test("a plan inside walls, or of an image with none, brings no such warning", async () => {
  assert.deepEqual(await warningsOf([16], { start: [[3, 3]] }), []);
  assert.deepEqual(await warningsOf([0]), []);
  assert.deepEqual(await warningsOf([1]), []);
  assert.deepEqual(await warningsOf([]), []);
});
