import assert from "node:assert/strict";
import { test } from "node:test";
import { SaxesParser } from "saxes";
import { linearAxis, logAxis } from "../../bench/axes.ts";
import { plot } from "../../bench/plot.ts";
import { resultTable } from "../../bench/table.ts";
import { workCells } from "../../bench/threads.ts";

const run = (steps, lowerBound, more = {}) => ({ steps, lowerBound, wallMs: 2000, cpuMs: 1, peakBytes: 5e7, ...more });
const TIMEOUT = { miss: "timeout", reason: "stopped after 5 s" };

function group(name, entries) {
  const listed = Object.entries(entries).map(([label, runs]) => ({ label, runs }));
  return { input: { name, graph: { vertexCount: 4000 } }, agents: 4, entries: listed };
}

const cellsOf = (line) =>
  line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim());

function elementsOf(svg) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => elements.push({ name, text: "", ...attributes }));
  parser.on("text", (text) => {
    if (text.trim()) elements.at(-1).text += text;
  });
  parser.write(svg).close();
  return elements;
}

test("a row has the median over the seeds, and its gap to the best bound of any run", () => {
  const auto = [run(1300, 900), run(1100, 1000, { peakBytes: 7e7 }), run(1200, 950, { wallMs: 9000 })];
  const lines = resultTable([group("a|b.map", { auto, tree: [run(3000, 400)] })], "Solver");
  assert.deepEqual(lines.slice(2).map(cellsOf), [
    ["a\\|b.map", "4,000", "4", "auto", "1,200 (1,100–1,300)", "1,000", "20.0%", "2.0 s", "70 MB"],
    ["a\\|b.map", "4,000", "4", "tree", "3,000", "1,000", "200.0%", "2.0 s", "50 MB"],
  ]);
  assert.equal(new Set(lines.map((line) => line.length)).size, 1);
});

test("a timeout is shown as one, even where other seeds gave a plan", () => {
  const lines = resultTable([group("a.map", { packing: [TIMEOUT], auto: [run(10, 5), TIMEOUT] })], "Solver");
  assert.deepEqual(
    lines.slice(2).map((line) => cellsOf(line).slice(4).join("")),
    ["stopped after 5 s", "stopped after 5 s (1 of 2 seeds)"],
  );
});

test("one run's bound above another's plan is reported as a bug", () => {
  const entries = { auto: [run(12, 11)], tree: [run(10, 2)] };
  assert.throws(() => resultTable([group("a.map", entries)], "Solver"), /bound of 11 is above a plan of 10/);
});

test("work is compared only between runs that used all their time", () => {
  const one = [run(10, 5, { searchWork: 1000 })];
  assert.deepEqual(workCells([run(9, 5, { searchWork: 1750 })], one), ["1,750", "1.75"]);
  assert.deepEqual(workCells([run(9, 9, { searchWork: 300 })], one), ["300", "ended by a proof"]);
  assert.deepEqual(workCells(one, [TIMEOUT]), ["1,000", ""]);
});

test("axes span their values, with round ticks", () => {
  assert.deepEqual(linearAxis([9120, 10480]).ticks, [9000, 9500, 10000, 10500]);
  assert.deepEqual(linearAxis([7, 7]).ticks, [7, 8]);
  assert.equal(linearAxis([100, 140]).share(130), 0.75);
  assert.deepEqual(logAxis([0.03, 60]).ticks, [0.1, 1, 10]);
  assert.deepEqual(logAxis([0.3, 10.02]).ticks, [0.3, 1, 3, 10]);
  assert.ok(Math.abs(logAxis([0.1, 10]).share(1) - 0.5) < 1e-9);
});

test("the plot puts each point at its ticks, skips a timeout, and keeps a name as text", () => {
  const entries = { a: [run(140, 90, { wallMs: 100 })], b: [TIMEOUT], c: [run(100, 95, { wallMs: 10_000 })] };
  const elements = elementsOf(plot([group("<script>&.map", entries), group("b.map", { a: [TIMEOUT] })]));
  const label = (text) => elements.find((element) => element.text === text);
  const points = elements.filter(({ name }) => name === "circle").map(({ cx, cy }) => [+cx, +cy + 4]);
  assert.deepEqual(points, [
    [+label("0.1 s").x, +label("140").y],
    [+label("10 s").x, +label("100").y],
  ]);
  assert.ok(points[0][0] < points[1][0] && points[0][1] < points[1][1]);
  for (const text of ["<script>&.map, k = 4", "4,000 vertices, lower bound 95", "No run gave a plan."]) {
    assert.ok(label(text), text);
  }
});
