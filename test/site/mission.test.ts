import assert from "node:assert/strict";
import { test } from "node:test";
import { networkOfPlan, plan, prepareMission } from "../../src/index.ts";
import { toNetwork } from "../../src/network/graph-input.ts";
import { drawnMap } from "../support/graphs.ts";
import { LATTICE, paintedOccupancy } from "./drawn-map.ts";

// A hall from x = 10 to 18 and y = 0 to 3, with an unknown corner; behind a wall at x = 18, a closet of 3 cells.
const pixel = (x, y) => (x === 80 ? "#" : x < 10 && y >= 20 ? "?" : ".");
const content = paintedOccupancy(90, 30, pixel, 0.1, [10, 0, 0]);
const prepare = (settings, input = content) =>
  prepareMission({ content: input }, { agents: 1, cell: 1, robotRadius: 0.2, ...LATTICE, ...settings });
const planned = (settings) => plan(content, { cell: 1, robotRadius: 0.2, ...LATTICE, timeLimitMs: 0, ...settings });
const refuses = (settings, message, input) =>
  assert.throws(() => prepare(settings, input), { name: "InputError", message });

test("places become cells, and the notes say what was moved and left out", () => {
  const { options, notes, warnings, coveredShare } = prepare({ start: ["11.2,0.1"], range: 2.9 });
  assert.deepEqual(options, { agents: 1, range: 2.9, start: ["1,2"] });
  assert.ok(Math.abs(coveredShare - 23 / 25.7) < 1e-9);
  assert.match(notes[0], /visits 23 cells of 1 m/);
  assert.match(notes[1], /1 pocket .*3 cells at 18\.5,1\.5/);
  assert.match(notes[2], /moved 0\.5 m, to the centre of its cell at 11\.5,0\.5/);
  assert.match(warnings.join(), /MUCH IS LEFT OUT/);
});

test("a point may be text in the usual spellings, or a pair", () => {
  for (const place of ["12.5,1.5", " 12.5, 1.5 ", "12.5 1.5", "12.5;1.5", "(1.25e1, +1.5)", [12.5, 1.5]]) {
    assert.deepEqual(prepare({ start: [place] }).options.start, ["2,1"]);
  }
  for (const place of ["dock", "12.5", "12,5,1,5", "1e999,0"]) refuses({ start: [place] }, /not a point/);
});

test("a point is read in the world's frame when the map is turned", () => {
  const turned = { ...content, origin: [10, 0, Math.PI / 2] };
  assert.deepEqual(prepare({ start: ["9.5,3.5"] }, turned).options.start, ["3,2"]);
});

test("a range of a whole number of cells is not lost to rounding, and one that no run can keep is refused", async () => {
  const small = { agents: 2, cell: 0.1, robotRadius: 0, targets: ["12,1"] };
  assert.equal((await planned({ ...small, range: 0.3 })).rules.range, 0.3);
  await assert.rejects(planned({ agents: 2, range: 2.9 }), /Radios of 2\.9 m cannot.*`range` of at least 3,/);
});

test("a start beside a wall goes to a cell on its own side, though one behind the wall is nearer", () => {
  const walled = paintedOccupancy(40, 10, (x) => (x === 17 ? "#" : "."), 0.1);
  assert.deepEqual(prepare({ start: ["1.85,0.5"], robotRadius: 0.1 }, walled).options.start, ["2,0"]);
});

test("a start that cannot be used gets its cause and the nearest free point", () => {
  refuses({ start: ["18.05,0.5"] }, /is in a wall\. The nearest free point is 17\.5,0\.5, 0\.55 m away\.$/);
  refuses({ start: ["10.9,2.5"] }, /unknown space.*nearest free point is 11\.5,2\.5/);
  refuses({ start: ["30,0.5"] }, /off the map, which spans x from 10 to 19 m and y from 0 to 3 m.* 17\.5,0\.5/);
  refuses({ start: ["1.5,14.5"] }, /Are x and y swapped\? 14\.5,1\.5 is free/);
  refuses({ start: ["18.5,1.5"], agents: 4 }, /pocket of 3 cells, too few for 4 robots.* 17\.5,1\.5/);
  refuses({ agents: 24 }, /largest part has 23 cells/);
  const slit = paintedOccupancy(40, 10, (x) => (x === 19 || x === 21 ? "#" : "."), 0.1);
  refuses({ start: ["2.05,0.5"] }, /in a gap with no room for a robot/, slit);
});

test("several starts keep their order, and must be distinct and in contact along free space", async () => {
  const chain = ["11.5,0.5", "15.5,0.5", "13.5,0.5"];
  assert.deepEqual(prepare({ agents: 3, start: chain, range: 4 }).options.start, ["1,2", "5,2", "3,2"]);
  await assert.rejects(
    planned({ agents: 3, start: chain, range: 3.5 }),
    /not in contact.*3\.5 m, less 2 m.*`range` to 4,/,
  );
  refuses({ agents: 2, start: ["11.4,0.5", "11.6,0.5"] }, /fall in the same cell, centred at 11\.5,0\.5/);
  await assert.rejects(
    planned({ agents: 2, start: ["17.5,0.5", "18.5,0.5"] }),
    /No path leads from the start 17\.5,0\.5/,
  );
});

test("targets are merged by cell, and must be within the team's reach", () => {
  const { options, warnings } = prepare({ targets: ["12.4,0.5", "12.6,0.5", "17.5,2.5"] });
  assert.deepEqual([options.targets, warnings], [["2,2", "7,0"], []]);
  refuses({ targets: ["18.5,0.5"] }, /18\.5,0\.5 cannot be reached.*nearest point in reach is 17\.5,0\.5/);
  refuses({ targets: ["18.05,0.5"] }, /The target 18\.05,0\.5 is in a wall/);
  assert.deepEqual(prepare({ start: ["18.5,2.5"], targets: ["18.5,0.5"] }).options.targets, ["8,2"]);
});

test("the warning of lost ground says how to win it back", () => {
  assert.match(prepare({ start: ["18.5,0.5"] }).warnings.join(), /hold 11\.6%.*pocket of 3 cells.*Check its place/);
  const door = paintedOccupancy(61, 40, (x, y) => (x === 30 && (y < 17 || y > 22) ? "#" : "."), 0.1);
  assert.match(prepare({}, door).warnings.join(), /LEFT OUT.*`coverage` that is a share/);
  assert.doesNotMatch(prepare({ offset: "auto" }, door).warnings.join(), /LEFT OUT/);
});

test("on a grid map a place is a column and a row, with the same help", () => {
  const grid = { content: drawnMap(["...#", "#...", "...."]) };
  const settings = { agents: 2, start: [[2, 1]], targets: ["0, 0"], range: 2 };
  assert.deepEqual(prepareMission(grid, settings).options, { ...settings, start: ["2,1"], targets: ["0,0"] });
  const from = (place) => () => prepareMission(grid, { agents: 2, start: [place] });
  assert.throws(from("3,0"), /in a wall\. The nearest free cell is 2,0\.$/);
  assert.throws(from("1,3"), /off the map.*Are x and y swapped\? 3,1 is free/);
  assert.throws(from("1.5,1"), /whole column and row/);
});

test("a graph keeps its ids, and refuses settings in metres", () => {
  const graph = { content: toNetwork({ edges: [["a", 1]] }) };
  assert.deepEqual(prepareMission(graph, { agents: 1, start: [1] }).options, { agents: 1, start: [1] });
  assert.throws(() => prepareMission(graph, { agents: 1, robotRadius: 0.2 }), /`robotRadius` is for occupancy maps/);
});

test("a plan's settings give its cells again, but not on a map that was moved or scaled", () => {
  const { network } = prepare({ offset: [0.3, 0.1] });
  const saved = JSON.parse(JSON.stringify(network.mapSettings));
  assert.deepEqual(networkOfPlan({ content }, saved).coordinates, network.coordinates);
  for (const change of [{ origin: [11, 0, 0] }, { resolution: 0.11 }]) {
    assert.throws(() => networkOfPlan({ content: { ...content, ...change } }, saved), /belongs to another map/);
  }
  assert.throws(() => networkOfPlan({ content }, undefined), { code: "wrong-graph" });
});

test("every option of the planner is passed on, with places in metres, and an unknown one is refused", () => {
  const rules = {
    returnEach: true,
    turnTime: 1,
    speed: 0.3,
    seed: 4,
    names: ["a", "b"],
    contact: "straight",
    range: 2.9,
  };
  const { options } = prepare({ ...rules, base: "12.1,0.2", end: [[13.4, 1.5]] });
  assert.deepEqual(options, { ...rules, agents: 1, base: [12.1, 0.2], end: ["3,1"] });
  assert.equal(prepare({ base: "12.1,0.2" }).options.base, "2,2");
  assert.equal(
    prepareMission(toNetwork({ edges: [[1, 2]] }), { agents: 1, returnToStart: true }).options.returnToStart,
    true,
  );
  refuses({ return: true }, /prepareMission has no option "return"/);
});

test("a base must stand clear of the walls, in contact with the starts", async () => {
  for (const contact of ["path", "straight", "sight"]) {
    refuses({ contact, base: "18.05,0.5" }, /base 18\.05,0\.5 is in a wall\. The nearest free point/);
    const start = ["11.5,0.5", "15.5,0.5"];
    const team = { agents: 2, contact, start, range: 4, targets: [] };
    assert.ok(await planned({ ...team, base: "13.5,0.5" }));
    await assert.rejects(
      planned({ ...team, base: "10.5,0.5" }),
      /15\.5,0\.5 .* is cut off from the base.*`range` to 6,/,
    );
  }
});
