import assert from "node:assert/strict";
import { test } from "node:test";
import {
  createDispatcher,
  listGraph,
  lowerBound,
  plan,
  readGraph,
  timetable,
  verify,
  waypoints,
  writeCsv,
  writeFigure,
  writeMapf,
  writeNav2,
  writeReplay,
} from "../../src/index.ts";
import { pgm } from "../formats/images.ts";
import { LATTICE, paintedOccupancy } from "./drawn-map.ts";
import { pointToSegment, segmentToSegment } from "./pixel-judge.ts";

const ROBOT = { toolWidth: 0.6, robotRadius: 0.2, iterations: 100_000, threads: 1 };
const hall = paintedOccupancy(120, 60, (x, y) => (x === 60 && y < 40 ? "#" : "."), 0.1);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const pointsOf = (site, result) => [...waypoints(site, result)].map(({ poses }) => poses.map(({ x, y }) => [x, y]));
const movesOf = (site, result) =>
  pointsOf(site, result).flatMap((team, step, all) => team.map((to, i) => [(all[step - 1] ?? team)[i], to]));

test("one call plans a site, and every function that takes a graph takes the site", async () => {
  const result = await plan(hall, { agents: 2, ...ROBOT, start: [1, 1], range: 8 });
  assert.ok(result.duration > 0 && result.coverage.share >= 0.97);
  assert.ok(verify(hall, result).valid);
  assert.equal(timetable(hall, result).duration.toFixed(3), result.duration.toFixed(3));
  assert.ok(createDispatcher(hall, result).radioRange <= 8);
  for (const write of [writeCsv, writeFigure, writeReplay]) {
    assert.ok([...write(hall, result)].join("").length > 1000, write.name);
  }
  const cells = await plan(hall, { agents: 2, ...ROBOT, coverage: "cells" });
  assert.ok([...writeMapf(hall, cells)].join("").length > 1000);
  assert.equal(listGraph(hall, { toolWidth: 0.6, robotRadius: 0.2 }).vertices.length, cells.graph.vertices);
  assert.ok((await lowerBound(hall, { agents: 2, ...ROBOT })) <= cells.steps);
  assert.equal((await plan(hall, { agents: 2, ...ROBOT, algorithm: "packing" })).algorithm, "packing");
});

test("however the robots stall, no run stretches the team beyond the range that was given", async () => {
  for (const [contact, base] of [["path"], ["straight"], ["path", [0.1, 0.1]]]) {
    const range = base ? 9 : 4;
    const result = await plan(hall, { agents: 3, ...ROBOT, start: [[1, 1]], range, contact, base });
    const points = pointsOf(hall, result);
    const dispatcher = createDispatcher(hall, result);
    const done = [0, 0, 0];
    let longest = 0;
    for (let turn = 0; done.some((step) => step < result.steps); turn++) {
      const ready = [0, 1, 2].filter((robot) => dispatcher.released(robot) > done[robot]);
      const robot = ready.find((each) => each !== Math.floor(turn / 50) % 3) ?? ready[0];
      dispatcher.arrive(robot, ++done[robot]);
      const radios = [...done.map((step, i) => points[step][i]), ...(base ? [base] : [])];
      const group = [radios.pop()];
      while (radios.length > 0) {
        const gaps = radios.map((radio) => Math.min(...group.map((member) => apart(member, radio))));
        longest = Math.max(longest, Math.min(...gaps));
        group.push(...radios.splice(gaps.indexOf(Math.min(...gaps)), 1));
      }
    }
    assert.ok(longest <= range + 1e-9 && longest > range / 2, `${contact}: ${longest}`);
  }
});

test("one start is the whole team's dock, and with no range a team is quicker than one robot", async () => {
  const [one, three] = await Promise.all([1, 3].map((agents) => plan(hall, { agents, ...ROBOT, start: [[1, 1]] })));
  assert.ok(pointsOf(hall, three)[0].every((point) => apart(point, [1, 1]) < 1.5));
  assert.ok(three.duration < 0.6 * one.duration, `${three.duration} and ${one.duration}`);
});

test("a cell or a tool alone sets both, and the robot is half as wide", async () => {
  for (const size of [{ cell: 0.8 }, { toolWidth: 0.8 }]) {
    const { map } = await plan(hall, { agents: 1, ...size, timeLimitMs: 0 });
    assert.deepEqual([map.cell, map.toolWidth, map.robotRadius, map.tolerance], [0.8, 0.8, 0.4, 0.1]);
  }
});

test("robots keep off grey 205 under any thresholds, and off pale furniture in a bare image", async () => {
  const image = (grey) =>
    pgm(
      60,
      Array.from({ length: 1800 }, (_, i) => (i % 60 >= 30 ? grey : 254)),
    );
  const yaml = "image: a.pgm\nresolution: 0.1\norigin: [0, 0, 0]\noccupied_thresh: 0.65\nfree_thresh: 0.25\n";
  const furthest = async (site, more) => {
    const result = await plan(site, { agents: 1, ...ROBOT, resolution: 0.1, ...more });
    return Math.max(...pointsOf(site, result).map(([[x]]) => x));
  };
  assert.ok((await furthest(await readGraph(yaml, { name: "a.yaml", openSibling: () => image(205) }))) <= 2.8);
  assert.ok((await furthest(await readGraph(image(235)))) <= 2.8);
  assert.ok((await furthest(await readGraph(image(235)), { blockGrey: 220 })) > 5);
  await assert.rejects(furthest(await readGraph(pgm(30, Array(900).fill(235)))), /grey 245 or darker.*`blockGrey`/);
});

test("a line among the keep-outs is a wall, and a point with a radius is a disc", async () => {
  const wall = [
    [3, 0],
    [3, 4],
  ];
  const keepOut = [{ polygons: [], lines: [wall], discs: [{ centre: [9, 3], radius: 1 }] }];
  const moves = movesOf(hall, await plan(hall, { agents: 1, ...ROBOT, keepOut }));
  assert.ok(moves.some(([[x]]) => x > 10) && moves.some(([[x]]) => x < 2));
  assert.ok(moves.every((move) => segmentToSegment(...move, ...wall) >= 0.2 && pointToSegment([9, 3], ...move) >= 1.2));
  await assert.rejects(plan(hall, { agents: 1, ...ROBOT, zone: keepOut }), /no inside to cover/);
});

test("robots that would overlap get no plan, no verdict of valid and no waypoints", async () => {
  const tight = { cell: 0.5, robotRadius: 0.22, ...LATTICE };
  await assert.rejects(plan(hall, { agents: 2, ...tight }), /would overlap.*`cell` 0\.54 or more.*at most 0\.2\./);
  const saved = await plan(hall, { agents: 2, ...tight, tolerance: 0, timeLimitMs: 0 });
  const theirs = { positions: saved.positions, map: { ...saved.map, tolerance: 0.1 } };
  assert.equal(verify(hall, theirs).fault.rule, "overlap");
  for (const use of [writeCsv, createDispatcher, (...args) => writeNav2(...args, { robot: 0 })]) {
    assert.throws(() => use(hall, theirs), /would overlap/);
  }
  const swap = {
    positions: [
      ["1,1", "2,1"],
      ["2,1", "1,1"],
    ],
    map: saved.map,
  };
  assert.equal(verify(hall, swap).fault.rule, "swap");
});
