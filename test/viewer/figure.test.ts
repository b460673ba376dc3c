import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { SaxesParser } from "saxes";
import { toNetwork } from "../../src/network/graph-input.ts";
import { figureOf, HOSTILE, hostileScene, plannedScene, roomScene, teeScene } from "./scenes.ts";

/** The figure's elements, each with its attributes, text and the id of its group. The parser is strict. */
function elementsOf(scene) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser({ xmlns: false });
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ ...attributes, name, text: "", group: open.at(-1)?.id });
    elements.push(open.at(-1));
  });
  parser.on("text", (text) => open.length > 0 && Object.assign(open.at(-1), { text }));
  parser.on("closetag", () => open.pop());
  const svg = [...figureOf(scene)].join("");
  assert.doesNotMatch(svg.replace(/base64,[^"]*/, ""), /NaN|Infinity|undefined/);
  parser.write(svg).close();
  return elements;
}

const numbersIn = (text) => text.match(/[\d.]+/g).map(Number);

test("the figure draws each agent's route, start and end on the right cells, and hatches the pocket", () => {
  const elements = elementsOf(teeScene());
  const inGroup = (id) => elements.filter(({ group }) => group === id);
  const map = inGroup("map")[0];
  const cellAt = (x, y) => [(x - map.x) / (map.width / 5), (y - map.y) / (map.height / 2)].map(Math.floor).join();
  const corners = ({ d }) => numbersIn(d).flatMap((x, i, all) => (i % 2 === 0 ? [cellAt(x, all[i + 1])] : []));
  assert.deepEqual(corners(inGroup("agent-0")[0]), ["1,0", "3,0", "1,0"]);
  assert.deepEqual(corners(inGroup("agent-1")[0]), ["0,0", "2,0", "1,0", "1,1"]);
  assert.deepEqual(
    inGroup("starts").map(({ cx, cy }) => cellAt(cx, cy)),
    ["1,0", "0,0"],
  );
  assert.deepEqual(
    inGroup("ends").map((mark) => corners(mark)[0]),
    ["1,0", "1,1"],
  );
  assert.equal(corners(inGroup("map").find(({ fill }) => fill === "url(#left-out)"))[0], "4,1");
  assert.equal(inGroup("key").at(-1).text, "6 cells; 2 agents; 5 steps, lower bound 4, gap 25.0%");
});

test("an occupancy map's figure holds its image, and a scale that is true to it", async () => {
  const elements = elementsOf(await roomScene());
  const image = elements.find(({ name }) => name === "image");
  const { width, height, data } = PNG.sync.read(Buffer.from(image["xlink:href"].split(",")[1], "base64"));
  assert.deepEqual([width, height, data[4 * 19 + 3], data[4 * 20 + 3]], [40, 30, 1, 255]);
  const bar = elements.findIndex(({ id }) => id === "scale");
  const metres = (4 * numbersIn(elements[bar].d)[3]) / image.width;
  assert.equal(elements[bar + 1].text, `${Number(metres.toFixed(2))} m`);
});

test("a hypergraph's figure shades the hyperedge of each step", async () => {
  const scene = await plannedScene(toNetwork({ hyperedges: ["abc", "bcd", "cde"].map((names) => [...names]) }), {});
  assert.equal(elementsOf(scene).filter(({ group }) => group === "hyperedges").length, scene.plan.steps + 1);
});

test("one vertex and no step make a figure", async () => {
  const elements = elementsOf(await plannedScene(toNetwork({ vertices: ["a"], edges: [] }), { agents: 1 }));
  assert.equal(elements.at(-1).text, "1 vertex, 0 edges; 1 agent; 0 steps, optimal");
});

test("names stay text in the figure, and characters that XML forbids do not break it", () => {
  const elements = elementsOf(hostileScene());
  const holders = elements.filter(({ text }) => text === HOSTILE).map(({ name, group }) => `${name} ${group ?? ""}`);
  assert.deepEqual(new Set(holders), new Set(["title ", "text ", "text key"]));
  assert.ok(elements.some(({ text }) => text === "B\ufffd"));
  assert.ok(!elements.some(({ name }) => name === "img" || name === "script"));
});
