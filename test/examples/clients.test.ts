import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { promisify } from "node:util";
import mavlink from "node-mavlink";
import { plan, readFieldFile, readGraphFile, waypoints } from "../../src/index.ts";
import { findProgram, folderWith, MAIN } from "../support/cli.ts";

const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const QUICK = { iterations: 100_000, threads: 1 };

test("the MAVLink client takes off, guides drones of unequal speeds apart along their routes, and lands them", async () => {
  const { common, MavLinkPacketParser, MavLinkPacketSplitter, MavLinkProtocolV2 } = mavlink;
  const meadow = await readFieldFile("examples/meadow.geojson");
  const flight = await plan(meadow, { agents: 2, cell: 60, altitude: 40, start: [11.3425, 48.0795], ...QUICK });
  const route = Array.from(waypoints(meadow, flight), ({ poses }) => poses);
  const inMetres = ({ lon, lat }) => ({ x: lon * 74_400, y: lat * 111_200 });
  const bound = () => createSocket("udp4").bind(0, "127.0.0.1");
  const drones = [];
  for (const [robot, { lon, lat }] of route[0].entries()) {
    const [socket, spare] = [bound(), bound()];
    await Promise.all([socket, spare].map((each) => once(each, "listening")));
    const drone = { socket, port: spare.address().port, lon, lat, height: 0, commands: new Set(), goals: [] };
    spare.close();
    const splitter = new MavLinkPacketSplitter();
    socket.on("message", (bytes) => splitter.write(bytes));
    splitter.pipe(new MavLinkPacketParser()).on("data", ({ header, payload, protocol }) => {
      const message = protocol.data(payload, common.REGISTRY[header.msgid]);
      assert.equal(message.targetSystem, robot + 1);
      drone.commands.add(message.command);
      if (message.command === 22 && drone.commands.has(176) && drone.commands.has(400)) drone.height = message._param7;
      if (message.command === 21) drone.height = 0;
      if (message.command) return;
      assert.deepEqual([message.coordinateFrame, message.typeMask, message.alt], [6, 0xdf8, 40 + 5 * robot]);
      drone.goals.push({ lon: message.lonInt / 1e7, lat: message.latInt / 1e7 });
    });
    drones.push(drone);
  }
  let closest = Infinity;
  const timer = setInterval(() => {
    for (const [robot, drone] of drones.entries()) {
      const goal = drone.goals.at(-1) ?? drone;
      const share = Math.min(1, (3 + 4 * robot) / apart(inMetres(drone), inMetres(goal)));
      for (const axis of ["lon", "lat"]) drone[axis] += share * (goal[axis] - drone[axis]);
      const place = {
        lon: Math.round(1e7 * drone.lon),
        lat: Math.round(1e7 * drone.lat),
        relativeAlt: 1000 * drone.height,
      };
      const message = Object.assign(new common.GlobalPositionInt(), place);
      drone.socket.send(new MavLinkProtocolV2(robot + 1, 1).serialize(message, 0), drone.port, "127.0.0.1");
    }
    closest = Math.min(closest, apart(...drones.map(inMetres)));
  }, 2);
  const file = join(folderWith({ "plan.json": JSON.stringify(flight) }), "plan.json");
  const words = ["examples/mavlink-team.mjs", "examples/meadow.geojson", file, ...drones.map(({ port }) => port)];
  await promisify(execFile)(process.execPath, words, {
    env: { ...process.env, CORDON: MAIN, POLL_MS: "2" },
    timeout: 100_000,
  }).finally(() => {
    clearInterval(timer);
    for (const { socket } of drones) socket.close();
  });
  assert.ok(closest > 4, `two drones came within ${closest} m`);
  for (const [robot, drone] of drones.entries()) {
    const places = route.map((team) => inMetres(team[robot]));
    assert.ok(
      drone.goals.length > 5 && drone.goals.every((goal) => places.some((at) => apart(at, inMetres(goal)) < 0.05)),
    );
    assert.ok(drone.height === 0 && apart(inMetres(drone), places[0]) < 1);
  }
});

test("the Nav2 client drives simulated robots through `cordon dispatch`, and gathers them when one fails", async (t) => {
  const python = findProgram(t, "python3");
  if (!python) return;
  const office = await readGraphFile("examples/office.yaml");
  const planned = await plan(office, {
    agents: 4,
    cell: 0.65,
    robotRadius: 0.22,
    range: 6,
    start: [1.2, -0.5],
    ...QUICK,
  });
  const route = [...waypoints(office, planned)];
  const names = ["ada", "bo", "cy", "di"];
  const file = join(folderWith({ "plan.json": JSON.stringify({ ...planned, names }) }), "plan.json");
  for (const failingTask of [0, 12]) {
    const script = ["test/examples/simulated_nav2.py", failingTask, process.execPath, MAIN];
    const { stdout } = await promisify(execFile)(python, [...script, "examples/office.yaml", file]);
    const { outcome, closest, robots } = JSON.parse(stdout);
    const step = failingTask ? outcome.match(/^Replan with --at (\d+) --lost 1.$/)[1] : planned.steps;
    if (!failingTask) assert.equal(outcome, null);
    assert.ok(closest > 0.54 - 1e-6, `two robots came within ${closest} m`);
    for (const [i, { name, place, tasks }] of robots.entries()) {
      assert.equal(name, names[i]);
      assert.ok(apart({ x: place[0], y: place[1] }, route[step].poses[i]) < 1e-6);
      assert.ok(tasks < planned.steps, "straight runs are driven as one task");
    }
  }
});
