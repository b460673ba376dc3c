import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { edgeCount, hasEdge } from "../../src/graph/graph.ts";
import { prepareMission } from "../../src/index.ts";
import { cellsOf as cut, pixelNetwork } from "../../src/site/roadmap/cells.ts";
import { suggestCell } from "../../src/site/roadmap/suggest.ts";
import { drawnOccupancy, LATTICE, paintedOccupancy } from "./drawn-map.ts";
import { pixelJudge } from "./pixel-judge.ts";

const cellsOf = (map, options) => cut(map, { robotRadius: 0, ...LATTICE, ...options });
const open = (width, height, ...frame) => paintedOccupancy(width, height, () => ".", ...frame);
const centre = ({ names, coordinates }, id) =>
  Array.from(coordinates.subarray(2 * names.find(id), 2 * names.find(id) + 2), (value) => Number(value.toFixed(9)));

/** The lattice's lines along one axis of the image, in metres. */
function linesAlong(length, cell, shift) {
  const lines = [];
  for (let i = -3; shift + (i + 0.5) * cell < length - 1e-9; i++) lines.push(shift + (i + 0.5) * cell);
  return lines.filter((line) => line >= 0);
}

test("a cell or an edge is kept exactly when the raw pixels leave the robot room", () => {
  const random = new Random(6);
  const pick = (items) => items[random.below(items.length)];
  const seen = { cells: 0, blockedCells: 0, edges: 0, blockedEdges: 0 };
  for (let round = 0; round < 150; round++) {
    const resolution = pick([0.05, 0.1, 0.03, 1]);
    const origin = [10 * random.fraction() - 5, 10 * random.fraction() - 5, pick([0, 0.4, -2.5, Math.PI / 2])];
    const pixel = () => (random.below(35) === 0 ? pick(["#", "?"]) : ".");
    const map = paintedOccupancy(20 + random.below(15), 20 + random.below(15), pixel, resolution, origin);
    // Whole and half pixels make the robot touch walls exactly, and put centres on pixels' sides.
    const cell = resolution * pick([2, 3, 4, 2 + 3 * random.fraction()]);
    const robotRadius = resolution * pick([0, 0.5, 1, 1.5, 2, 2.5 * random.fraction()]);
    const offset = pick([undefined, [cell * random.fraction(), -cell * random.fraction()]]);
    const { network } = cellsOf(map, { cell, robotRadius, offset });

    const clearance = pixelJudge(map, (column, row) => map.grey[row * map.width + column] === 254);
    const fits = (from, to) => clearance(from, to, robotRadius + 1e-3) > Math.max(robotRadius - 1e-11, 1e-11);
    const xs = linesAlong(map.width * resolution, cell, offset?.[0] ?? 0);
    const ys = linesAlong(map.height * resolution, cell, offset?.[1] ?? 0).reverse();
    const [cos, sin] = [Math.cos(origin[2]), Math.sin(origin[2])];
    const at = (i, j) => [origin[0] + xs[i] * cos - ys[j] * sin, origin[1] + xs[i] * sin + ys[j] * cos];
    assert.deepEqual([network.grid.width, network.grid.height], [xs.length, ys.length]);
    for (let j = 0; j < ys.length; j++) {
      for (let i = 0; i < xs.length; i++) {
        const v = network.names.find(`${i},${j}`);
        assert.equal(v >= 0, fits(at(i, j), at(i, j)), `round ${round}, cell ${i},${j}`);
        seen[v >= 0 ? "cells" : "blockedCells"]++;
        if (v < 0) continue;
        assert.ok(at(i, j).every((value, axis) => Math.abs(value - network.coordinates[2 * v + axis]) < 1e-9));
        for (const next of [
          [i + 1, j],
          [i, j + 1],
        ]) {
          const w = network.names.find(next.join());
          if (w < 0) continue;
          const isKept = hasEdge(network.graph, v, w);
          assert.equal(isKept, fits(at(i, j), at(...next)), `round ${round}, edge from ${i},${j} to ${next}`);
          seen[isKept ? "edges" : "blockedEdges"]++;
        }
      }
    }
  }
  for (const [kind, count] of Object.entries(seen)) assert.ok(count > 200, `only ${count} ${kind}`);
});

test("cells are anchored at the bottom left, named from the top left, and placed by origin and yaw", () => {
  const { network, warnings } = cellsOf(open(25, 22, 0.1, [3, -1, 0]), { cell: 1, robotRadius: 0.2 });
  assert.deepEqual([centre(network, "0,1"), centre(network, "1,0")].flat(), [3.5, -0.5, 4.5, 0.5]);
  assert.deepEqual(warnings, []);
  const turned = cellsOf(open(25, 22, 0.1, [3, -1, Math.PI / 2]), { cell: 1, robotRadius: 0.2 });
  assert.deepEqual([centre(turned.network, "0,1"), centre(turned.network, "1,1")].flat(), [2.5, -0.5, 2.5, 0.5]);
});

test("a wall one pixel thick parts two cells, even for a point", () => {
  const { network } = cellsOf(drawnOccupancy(["..#...", "..?...", "..#..."]), { cell: 3 });
  assert.deepEqual([network.graph.vertexCount, edgeCount(network.graph)], [2, 0]);
});

test("a robot fits a corridor of exactly its width, and no narrower", () => {
  const corridor = open(30, 10, 0.05);
  assert.equal(edgeCount(cellsOf(corridor, { cell: 0.5, robotRadius: 0.25 }).network.graph), 2);
  assert.throws(() => cellsOf(corridor, { cell: 0.5, robotRadius: 0.2501 }), /fits at the centre of no cell/);
});

test("an automatic offset finds the door that the plain grid misses, and the recorded offset repeats it", () => {
  const map = paintedOccupancy(61, 40, (x, y) => (x === 30 && (y < 17 || y > 22) ? "#" : "."), 0.1);
  const options = { cell: 1, robotRadius: 0.25 };
  const crossesWall = ({ graph, coordinates }) =>
    Array.from({ length: graph.vertexCount }).some(
      (_, v) => hasEdge(graph, v, v + 1) && coordinates[2 * v] < 3.05 && coordinates[2 * v + 2] >= 3.05,
    );
  assert.ok(!crossesWall(cellsOf(map, options).network));
  const { network } = cellsOf(map, { ...options, offset: "auto" });
  assert.ok(crossesWall(network));
  assert.deepEqual(
    cellsOf(map, { ...options, offset: network.mapSettings.offset }).network.coordinates,
    network.coordinates,
  );
});

test("without a cell size, the error suggests one as wide as the robot", () => {
  const map = open(200, 100, 0.05);
  assert.throws(() => cellsOf(map, { robotRadius: 0.22 }), /10 by 5 m\. Try `cell` 0\.45\./);
  assert.throws(() => cellsOf(map, {}), /Try `cell` 0\.5, and give the robot's size/);
  assert.equal(suggestCell(open(200, 100, 0.002)), 0.04);
  assert.equal(suggestCell(open(200, 100, 2), { robotRadius: 0.22 }), 2);
});

test("senseless settings are refused by name", () => {
  const map = open(40, 40, 0.05);
  const refuses = (input, options, message) =>
    assert.throws(() => prepareMission(input, { robotRadius: 0, ...options }), { name: "InputError", message });
  refuses({ ...map, resolution: undefined }, { cell: 0.5 }, /no scale.*`resolution` 0\.05/);
  refuses(map, { cell: 0.5, resolution: 0.1 }, /says 0\.05 m a pixel, and `resolution` says 0\.1/);
  for (const cell of [0, -1, Number.NaN, "1"]) refuses(map, { cell }, /`cell` must be a number above 0/);
  refuses(map, { cell: 0.5, robotRadius: -1 }, /`robotRadius` must be/);
  refuses(map, { cell: 0.5, offset: [1] }, /`offset` must be x,y/);
  refuses(map, { cell: 1e-5 }, /Use a larger `cell`/);
  refuses(map, { cell: 65, robotRadius: 22 }, /are in metres/);
  refuses(drawnOccupancy(["#?"]), { cell: 1 }, /no free pixel/);
});

test("the pixel graph holds the free pixels alone", () => {
  const { graph } = pixelNetwork(drawnOccupancy(["..?", "#.."]));
  assert.deepEqual([graph.vertexCount, edgeCount(graph)], [4, 3]);
});
