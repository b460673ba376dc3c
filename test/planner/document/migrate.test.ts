// Each `INPUT.vN.json` was saved by the release that wrote version N, and `.csv` beside it is that release's export.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import * as v from "valibot";
import { readAny } from "../../../src/formats/read.ts";
import { networkOfPlan, plan, verify, writeCsv, writeReplay } from "../../../src/index.ts";
import { adoptPlan } from "../../../src/planner/document/adopt.ts";
import { planSchema, VERSION } from "../../../src/planner/document/schema.ts";
import { openPlan } from "../../../src/planner/job.ts";

const read = (name) => readFileSync(`test/fixtures/plans/${name}`);
const files = readdirSync("test/fixtures/plans").filter((name) => /\.v\d+\.json$/.test(name));
const withoutTimes = (csv) => csv.replace(/^(\d+),[\d.]+,(?=.*,.*,)/gm, "$1,");

async function fixture(file) {
  const name = file.replace(/\.v\d+\.json$/, "");
  return [await readAny(read(name), { name, openSibling: read }), JSON.parse(read(file))];
}

test("there is a saved plan of every format version", () => {
  const versions = new Set(files.map((file) => JSON.parse(read(file)).version));
  assert.deepEqual(
    [...versions].sort(),
    Array.from({ length: VERSION }, (_, i) => i + 1),
  );
});

for (const file of files) {
  test(`${file} opens whole, gives the same routes, and can be gone on from`, async () => {
    const [input, saved] = await fixture(file);
    assert.deepEqual(
      [verify(input, saved).fault, verify(networkOfPlan(input, saved.map), saved).valid],
      [undefined, true],
    );
    const opened = adoptPlan(openPlan(input, saved));
    assert.deepEqual(v.parse(planSchema, opened), JSON.parse(JSON.stringify(opened)));
    for (const field of ["positions", "names", "lowerBound", "algorithm", "graph", "teamMoves"]) {
      assert.deepEqual(opened[field], saved[field], field);
    }
    const [now, then] = [[...writeCsv(input, saved)].join(""), String(read(file.replace(/json$/, "csv")))];
    if (saved.duration)
      assert.deepEqual([now, opened.duration, opened.durationBound], [then, saved.duration, saved.durationBound]);
    else assert.equal(withoutTimes(now), withoutTimes(then));
    assert.ok([...writeReplay(input, saved)].length > 0);
    assert.ok((await plan(input, { from: saved, timeLimitMs: 0 })).lowerBound >= saved.lowerBound);
  });
}

test("an old range on a site becomes what its radios had to reach, and an edited bound stays edited", async () => {
  const [input, saved] = await fixture("grey.yaml.v2.json");
  const { rules, radioRange, map } = openPlan(input, saved).plan;
  assert.deepEqual([saved.rules.range, rules.range, radioRange, map.blockedGreys], [3, 2.5, 2.5, [205, 205]]);
  assert.match(adoptPlan(openPlan(input, { ...saved, lowerBound: saved.lowerBound + 1 })).warnings.join(), /dropped/);
});

test("a bound with no checksum says so wherever it goes, and a plan that only a note calls resumed is so", async () => {
  const [input, saved] = await fixture("floor.pgm.v1.json");
  const { plan: opened } = openPlan(input, { ...saved, notes: ["Step 0 is step 4 of the earlier plan."] });
  assert.deepEqual([opened.boundMethod, opened.resumedAt, opened.covered.length], ["counting, unchecked", 4, 8]);
  assert.match(opened.warnings.join(), /taken as written/);
});
