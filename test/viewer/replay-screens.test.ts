// The replay's controls, key and drawing, on the screens and with the hands that people have.
import assert from "node:assert/strict";
import { plan } from "../../src/index.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { agentColour, LIGHT } from "../../src/viewer/palette.ts";
import { cycleEdges, drawnMap, edgesOf, openMap } from "../support/graphs.ts";
import { browserTest, expectText, findColour, nextFrames } from "./chromium.ts";
import { fieldScene, plannedScene, replayOf, roomScene, scriptedScene, teeScene } from "./scenes.ts";

const STILL = { reducedMotion: "reduce" };

const keyOf = async (page) => {
  await nextFrames(page);
  return (await page.locator("#key li:visible").allInnerTexts()).map((text) => text.trim());
};
const canvasOf = async (page) => {
  await nextFrames(page);
  return page.evaluate(() => document.querySelector("canvas").toDataURL());
};

browserTest(
  "shortcuts work after a click on a menu or a button, and Tab still gives a control its keys",
  async (open) => {
    const page = await open(replayOf(teeScene()), STILL);
    await page.getByLabel("Speed").focus();
    await page.getByLabel("Speed").selectOption("1 step/s");
    await page.keyboard.press("ArrowRight");
    await expectText(page, "#position", "Step 1 of 5");
    assert.equal(await page.inputValue("#speed"), "1");
    await page.getByLabel("One step back").click();
    await page.keyboard.press("Space");
    await page.getByRole("button", { name: "Pause" }).click();

    await page.keyboard.press("Home");
    await page.getByRole("button", { name: "Play" }).focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Space");
    await expectText(page, "#position", "Step 1 of 5");
    assert.ok(await page.getByRole("button", { name: "Play" }).isVisible());
  },
);

browserTest("a phone shows every control and no button on the map, and a pinch goes on following", async (open) => {
  const scene = await roomScene();
  for (const viewport of [
    { width: 360, height: 640 },
    { width: 667, height: 320 },
  ]) {
    const page = await open(replayOf(scene), { ...STILL, viewport, hasTouch: true });
    const map = await page.locator("#canvas").boundingBox();
    assert.ok(map.height > 0.35 * viewport.height);
    for (const control of await page.locator("button:visible, select:visible, #scrubber").all()) {
      const { x, y, width, height } = await control.boundingBox();
      assert.ok(x >= -8 && x + width <= viewport.width + 8 && y + height <= viewport.height, "on the screen");
      assert.ok(x >= map.x + map.width || y >= map.y + map.height || y + height <= map.y, "off the map");
    }

    await page.getByLabel("Follow", { exact: true }).selectOption("Agent 1");
    await nextFrames(page);
    const before = await page.textContent("#scale");
    const touch = await page.context().newCDPSession(page);
    const fingers = (type, ...offsets) =>
      touch.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: offsets.map((offset, id) => ({ id, x: map.x + map.width / 2 + offset, y: map.y + 40 })),
      });
    await fingers("touchStart", -20);
    await fingers("touchStart", -20, 20);
    await fingers("touchMove", -40, 60);
    await fingers("touchEnd");
    await page.waitForFunction((before) => document.querySelector("#scale").textContent !== before, before);
    assert.equal(await page.inputValue("#follow"), "Agent 1");
  }
});

browserTest("a resumed plan shows the ground covered earlier, and the key lists what is drawn", async (open) => {
  const { network, plan: from } = await plannedScene(drawnMap(["......", ".@@@@.", "......"]), { agents: 2, range: 2 });
  const rest = await plan(network, { from, at: 4, timeLimitMs: 0, threads: 1 });
  const page = await open(replayOf({ network, plan: rest }), STILL);
  await page.keyboard.press("End");
  await expectText(page, "#covered", "100%");
  assert.equal((await findColour(page, LIGHT.unvisited)).count < 2000, true);
  assert.ok((await findColour(page, LIGHT.coveredEarlier)).count > 5000);
  const key = [
    "Not visited",
    "Visited",
    "Visited again",
    "Covered earlier",
    "Wall",
    "Link to a neighbour",
    "Longer link",
  ];
  assert.deepEqual(await keyOf(page), key);
});

browserTest("on a large graph the key has the dots' colour, and scrubbing back leaves no fringe", async (open) => {
  const network = toNetwork({ edges: edgesOf(openMap(60, 45).graph) });
  const page = await open(replayOf(await plannedScene(network, { agents: 2 })), STILL);
  const atStart = await canvasOf(page);
  const swatch = await page.locator("#key-unvisited i").evaluate((each) => getComputedStyle(each).backgroundColor);
  assert.equal(
    swatch,
    `rgb(${LIGHT.edge
      .match(/\w\w/g)
      .map((hex) => Number.parseInt(hex, 16))
      .join(", ")})`,
  );
  await page.keyboard.press("End");
  assert.ok((await canvasOf(page)) !== atStart);
  await page.keyboard.press("Home");
  assert.ok((await canvasOf(page)) === atStart);
});

browserTest("an agent hides no name", async (open) => {
  const network = toNetwork({ edges: cycleEdges(6).map((edge) => edge.map((v) => `Hall ${v}`)) });
  const walk = [0, 1, 2, 3, 4, 5].map((v) => [`Hall ${v}`]);
  const page = await open(replayOf(scriptedScene(network, walk)), { ...STILL, deviceScaleFactor: 3 });
  const counts = new Set();
  for (let step = 0; step < walk.length; step++) {
    counts.add((await findColour(page, LIGHT.muted)).count);
    await page.keyboard.press("ArrowRight");
  }
  // The trail tints a few pixels of a name that lies across an edge.
  assert.ok(Math.min(...counts) > 0.99 * Math.max(...counts) && Math.min(...counts) > 500, [...counts].join());
});

browserTest("a long hyperedge is listed whole", async (open) => {
  const names = Array.from({ length: 13 }, (_, i) => `a member with a long name ${i}`);
  const hyperedges = [names.slice(0, 12), names.slice(1)];
  const options = { ...STILL, viewport: { width: 400, height: 800 } };
  const page = await open(replayOf(scriptedScene(toNetwork({ hyperedges }), hyperedges)), options);
  await expectText(page, "#hyperedge-members", `{ ${hyperedges[0].join(", ")} }`);
  const isWhole = (each) => each.scrollWidth <= each.clientWidth && each.scrollHeight <= each.clientHeight;
  assert.ok(await page.locator("#members").evaluate(isWhole));
});

browserTest("a team on a mid-sized map has a halo", async (open) => {
  const page = await open(replayOf(scriptedScene(openMap(100, 70), [["50,30", "51,30"]])), STILL);
  assert.ok((await keyOf(page)).includes("Agents"));
  const [agent, halo] = [await findColour(page, agentColour(1)), await findColour(page, LIGHT.accent)];
  assert.ok(halo.right - halo.left > 30 && Math.abs(halo.y - agent.y) < 3);
});

browserTest("a base is drawn with its link, which crosses a wall under straight contact", async (open) => {
  const network = drawnMap(["..@@@..", "......."]);
  const linkFor = async (range) => {
    const scene = scriptedScene(network, [["5,0"]], { contact: "straight", range, base: "1,0" });
    const page = await open(replayOf(scene), STILL);
    assert.match(await page.textContent("#subtitle"), /straight line, base at 1,0/);
    return [
      await findColour(page, LIGHT.base),
      await findColour(page, LIGHT.text),
      await findColour(page, agentColour(0)),
    ];
  };
  const [base, link, agent] = await linkFor(4);
  assert.ok(Math.abs(link.x - (base.x + agent.x) / 2) < 10 && link.right - link.left > 0.8 * (agent.x - base.x));
  assert.equal((await linkFor(3.9))[1].count, 0);
});

browserTest("a plan with a turn time plays on the dispatcher's clock, and in steps on request", async (open) => {
  // Three moves of 20 s, and a quarter turn of 30 s before the last.
  const scene = await plannedScene(drawnMap(["...", "@@."]), { agents: 1, start: "0,0", speed: 0.05, turnTime: 30 });
  const page = await open(replayOf(scene), STILL);
  await expectText(page, "#position", "0:00 of 1:30 min");
  await expectText(page, "#duration", "1 min 30 s");
  const agentAt = async (second) => {
    await page.locator("#scrubber").fill(String(second));
    const { x, y } = await findColour(page, agentColour(0));
    return [Math.round(x / 4), Math.round(y / 4), await page.textContent("#covered")];
  };
  const [start, corner, turned, half, end] = [
    await agentAt(0),
    await agentAt(40),
    await agentAt(70),
    await agentAt(80),
    await agentAt(90),
  ];
  assert.deepEqual(turned, corner);
  assert.ok(start[0] < corner[0] && corner[1] < half[1] && half[1] < end[1]);
  assert.deepEqual([corner[2], half[2], end[2]], ["75%", "75%", "100%"]);
  await page.getByLabel("Clock").selectOption("Steps");
  await expectText(page, "#position", "Step 3 of 3");
});

browserTest("a field shows its outline, keep-out and zone, and names places in degrees", async (open) => {
  const page = await open(replayOf(await fieldScene()), STILL);
  assert.deepEqual(
    (await keyOf(page)).filter((entry) => /Field|Keep|Zone|Wall/.test(entry)),
    ["Field", "Keep-out", "Zone"],
  );
  for (const colour of [LIGHT.field, LIGHT.keepOut, LIGHT.zone]) assert.ok((await findColour(page, colour)).count > 50);
  const { x, y } = await findColour(page, agentColour(0));
  await page.mouse.move(x, y);
  await expectText(page, "#tip", /At 8\.00\d+,47\.00\d+ \(lon,lat\)First visit at 0:00, by agent 0/);
});
