import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { plan, readGraph } from "../../src/index.ts";
import { LIGHT } from "../../src/viewer/palette.ts";
import { browserTest, expectText, findColour } from "./chromium.ts";
import {
  assertValidDownload,
  download,
  drag,
  drop,
  mapText,
  openFile,
  openPlayground,
  planOn,
  ROOMS,
} from "./playground-driver.ts";
import { HOSTILE } from "./scenes.ts";

browserTest("a dropped map is planned beside a paper algorithm, and the downloaded plan verifies", async (open) => {
  const page = await openPlayground(open);
  await drop(page, { "rooms.map": ROOMS });
  await expectText(page, "#subtitle", "36 cells");
  await planOn(page, { agents: 2 });
  assert.equal((await assertValidDownload(page, ROOMS)).agents, 2);
  await page.locator("#scrubber").press("End");
  await expectText(page, "#covered", "100%");

  const { content } = await readGraph(ROOMS);
  const others = ["tree", "christofides", "packing", "set-cover"].map((algorithm) =>
    plan(content, { agents: 2, algorithm }),
  );
  const [best] = (await Promise.all(others)).sort((a, b) => a.steps - b.steps);
  await expectText(page, "#comparison-row", `Paper: ${best.algorithm}${best.steps}`);

  assert.match(await download(page, "CSV"), /^step,time,robot,x,y,yaw/);
  assert.match(await download(page, "TikZ"), /\\begin\{tikzpicture\}/);
  assert.match(await download(page, "Figure"), /<title>rooms\.map<\/title>/);
  await expectText(await open([await download(page, "Replay")], { name: "replay.html" }), "#title", "rooms.map");
});

browserTest("a long search shortens the plan while the page answers, and Stop keeps a valid plan", async (open) => {
  const page = await openPlayground(open);
  await page.fill("#timeLimitMs-field", "3600");
  // Watched from inside the page, so that a slow machine misses no length.
  await page.evaluate(() => {
    const readout = document.querySelector("#best-value");
    const record = () => window.lengths.push(...(readout.textContent.replace(",", "").match(/\d+/) ?? []).map(Number));
    window.lengths = [];
    new MutationObserver(record).observe(readout, { childList: true });
  });
  await page.click("#plan");
  await page.waitForFunction(() => window.lengths.at(-1) < window.lengths[0]);
  assert.equal(await page.textContent("#status"), "Planning…");
  await page.click("#stop");
  await expectText(page, "#status", /^Planned/);
  await assertValidDownload(page, await download(page, "Map"));
});

browserTest("a ROS map asks for its image, and is planned in metres", async (open) => {
  const page = await openPlayground(open);
  const [yaml, image] = ["office.yaml", "office.png"].map((name) => readFileSync(`examples/${name}`));
  await drop(page, { "office.yaml": yaml });
  await expectText(page, "#error", /office\.png/);
  await drop(page, { "office.png": image });
  await expectText(page, "#subtitle", /a tool of [\d.]+ m/);
  await page.fill("#toolWidth-field", "0.65");
  await page.fill("#robotRadius-field", "0.22");
  await planOn(page, { agents: 3, start: "1.2,-0.5", range: 2.6 });
  const saved = await assertValidDownload(page, yaml, { name: "office.yaml", openSibling: () => image });
  assert.deepEqual([saved.map.cell, saved.map.robotRadius, saved.rules.range], [0.65, 0.22, 2.6]);
  assert.equal(saved.rules.start.length, 3);

  // Pressing Plan leaves the field, which has the map cut again first.
  await page.fill("#toolWidth-field", "0.7");
  await page.click("#plan", { delay: 50 });
  await expectText(page, "#subtitle", /of 0\.7 m, .* · 3 agents/);
});

browserTest("walls are drawn and erased, and the start is picked, with the mouse", async (open) => {
  const page = await openPlayground(open);
  await drop(page, { "floor.map": mapText(Array(3).fill(".....")) });
  await expectText(page, "#subtitle", "15 cells");
  const { left, right, y } = await findColour(page, LIGHT.unvisited);
  const across = (column) => left + ((column + 0.5) * (right - left)) / 5;
  await page.getByLabel("Draw walls").check();
  await drag(page, [across(0), y], [across(4), y]);
  await page.getByLabel("Erase").check();
  await page.mouse.click(across(3), y);
  await page.getByLabel("Pick start").check();
  await page.mouse.click(across(3), y);
  await page.mouse.click(across(1), y);
  await expectText(page, "#error", /^The start is unchanged: that is a wall/);
  await drag(page, [across(0), y - 100], [across(1), y - 100]);
  await planOn(page, { agents: 2 });
  const drawn = await download(page, "Map");
  assert.equal(drawn, mapText([".....", "@@@.@", "....."]));
  assert.ok((await assertValidDownload(page, drawn)).positions[0].includes("3,1"));
});

browserTest("errors are in the library's words, and hostile names stay text", async (open) => {
  const page = await openPlayground(open);
  const messageOf = (promise) => promise.then(assert.fail, (error) => error.message);
  const [name, cut] = [`${HOSTILE}.map`, ROOMS.slice(0, -12)];
  await drop(page, { [name]: cut });
  await expectText(page, "#error", await messageOf(readGraph(cut, { name })));
  await openFile(page, name, ROOMS);
  assert.equal(await page.locator("img").count(), 0);

  await page.fill("#agents-field", "99");
  await page.click("#plan");
  const refusal = await messageOf(plan((await readGraph(ROOMS)).content, { agents: 99 }));
  await expectText(page, "#error", refusal.replaceAll("`agents`", "“Agents”"));
  await page.fill("#agents-field", "2.5");
  await page.click("#plan");
  await expectText(page, "#error", "Agents is invalid. Give a whole number of 1 or more.");
  await planOn(page, { agents: 1 });
  assert.equal(await page.textContent("#error"), "");
});

browserTest("every example plans, and the readers that need a library work in the worker", async (open) => {
  const page = await openPlayground(open);
  for (const example of await page.locator("#example option:enabled").allTextContents()) {
    await page.getByLabel("Example").selectOption(example);
    await planOn(page, { timeLimitMs: 0 });
  }
  const files = {
    "a.csv": 'source,target\n"a,1",b\nb,c\n',
    "a.graphml":
      '<graphml><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>',
    "a.json": '{"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":1,"target":2},{"source":2,"target":3}]}',
    "a.edges.gz": gzipSync("a b\nb c\n"),
  };
  for (const [name, content] of Object.entries(files)) {
    await page.setInputFiles("#picker", { name, mimeType: "text/plain", buffer: Buffer.from(content) });
    await expectText(page, "#title", name);
    await expectText(page, "#subtitle", "3 vertices, 2 edges");
  }
});
