import assert from "node:assert/strict";
import { toNetwork } from "../../src/network/graph-input.ts";
import { agentColour, DARK, LIGHT } from "../../src/viewer/palette.ts";
import { browserTest, expectText, findColour, nextFrames } from "./chromium.ts";
import { figureOf, HOSTILE, hostileScene, replayOf, roomScene, scriptedScene, teeScene } from "./scenes.ts";

const STILL = { reducedMotion: "reduce" };

browserTest("a replay plays by itself to 100% covered, and again at a press of Play", async (open) => {
  const page = await open(replayOf(teeScene()));
  await page.getByLabel("Speed").selectOption("20 steps/s");
  await expectText(page, "#covered", "100%");
  assert.deepEqual(await page.locator("#figures dd:visible").allTextContents(), ["100%", "5", "4", "25.0%"]);
  await page.getByLabel("Speed").selectOption("1 step/s");
  await page.getByRole("button", { name: "Play" }).click();
  await page.getByRole("button", { name: "Pause" }).click();
  await expectText(page, "#position", /Step [0-4] of 5/);
});

browserTest("with reduced motion it waits, and scrubbing and keys fill the ground and clear it again", async (open) => {
  const page = await open(replayOf(teeScene()), STILL);
  await expectText(page, "#covered", "40%");
  assert.ok(await page.getByRole("button", { name: "Play" }).isVisible());
  const atStart = await findColour(page, LIGHT.visited);
  assert.equal((await findColour(page, LIGHT.revisited)).count, 0);

  const chart = await page.locator("#chart").boundingBox();
  await page.mouse.move(chart.x + 5, chart.y + 20);
  await page.mouse.down();
  await page.mouse.move(chart.x + chart.width, chart.y + 20);
  await page.mouse.up();
  await expectText(page, "#covered", "100%");
  assert.ok((await findColour(page, LIGHT.visited)).count > 1.5 * atStart.count);
  for (const [colour, text] of [
    [LIGHT.revisited, "Cell 1,0First visit at step 0, by agent 0Visited again at step 4"],
    [LIGHT.leftOut, "Cell 4,1Left out: the team cannot reach it"],
  ]) {
    const { x, y } = await findColour(page, colour);
    await page.mouse.move(x, y);
    await expectText(page, "#tip", text);
  }

  await page.mouse.move(0, 0);
  await page.keyboard.press("ArrowLeft");
  await expectText(page, "#position", "Step 4 of 5");
  await page.getByLabel("One step back").click();
  await expectText(page, "#position", "Step 3 of 5");
  await page.keyboard.press("Home");
  assert.deepEqual(await findColour(page, LIGHT.visited), atStart);
  await page.locator("#canvas").focus();
  for (const key of "]] ") await page.keyboard.press(key);
  await expectText(page, "#covered", "100%");
  assert.equal(await page.inputValue("#speed"), "10");
});

browserTest("an occupancy map shows its image and a true scale, and pans, zooms and follows", async (open) => {
  const page = await open(replayOf(await roomScene()), STILL);
  const wall = await findColour(page, LIGHT.ink);
  const assertTrueScale = async ({ left, right }) => {
    const metresPerPixel =
      Number.parseFloat(await page.textContent("#scale")) / (await page.locator("#scale").boundingBox()).width;
    assert.ok(Math.abs((right + 1 - left) * metresPerPixel - 0.1) < 0.015, "the wall is 0.1 m thick");
  };
  await assertTrueScale(wall);

  await page.mouse.move(wall.x, wall.y);
  await page.mouse.down();
  await page.mouse.move(wall.x + 60, wall.y);
  await page.mouse.up();
  assert.equal((await findColour(page, LIGHT.ink)).left, wall.left + 60);
  await page.mouse.wheel(0, -300);
  await nextFrames(page);
  const zoomed = await findColour(page, LIGHT.ink);
  assert.ok(zoomed.count > 1.5 * wall.count && Math.abs(zoomed.x - wall.x - 60) < 2);
  await assertTrueScale(zoomed);
  await expectText(page, "#tip", /At 2\.25,[\d.]+ m/);

  await page.mouse.move(0, 0);
  await page.getByLabel("Follow", { exact: true }).selectOption("Agent 1");
  await page.locator("#scrubber").fill("7");
  const [agent, canvas] = [await findColour(page, agentColour(1)), await page.locator("#canvas").boundingBox()];
  assert.ok(Math.hypot(agent.x - canvas.x - canvas.width / 2, agent.y - canvas.y - canvas.height / 2) < 3);
  await page.getByLabel("Show the whole map").click();
  assert.equal((await findColour(page, LIGHT.ink)).left, wall.left);
});

browserTest("a hypergraph names the hyperedge in use, on a narrow dark screen", async (open) => {
  const hyperedges = ["abc", "bcd"].map((names) => [...names]);
  const options = { ...STILL, colorScheme: "dark", viewport: { width: 340, height: 640 } };
  const page = await open(replayOf(scriptedScene(toNetwork({ hyperedges }), hyperedges)), options);
  await expectText(page, "#hyperedge-members", "{ a, b, c }");
  await page.keyboard.press("End");
  await expectText(page, "#hyperedge-members", "{ b, c, d }");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);

  await page.keyboard.press("Home");
  assert.ok((await findColour(page, DARK.unvisited)).count > 0);
  await page.getByLabel("Switch between light and dark").click();
  assert.equal((await findColour(page, DARK.unvisited)).count, 0);
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).color), "rgb(31, 41, 51)");
});

browserTest("a hostile file name and vertex name are shown as written, in the page and in the figure", async (open) => {
  const page = await open(replayOf(hostileScene()), STILL);
  await expectText(page, "#title", HOSTILE);
  const { x, y } = await findColour(page, agentColour(0));
  await page.mouse.move(x, y);
  await expectText(page, "#tip", `${HOSTILE}First visit at step 0, by agent 0`);
  assert.equal(await page.title(), `${HOSTILE} · Cordon`);
  assert.equal(await page.locator("img").count(), 0);

  const figure = await open(figureOf(hostileScene()), { name: "figure.svg" });
  assert.equal(await figure.title(), HOSTILE);
  assert.equal(await figure.locator("img, parsererror").count(), 0);
});
