import assert from "node:assert/strict";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { load } from "js-yaml";
import { decimal } from "../../../src/base/text.ts";
import { writeCsv } from "../../../src/formats/writers/csv.ts";
import { isMapfText, readMapf, writeMapf } from "../../../src/formats/writers/mapf.ts";
import { writeMovingAi } from "../../../src/formats/writers/moving-ai.ts";
import { writeNav2 } from "../../../src/formats/writers/nav2.ts";
import { csvField } from "../../../src/formats/writers/spreadsheet.ts";
import { toNetwork } from "../../../src/network/graph-input.ts";
import { describeMotion, motionOf } from "../../../src/planner/routes/motion.ts";
import { cellsOf } from "../../../src/site/roadmap/cells.ts";
import { drawnOccupancy, LATTICE } from "../../site/drawn-map.ts";
import { drawnMap } from "../../support/graphs.ts";

const text = (chunks) => [...chunks].join("");
const planOf = (...steps) => ({ positions: steps.map((step) => step.split(" ")) });
const { network: room } = cellsOf(drawnOccupancy(["#..", "..."], 0.5, [-1, 2, 0]), {
  cell: 0.5,
  robotRadius: 0.1,
  ...LATTICE,
});
const plan = planOf("0,1 1,1", "1,1 2,1", "1,1 2,0", "1,0 2,0");
const graph = toNetwork({ edges: [["=1+1", -5]] });

test("the CSV gives metres, seconds and headings, with waits and turns", () => {
  assert.equal(
    text(writeCsv(room, plan, { speed: 0.25 })),
    `step,time,robot,x,y,yaw
0,0,0,-0.75,2.25,0
0,0,1,-0.25,2.25,0
1,4,0,-0.25,2.25,0
1,2,1,0.25,2.25,0
2,4,0,-0.25,2.25,0
2,5,1,0.25,2.75,1.570796327
3,7,0,-0.25,2.75,1.570796327
3,5,1,0.25,2.75,1.570796327
`,
  );
});

test("a robot faces its first move from the start, and a step lasts as long as its longest move", () => {
  const road = { ...toNetwork({ edges: [..."abc"].map((v) => [v, "d"]) }) };
  road.coordinates = Float64Array.of(0, 0, 3, 4, 3, 5, 3, 6);
  const rows = parse(text(writeCsv(road, planOf("a b", "d b", "d c"))), { columns: true, cast: true });
  assert.deepEqual(
    rows.filter(({ robot }) => robot === 1).map(({ time, yaw }) => `${time} ${yaw.toFixed(2)}`),
    ["0 1.57", "5 1.57", "6 1.57"],
  );
});

test("without coordinates the CSV names vertices, as text that no spreadsheet runs", () => {
  assert.equal(text(writeCsv(graph, { positions: [["=1+1"], [-5]] })), "step,robot,vertex\n0,0,'=1+1\n1,0,-5\n");
  for (const label of ["=A1", "+1", "-a", "-1+2", "@x", " =1", "\t1", '=a,"b"\n']) {
    assert.deepEqual(parse(csvField(label)), [[`'${label}`]]);
  }
  const others = [-0.5, "-3", "a-b", "a;=1", true, null];
  assert.deepEqual(others.map(csvField), ["-0.5", "-3", "a-b", '"a;=1"', "true", ""]);
});

test("numbers have no exponent, no rounding dust and no negative zero", () => {
  assert.deepEqual([1e-7, 0.1 + 0.2, -1e-17, 5400000.125].map(decimal), ["0.000000100", "0.3", "0", "5400000.125"]);
});

test("Nav2 waypoints are a mapping with one entry a step, and w first", () => {
  const yaml = text(writeNav2(room, plan, { robot: 1 }));
  const { waypoints } = load(yaml);
  assert.deepEqual(Object.keys(waypoints), ["waypoint0", "waypoint1", "waypoint2", "waypoint3"]);
  assert.ok(yaml.includes("    pose: [-0.25, 2.25, 0.0]\n    orientation: [1.0, 0.0, 0.0, 0.0]\n"));
  const half = Number(Math.SQRT1_2.toFixed(9));
  assert.deepEqual(waypoints.waypoint3, { pose: [0.25, 2.75, 0], orientation: [half, 0, 0, half] });
});

test("mapf-visualizer text ends each pair with a comma, keeps labels under five digits, and reads back", () => {
  assert.match(text(writeMapf(room, plan)), /^0:\(0,1\),\(1,1\),\n1:\(1,1\),\(2,1\),\n/);
  const long = { positions: Array.from({ length: 10_002 }, (_, step) => plan.positions[step % 2]) };
  const written = text(writeMapf(room, long));
  assert.doesNotMatch(written, /^\d{5}/m);
  assert.deepEqual(readMapf(written), long.positions);
});

test("a solver's header, headings and CRLF are read; a broken step names its line", () => {
  const theirs = "agents=2\r\nstarts=(0,1),(1,1),\r\nsolution=\r\n0:(0,1,X_PLUS),(1,1,Y_MINUS),\r\n1: (1, 1), (2, 1)";
  assert.ok(isMapfText(theirs) && !isMapfText(JSON.stringify(plan, null, 1)));
  assert.deepEqual(readMapf(theirs), plan.positions.slice(0, 2));
  const reading = (content) => () => readMapf(content, "p.txt");
  assert.throws(reading("0:(0,1),(1,1),\n1:(1,1),(2,"), /p\.txt:2: found "\(2,"/);
  assert.throws(reading("0:(0,1),(1,1),\n\n1:(1,1),"), /p\.txt:3: the first step lists 2 robots and this one 1/);
  assert.throws(reading("0:(0,1),\n2:(1,1),"), /found step 2 where 1 was expected/);
  assert.throws(reading("0:[0,1],\n1:(1,1),"), /p\.txt:1: found "\[0,1\],"/);
  assert.throws(reading("agents=2"), /holds no step/);
});

test("the cells of an image are written as a .map", () => {
  assert.equal(text(writeMovingAi(room)), "type octile\nheight 2\nwidth 3\nmap\n@..\n...\n");
});

test("motion counts moves, turns across waits, distance and duration", () => {
  assert.deepEqual(motionOf(room, plan), { moves: 4, turns: 2, distance: 2, duration: 3 });
  assert.equal(
    describeMotion(room, { ...plan, rules: { speed: 0.01 } }),
    "4 moves, 2 turns, 2 m in all; 2 min 30 s at 0.01 m/s",
  );
  assert.equal(describeMotion(drawnMap(["..."]), planOf("0,0", "1,0", "2,0", "1,0")), "3 moves, 1 turn");
  assert.deepEqual(motionOf(graph, { positions: [["=1+1"], [-5], [-5]] }), { moves: 1 });
});

test("a writer refuses an unsuitable input before it yields anything", () => {
  const stay = { positions: [[-5]] };
  assert.throws(() => writeNav2(graph, stay, { robot: 0 }), /need coordinates/);
  assert.throws(() => writeMapf(graph, stay), /needs a map/);
  assert.throws(() => writeMovingAi(graph), /needs a map/);
  assert.throws(() => writeNav2(room, plan, { robot: 2 }), /robots 0 to 1/);
  assert.throws(() => writeCsv(room, planOf("0,0")), /not a free cell/);
  assert.throws(() => writeCsv(room, plan, { speed: 0 }), /`speed` must be/);
});

const hall = drawnMap(["....", "...."]);
const inFile = planOf("1,0 0,0", "2,0 1,0", "3,0 2,0", "3,1 2,0", "3,1 2,0", "2,1 3,0");

test("with a turn time, each row has that robot's own arrival under the dispatcher", () => {
  const driven = { ...inFile, rules: { targets: [], range: 3, turnTime: 4, speed: 1 } };
  const rows = parse(text(writeCsv(hall, driven)), { columns: true, cast: true });
  const timesOf = (robot) => rows.filter((row) => row.robot === robot).map(({ time }) => time);
  // The follower sets off once the leader has arrived, and the leader's turns hold it up.
  assert.deepEqual(
    [timesOf(0), timesOf(1)],
    [
      [0, 1, 2, 7, 7, 12],
      [0, 2, 3, 3, 3, 8],
    ],
  );
});

test("merging straight runs keeps the corners, and in the CSV the waits", () => {
  const rows = parse(text(writeCsv(hall, inFile, { mergeStraight: true })), { columns: true, cast: true });
  const stepsOf = (robot) => rows.filter((row) => row.robot === robot).map(({ step }) => step);
  assert.deepEqual(
    [stepsOf(0), stepsOf(1)],
    [
      [0, 2, 3, 4, 5],
      [0, 2, 4, 5],
    ],
  );
  const keysOf = (robot) =>
    Object.keys(load(text(writeNav2(hall, inFile, { robot, mergeStraight: true }))).waypoints).join();
  assert.deepEqual([keysOf(0), keysOf(1)], ["waypoint0,waypoint2,waypoint3,waypoint5", "waypoint0,waypoint5"]);
});

test("a writer takes a graph as plain data", () => {
  const plain = { edges: [["a", "b"]], coordinates: { a: [0, 0], b: [0, 2] } };
  assert.equal(text(writeCsv(plain, planOf("a", "b"))).split("\n")[2], "1,2,0,0,2,1.570796327");
  assert.match(text(writeNav2(plain, planOf("a", "b"), { robot: 0 })), /pose: \[0\.0, 2\.0, 0\.0\]/);
});
