// The playground's rules, areas and fields.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { readField } from "../../src/index.ts";
import { LIGHT } from "../../src/viewer/palette.ts";
import { browserTest, expectText, findColour } from "./chromium.ts";
import {
  assertValidDownload,
  download,
  drag,
  drop,
  openFile,
  openPlayground,
  paste,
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
  await expectText(page, "#subtitle", /a tool of/);
  const office = await findColour(page, LIGHT.ink);
  await page.getByLabel("Keep-out", { exact: true }).check();
  await drag(page, within(office, 0.75, 0.05), within(office, 0.95, 0.25));
  await page.locator("#key-keep-out").waitFor();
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
  const { map, coverage } = await assertValidDownload(page, readFileSync("examples/office.yaml"), options);
  assert.deepEqual([map.keepOut.length, map.zones.length], [1, 1]);
  assert.ok(coverage.reachableArea > 10 && coverage.reachableArea < 60);

  await page.getByLabel("Erase").check();
  await page.mouse.click(...within(await findColour(page, LIGHT.ink), 0.85, 0.15));
  await page.locator("#key-keep-out").waitFor({ state: "hidden" });
});

browserTest("a field is planned from a launch site outside it, picked in degrees", async (open) => {
  const page = await openPlayground(open);
  await openFile(page, "field.wkt", FIELD);
  await expectText(page, "#subtitle", /a tool of/);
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
  await expectText(page, "#subtitle", /a tool of/);
  await page.fill("#range-field", "0.1");
  await page.click("#plan");
  assert.doesNotMatch(await expectText(page, "#error", /Raise “Range”/), /--|`/);
});

const OFFICE = Object.fromEntries(
  ["office.yaml", "office.png"].map((name) => [name, readFileSync(`examples/${name}`)]),
);

async function openOffice(open, options) {
  const page = await openPlayground(open, options);
  await page.getByLabel("Example").selectOption("A robot's map of an office");
  await expectText(page, "#subtitle", /a tool of/);
  return page;
}

browserTest("a keep-out outlives what is changed while it is read, and a form that is wrong", async (open) => {
  const page = await openOffice(open);
  const office = await findColour(page, LIGHT.ink);
  const draw = async (tool, from, to) => {
    await page.getByLabel(tool, { exact: true }).check();
    await drag(page, within(office, ...from), within(office, ...to));
  };
  // No worker starts until all of the changes are made.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    const held = [];
    Worker.prototype.postMessage = function (job) {
      held.push(() => post.call(this, job));
    };
    window.letGo = () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  await draw("Keep-out", [0.75, 0.05], [0.95, 0.25]);
  await draw("Zone", [0.05, 0.05], [0.6, 0.4]);
  await page.fill("#robotRadius-field", "0.2");
  await page.press("#robotRadius-field", "Tab");
  await expectText(page, "#status", /^Reading/);
  await page.evaluate(() => window.letGo());
  await expectText(page, "#subtitle", /radius 0\.2 m/);
  for (const [i, agents] of ["", "many"].entries()) {
    await page.fill("#agents-field", agents);
    await draw("Keep-out", [0.75 + i / 10, 0.7], [0.8 + i / 10, 0.75]);
    await expectText(page, "#status", "");
  }
  await planOn(page, { agents: 1 });
  const { map } = JSON.parse(await download(page, "JSON"));
  assert.deepEqual([map.keepOut.length, map.zones.length, map.robotRadius], [3, 1, 0.2]);
});

browserTest("files of areas load onto the site, and no file goes unused in silence", async (open) => {
  const page = await openPlayground(open);
  const keepOut = readFileSync("examples/office-keep-out.wkt");
  await drop(page, { ...OFFICE, "office-keep-out.wkt": keepOut, "pit.wkt": keepOut });
  await expectText(page, "#warnings", /^pit\.wkt was not used/);
  const saved = await download(page, "Keep-outs");
  assert.match(saved, /7\.9 4\.2, 9\.5 4\.2/);
  await drop(page, OFFICE);
  await page.locator("#key-keep-out").waitFor({ state: "hidden" });
  await drop(page, { "office-keep-outs.wkt": saved });
  await page.locator("#key-keep-out").waitFor();
  await page.getByLabel("Zone", { exact: true }).check();
  await drop(page, { "room.wkt": readFileSync("examples/office-zone.wkt") });
  await page.locator("#key-zone").waitFor();
  assert.deepEqual([await page.textContent("#title"), await download(page, "Keep-outs")], ["office.yaml", saved]);
});

browserTest("a reload keeps a plan's warnings, and what was typed since", async (open) => {
  const page = await openOffice(open, { viewport: { width: 1280, height: 800 } });
  await planOn(page, { agents: 1, start: "12.025,-2.275" });
  const notices = await expectText(page, "#notices", /MUCH IS LEFT OUT/);
  assert.ok((await page.locator("#notices").boundingBox()).y < 100);
  await page.fill("#range-field", "12");
  await page.reload();
  await expectText(page, "#notices", notices);
  assert.equal(await page.inputValue("#range-field"), "12");
});

browserTest("a graph is pasted into its box, or while a field has the focus, which keeps its value", async (open) => {
  const page = await openPlayground(open);
  await page.focus("#agents-field");
  await paste(page, "a b\nb c\n");
  await expectText(page, "#subtitle", "3 vertices, 2 edges");
  assert.equal(await page.inputValue("#agents-field"), "4");
  await page.getByText("Paste a graph").click();
  await page.fill("#pasted", "a b\nb c\nc d");
  await page.click("#read-pasted");
  await expectText(page, "#subtitle", "4 vertices, 3 edges");
  assert.equal(await page.getByRole("button", { name: "Plan", exact: true }).count(), 1);
});

browserTest("a flight gives a mission for each drone", async (open) => {
  const page = await openPlayground(open);
  await page.getByLabel("Example").selectOption("A meadow for drones");
  await expectText(page, "#subtitle", /a tool of 20 m/);
  await planOn(page, { altitude: 50 });
  const [saved] = await Promise.all([page.waitForEvent("download"), page.click("#save-zip")]);
  const missions = Object.values(unzipSync(readFileSync(await saved.path()))).map((bytes) =>
    JSON.parse(strFromU8(bytes)),
  );
  assert.deepEqual(
    missions.map(({ mission }) => mission.items[0].params[6]),
    [50, 55, 60],
  );
});
