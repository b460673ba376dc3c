// The playground loses no work, and pairs no files that do not belong together.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { plan, readGraph } from "../../src/index.ts";
import { LIGHT } from "../../src/viewer/palette.ts";
import { browserTest, expectText, findColour } from "./chromium.ts";
import {
  download,
  drag,
  drop,
  mapText,
  openFile,
  openPlayground,
  paste,
  planOn,
  ROOMS,
  within,
} from "./playground-driver.ts";

const pgm = (side) => Buffer.concat([Buffer.from(`P5 ${side} ${side} 255\n`), Buffer.alloc(side * side, 254)]);
const yaml = (x) =>
  `image: map.pgm\nresolution: 0.1\norigin: [${x}, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n`;

browserTest("another site's YAML is not paired with an image that has served, however that came", async (open) => {
  const page = await openPlayground(open);
  const site = { "map.yaml": yaml(0), "map.pgm": pgm(40) };
  await drop(page, site);
  await expectText(page, "#subtitle", /a tool of/);
  for (const side of [50, 60]) {
    await drop(page, { "map.yaml": yaml(side) });
    await expectText(page, "#error", /Drop map\.pgm here too/);
    await drop(page, { "map.pgm": pgm(side) });
    await expectText(page, "#error", "");
    await planOn(page, { agents: 1 });
    assert.equal(Math.round(JSON.parse(await download(page, "JSON")).coverage.freeArea), (side / 10) ** 2);
  }
  await drop(page, { "map.pgm": pgm(40) });
  await expectText(page, "#title", "map.pgm");
  await drop(page, { "map.yaml": yaml(0) });
  await expectText(page, "#warnings", /uses the map\.pgm that you opened before/);
});

browserTest("Space after Plan plays, and a later run replaces no better plan for the same settings", async (open) => {
  const page = await openPlayground(open);
  const { content } = await readGraph(readFileSync("examples/museum.map"));
  const { steps } = await plan(content, { agents: 4, timeLimitMs: 0, threads: 1 });
  await page.fill("#timeLimitMs-field", "60");
  await page.click("#plan");
  await page.waitForFunction((first) => Number(document.querySelector("#steps").textContent) < first, steps);
  await page.click("#stop");
  await expectText(page, "#status", /^Planned/);
  const better = Number(await page.textContent("#steps"));

  await planOn(page, { timeLimitMs: 0 });
  assert.ok(Number(await page.textContent("#steps")) <= better);
  await page.keyboard.press("Space");
  assert.match(await page.textContent("#status"), /^Planned/);
  await page.getByRole("button", { name: "Pause" }).waitFor();

  const kept = await page.textContent("#steps");
  await planOn(page, { agents: 2, timeLimitMs: 0 });
  await page.getByRole("button", { name: "Undo" }).click();
  await expectText(page, "#steps", kept);
  assert.equal(await page.inputValue("#agents-field"), "4");
});

browserTest(
  "a drawing is saved before planning, and outlives a paste, a refused file, a click and a reload",
  async (open) => {
    const page = await openPlayground(open);
    const dialogs = [];
    page.on("dialog", (dialog) => dialogs.push(dialog.type()) && dialog.accept());
    await openFile(page, "floor.map", mapText(Array(3).fill(".....")));
    const floor = await findColour(page, LIGHT.unvisited);
    await page.getByLabel("Draw walls").check();
    await drag(page, within(floor, 0.1, 0.5), within(floor, 0.7, 0.5));
    await page.reload();
    await expectText(page, "#subtitle", "11 cells");
    assert.deepEqual(dialogs, ["beforeunload"]);
    const drawn = mapText([".....", "@@@@.", "....."]);
    assert.equal(await download(page, "Map"), drawn);
    await planOn(page, { agents: 2 });
    const saved = await download(page, "JSON");
    const assertKept = async () => {
      await expectText(page, "#subtitle", /^11 cells · 2 agents/);
      assert.deepEqual([await download(page, "Map"), await download(page, "JSON")], [drawn, saved]);
    };

    await drop(page, { "cut.map": ROOMS.slice(0, -12) });
    await expectText(page, "#error", /cut\.map/);
    await assertKept();

    await page.getByLabel("Draw walls").click();
    await paste(page, "a b\nb c\n");
    await expectText(page, "#subtitle", "3 vertices, 2 edges");
    await expectText(page, "#status", "Undo brings back the plan.");
    await page.keyboard.press("Control+z");
    await assertKept();

    await page.getByLabel("Draw walls").check();
    await page.mouse.click(...within(floor, 0.1, 0.2));
    await expectText(page, "#subtitle", "10 cells");
    await page.getByRole("button", { name: "Undo" }).click();
    await page.getByRole("button", { name: "Redo" }).click();
    await expectText(page, "#subtitle", "10 cells");
    await page.getByRole("button", { name: "Undo" }).click();
    await page.reload();
    await assertKept();
    assert.equal(dialogs.length, 1);
  },
);

browserTest("a comparison that was stopped gives no figure", async (open) => {
  const page = await openPlayground(open);
  await openFile(page, "open.map", mapText(Array(70).fill(".".repeat(70))));
  await page.fill("#timeLimitMs-field", "3600");
  // Pressed from inside the page, as soon as the first of the paper's algorithms has ended.
  await page.evaluate(() => {
    const value = document.querySelector("#comparison-value");
    const stop = () => /\d…/.test(value.textContent) && document.querySelector("#stop").click();
    new MutationObserver(stop).observe(value, { childList: true });
  });
  await page.click("#plan");
  await expectText(page, "#comparison-row", "Comparisonstopped");
});

browserTest("rules are named in the header, and do not go on to the next input", async (open) => {
  const page = await openPlayground(open);
  await openFile(page, "rooms.map", ROOMS);
  await page.getByText("More rules").click();
  await page.getByLabel("Restricted").check();
  await page.getByLabel("Return to the start").check();
  await planOn(page, { agents: 2 });
  await expectText(page, "#subtitle", /2 agents, restricted, return/);
  await openFile(page, "museum.map", readFileSync("examples/museum.map"));
  await planOn(page, { timeLimitMs: 0 });
  const { rules } = JSON.parse(await download(page, "JSON"));
  assert.deepEqual([rules.restricted, rules.returnToStart], [false, false]);
});
