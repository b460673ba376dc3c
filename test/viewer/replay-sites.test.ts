// The replay of a plan on a fitted roadmap.
import assert from "node:assert/strict";
import { plan, readGraph, readGraphFile, writeReplay } from "../../src/index.ts";
import { percent } from "../../src/site/ground/units.ts";
import { LIGHT } from "../../src/viewer/palette.ts";
import { openMap } from "../support/graphs.ts";
import { browserTest, expectText, findColour } from "./chromium.ts";

const office = await readGraphFile("examples/office.yaml");
const TEAM = {
  agents: 2,
  names: ["ada", "bob"],
  robotRadius: 0.22,
  start: [1.2, -0.5],
  iterations: 100_000,
  threads: 1,
};
/** Ground is tinted by the map's free pixels, which are nearly white. */
const TINT = 1;
const STILL = { reducedMotion: "reduce" };

browserTest("the replay's share is the command's, swept or seen, also after a replan", async (open) => {
  const swept = await plan(office, { ...TEAM, toolWidth: 0.65 });
  const rest = await plan(office, { from: swept, at: 100, lost: ["bob"], iterations: 50_000, threads: 1 });
  for (const result of [swept, rest, await plan(office, { ...TEAM, sensorRange: 4 })]) {
    const page = await open(writeReplay(office, result), STILL);
    const before = await findColour(page, LIGHT.visited, TINT);
    await page.keyboard.press("End");
    await expectText(page, "#covered", percent(result.coverage.share));
    const { count } = await findColour(page, LIGHT.visited, TINT);
    assert.ok(count > 1.2 * before.count, `${before.count} pixels, and then ${count}`);
    assert.ok((await findColour(page, LIGHT.missed, TINT)).count > 0);
    assert.deepEqual([await page.isVisible("#steps"), await page.isVisible("#gap")], [false, false]);
  }
});

browserTest(
  "it shows sorties, charges and all routes, and has tips for the keyboard, on the smallest phone",
  async (open) => {
    const keepOut = [
      [
        [
          [8, -0.2],
          [9.2, -0.2],
          [9.2, 1],
          [8, 1],
        ],
      ],
    ];
    const result = await plan(office, { ...TEAM, toolWidth: 0.65, endurance: 400, recharge: 3600, keepOut });
    const page = await open(writeReplay(office, result), { ...STILL, viewport: { width: 320, height: 700 } });
    await expectText(page, "#charges", /^Sortie 1 of \d\. Charge: ada 100%, bob 100%$/);
    await expectText(page, "#position", /^0:00:00 of \d:\d\d:\d\d h$/);
    await page.keyboard.press("i");
    await expectText(page, "#tip", /^At 8\.\d+,0\.\d+ m.*Keep-out$/);
    const drawn = () => page.evaluate(() => document.querySelector("canvas").toDataURL().length);
    const without = await drawn();
    await page.getByRole("button", { name: "Show all routes" }).click();
    await findColour(page, LIGHT.visited, TINT);
    assert.ok((await drawn()) > 1.2 * without);
    const boxes = await page
      .locator("#figures dd:visible, button:visible")
      .evaluateAll((all) => all.map((each) => [each.tagName, each.getBoundingClientRect().toJSON()]));
    for (const [tag, { right, width, height }] of boxes)
      assert.ok(right <= 320 && (tag === "DD" || Math.min(width, height) >= 44));
  },
);

browserTest(
  "switching between minutes and steps keeps the moment, and a graph in degrees gives its places so",
  async (open) => {
    const map = openMap(6, 6);
    const page = await open(
      writeReplay(map, await plan(map, { agents: 1, turnTime: 9, timeLimitMs: 0, threads: 1 })),
      STILL,
    );
    await page.selectOption("#clock", "steps");
    for (let step = 0; step < 7; step++) await page.click("#forward");
    const covered = await expectText(page, "#covered", "22.2%");
    await page.selectOption("#clock", "seconds");
    await expectText(page, "#position", /^0:[12]\d of/);
    await page.selectOption("#clock", "steps");
    await expectText(page, "#position", "Step 7 of 35");
    assert.equal(await page.textContent("#covered"), covered);

    const nodes = [0, 1, 2].map((id) => ({ id, lon: 9.5 + id / 100, lat: 51.2 + id / 100 }));
    const streets = await readGraph(
      JSON.stringify({ nodes, links: [0, 1].map((source) => ({ source, target: source + 1 })) }),
    );
    const second = await open(
      writeReplay(streets, await plan(streets, { agents: 1, timeLimitMs: 0, threads: 1 })),
      STILL,
    );
    await second.keyboard.press("i");
    await expectText(second, "#tip", /At 9\.51,51\.21\d* \(lon,lat\)/);
  },
);
