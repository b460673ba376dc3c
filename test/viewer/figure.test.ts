import assert from "node:assert/strict";
import { test } from "node:test";
import { PNG } from "pngjs";
import { SaxesParser } from "saxes";
import { prepareMission, readGraph, writeFigure, writeReplay } from "../../src/index.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { FREE, OCCUPIED } from "../../src/site/ground/occupancy-map.ts";
import { LIGHT } from "../../src/viewer/palette.ts";
import { drawnMap, openMap } from "../support/graphs.ts";
import {
  fieldScene,
  figureOf,
  HOSTILE,
  hostileScene,
  plannedScene,
  roomImage,
  roomScene,
  scriptedScene,
  teeScene,
} from "./scenes.ts";

/** The figure's elements, each with its attributes, text and the id of its group. The parser is strict. */
function elementsOf(scene, options) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser({ xmlns: false });
  parser.on("opentag", ({ name, attributes }) => {
    open.push({ ...attributes, name, text: "", group: open.findLast(({ id }) => id)?.id });
    elements.push(open.at(-1));
  });
  parser.on("text", (text) => open.length > 0 && Object.assign(open.at(-1), { text }));
  parser.on("closetag", () => open.pop());
  const svg = [...figureOf(scene, options)].join("");
  assert.doesNotMatch(svg.replace(/base64,[^"]*/, ""), /NaN|Infinity|undefined/);
  parser.write(svg).close();
  return elements;
}

const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

/** Makes a function that names the cells under a path's corners, on a map of this size that the figure shows whole. */
function cellReader(elements, width, height) {
  const [left, top, , , right, bottom] = numbersIn(elements.find(({ name }) => name === "path").d);
  const cellAt = (x, y) =>
    [(width * (x - left)) / (right - left), (height * (y - top)) / (bottom - top)].map(Math.floor).join();
  return ({ d, cx, cy }) =>
    numbersIn(d ?? `${cx} ${cy}`).flatMap((x, i, all) => (i % 2 === 0 ? [cellAt(x, all[i + 1])] : []));
}

const inGroup = (elements, id) => elements.filter(({ group, ...more }) => group === id && !more["aria-hidden"]);
const captionOf = (scene) => elementsOf(scene).find(({ name }) => name === "desc").text;

test("a small plan's figure has an arrow and a step number for each move, with the starts, ends and pocket", () => {
  const elements = elementsOf(teeScene());
  const cellsOf = cellReader(elements, 5, 2);
  const moves = (agent) =>
    inGroup(elements, `agent-${agent}`)
      .filter(({ stroke }) => stroke)
      .map((line) => cellsOf(line).join(">"))
      .sort();
  assert.deepEqual(moves(0), ["1,0>2,0", "2,0>1,0", "2,0>3,0", "3,0>2,0"]);
  assert.deepEqual(moves(1), ["0,0>1,0", "1,0>1,1", "1,0>2,0", "2,0>1,0"]);
  assert.equal(
    inGroup(elements, "steps")
      .map(({ text }) => text)
      .sort()
      .join(""),
    "11224455",
  );
  assert.deepEqual(inGroup(elements, "starts").flatMap(cellsOf), ["1,0", "0,0"]);
  assert.deepEqual(
    inGroup(elements, "ends").map((mark) => cellsOf(mark)[0]),
    ["1,0", "1,1"],
  );
  assert.equal(cellsOf(elements.find(({ fill }) => fill === "url(#left-out)"))[0], "4,1");
  assert.equal(elements.at(-1).text, "6 cells; 2 agents; 5 steps, lower bound 4, gap 25.0%");
});

test("a long route is one line of its corners, with heads that point the way", () => {
  const there = Array.from({ length: 40 }, (_, x) => [`${x},0`]);
  const back = there.map((_, x) => [`${39 - x},1`]);
  const elements = elementsOf(scriptedScene(openMap(40, 2), [...there, ...back]));
  const [route, heads] = inGroup(elements, "agent-0");
  assert.deepEqual(cellReader(elements, 40, 2)(route), ["0,0", "39,0", "39,1", "0,1"]);
  const pointsRight = heads.d
    .split("M")
    .slice(1)
    .map(numbersIn)
    .map(([tip, , corner]) => tip > corner);
  assert.deepEqual(pointsRight, [true, false]);
});

test("panels show the team at each step, and a long plan is refused", async () => {
  const elements = elementsOf(teeScene(), { panels: true });
  for (let step = 0; step <= 5; step++) {
    const texts = inGroup(elements, `step-${step}`).filter(({ name }) => name === "text");
    assert.deepEqual(
      texts.map(({ text }) => text),
      [`Step ${step}`, "0", "1"],
    );
  }
  const long = await plannedScene(openMap(10, 10), { agents: 1 });
  assert.throws(() => figureOf(long, { panels: true }), { code: "too-large" });
});

test("the caption names the rules, gives a range in metres, and draws no edited bound", async () => {
  const { network, image } = await roomScene();
  assert.match(captionOf(await plannedScene(network, { agents: 2, range: 3 }, { image })), /2 agents, range 3 m/);
  const scene = await plannedScene(openMap(3, 3), { agents: 2, restricted: true });
  assert.match(captionOf(scene), /2 agents, restricted.*lower bound|2 agents, restricted.*optimal/);
  for (const lowerBound of [1, 900])
    assert.match(captionOf({ ...scene, plan: { ...scene.plan, lowerBound } }), /steps$/);
});

test("empty margins are cropped, of a grid and of an image", async () => {
  const shapeOf = (scene) => {
    const { width, height } = elementsOf(scene).find(({ name, x }) => name === "rect" && x);
    return Number((width / height).toFixed(1));
  };
  const rows = Array(30).fill("@".repeat(30)).with(9, "@@@@@@@@@.......@@@@@@@@@@@@@@");
  assert.equal(shapeOf(await plannedScene(drawnMap(rows), { agents: 1 })), 3);

  // A closed hall of 3 by 1 m, in the middle of a white image.
  const isWall = (x, y) => x >= 4 && x <= 35 && y >= 9 && y <= 20 && (x === 4 || x === 35 || y === 9 || y === 20);
  const pixels = new Uint8Array(40 * 300).map((_, at) => (isWall(at % 40, Math.floor(at / 40)) ? OCCUPIED : FREE));
  const image = { ...roomImage(), height: 300, pixels, grey: pixels.map((pixel) => 254 * pixel) };
  const { network, options } = prepareMission({ content: image }, { agents: 1, cell: 0.5, start: ["2.2,28.7"] });
  assert.ok(shapeOf(await plannedScene(network, options, { image })) > 1.7);
});

test("a field's figure has its outline, keep-out and zone", async () => {
  const elements = elementsOf(await fieldScene());
  const areas = inGroup(elements, "map").filter((each) => each["fill-rule"]);
  assert.deepEqual(
    areas.map(({ stroke }) => stroke),
    [LIGHT.wall, LIGHT.keepOut, LIGHT.zone],
  );
});

test("the writers take every form of a graph and a bare plan, and refuse an unknown option", async () => {
  const reading = await readGraph("a b\nb c\n");
  const bare = { positions: [["a"], ["b"], ["c"]] };
  for (const write of [writeFigure, writeReplay]) {
    const forms = [reading, reading.content, { edges: ["ab", "bc"].map((edge) => [...edge]) }];
    assert.equal(new Set(forms.map((graph) => [...write(graph, bare)].join(""))).size, 1);
    assert.throws(() => write(reading, bare, { titel: "" }), { code: "bad-option" });
    assert.throws(() => write(reading, {}), { code: "bad-format" });
  }
  const { image, plan, ...scene } = await roomScene();
  assert.deepEqual([...writeFigure(image, plan, { title: "test" })], [...figureOf({ ...scene, image, plan })]);
});

test("an occupancy map's figure holds its image, and a scale that is true to it", async () => {
  const elements = elementsOf(await roomScene());
  const image = elements.find(({ name }) => name === "image");
  const { width, height, data } = PNG.sync.read(Buffer.from(image["xlink:href"].split(",")[1], "base64"));
  assert.deepEqual([width, height, data[4 * 19 + 3], data[4 * 20 + 3]], [40, 30, 1, 255]);
  const bar = elements.findIndex(({ id }) => id === "scale");
  const [left, , , , right] = numbersIn(elements[bar].d);
  const metres = (4 * (right - left)) / image.width;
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
