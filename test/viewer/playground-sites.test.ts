// The playground's rules, areas and fields.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { readField } from "../../src/index.ts";
import { LIGHT } from "../../src/viewer/palette.ts";
import { browserTest, expectText, findColour } from "./chromium.ts";
import {
  assertValidDownload,
  download,
  drag,
  openFile,
  openPlayground,
  planOn,
  ROOMS,
  within,
} from "./playground-driver.ts";
import { FIELD } from "./scenes.ts";

browserTest("contact, a base, ends and a turn time reach the plan", async (open) => {
  const page = await openPlayground(open);
  await openFile(page, "rooms.map", ROOMS);
  await page.getByText("More rules").click();
  await page.getByLabel("Contact").selectOption("straight");
  await planOn(page, { agents: 2, range: 5.5, base: "4,1", end: "8,4" });
  const { rules } = await assertValidDownload(page, ROOMS);
  assert.deepEqual([rules.contact, rules.range, rules.base, rules.end], ["straight", 5.5, "4,1", ["8,4"]]);
  assert.ok((await findColour(page, LIGHT.base)).count > 0);

  await page.getByLabel("Return each").check();
  await page.click("#plan");
  await expectText(page, "#error", /^“End” and “Return each” both say/);
  await planOn(page, { end: "", base: "", turnTime: 1.5, speed: 2 });
  const timed = await assertValidDownload(page, ROOMS);
  assert.deepEqual([timed.rules.returnEach, timed.rules.turnTime, timed.rules.speed], [true, 1.5, 2]);
  await expectText(page, "#position", /^\d:\d\d of \d:\d\d min$/);
});

browserTest("keep-outs and zones are drawn, planned, saved and erased", async (open) => {
  const page = await openPlayground(open);
  await page.getByLabel("Example").selectOption("A robot's map of an office");
  const cellCount = async () => Number((await expectText(page, "#subtitle", /cells of/)).split(" ")[0]);
  const all = await cellCount();
  const office = await findColour(page, LIGHT.ink);
  await page.getByLabel("Keep-out", { exact: true }).check();
  await drag(page, within(office, 0.75, 0.05), within(office, 0.95, 0.25));
  await page.locator("#key-keep-out").waitFor();
  assert.ok((await cellCount()) < all);
  await page.getByLabel("Zone", { exact: true }).check();
  for (const [x, y] of [
    [0.1, 0.1],
    [0.5, 0.1],
    [0.3, 0.9],
    [0.1, 0.1],
  ])
    await page.mouse.click(...within(office, x, y));
  await page.locator("#key-zone").waitFor();
  assert.match(
    await download(page, "Zones"),
    /^MULTIPOLYGON \(\(\((-?[\d.]+ -?[\d.]+)(, -?[\d.]+ -?[\d.]+){2}, \1\)\)\)\n$/,
  );

  await planOn(page, { agents: 2 });
  const options = { name: "office.yaml", openSibling: (name) => readFileSync(`examples/${name}`) };
  const { map, rules } = await assertValidDownload(page, readFileSync("examples/office.yaml"), options);
  assert.deepEqual([map.keepOut.length, map.zones.length], [1, 1]);
  assert.ok(rules.targets.length > 10 && rules.targets.length < all / 3);

  await page.getByLabel("Erase").check();
  await page.mouse.click(...within(await findColour(page, LIGHT.ink), 0.85, 0.15));
  await page.locator("#key-keep-out").waitFor({ state: "hidden" });
  assert.equal(await cellCount(), all);
});

browserTest("a field is planned from a launch site outside it, picked in degrees", async (open) => {
  const page = await openPlayground(open);
  await openFile(page, "field.wkt", FIELD);
  await expectText(page, "#subtitle", /cells of/);
  assert.equal(await page.inputValue("#contact-field"), "straight");
  await page.getByLabel("Pick start").check();
  await page.mouse.click(...within(await findColour(page, LIGHT.field), 0.02, 0.02));
  assert.match(await page.inputValue("#start-field"), /^[78]\.\d+,47\.\d+$/);
  await planOn(page, { agents: 2, range: 200 });
  const { map } = await assertValidDownload(page, FIELD, { name: "field.wkt" }, readField);
  assert.ok(map.field.launch.length > 0);
  assert.equal(JSON.parse(await download(page, "GeoJSON")).type, "FeatureCollection");
});

browserTest("warnings, and the fields that they name, are in sight on a small laptop", async (open) => {
  const page = await openPlayground(open, { viewport: { width: 1366, height: 650 } });
  await openFile(page, "two.g6", "Bw\nBw\n");
  await planOn(page, { agents: 2 });
  const warning = await page.getByText("Only the first is planned").boundingBox();
  assert.ok(warning.y + warning.height < 100);

  await page.getByLabel("Example").selectOption("A robot's map of an office");
  await expectText(page, "#subtitle", /cells of/);
  await page.fill("#range-field", "0.1");
  await page.click("#plan");
  assert.doesNotMatch(await expectText(page, "#error", /“Range”.*“Cell”/), /--|`/);
});
