import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { legTime } from "../../../src/dispatch/flight.ts";
import { createMissions, plan, prepareMission, waypoints } from "../../../src/index.ts";
import { fieldAt, QUICK, rectangle } from "../../site/drawn-field.ts";
import { isInRing, pointToSegment, ringClearance } from "../../site/pixel-judge.ts";
import { drawnMap } from "../../support/graphs.ts";
import { fly, itemsOfPlan, itemsOfWaypoints, TICK, watch } from "./flight-simulator.ts";

const POND = rectangle(80, 55, 125, 95);
const site = fieldAt([8.5, 47.4], 20, [
  [
    [0, 0],
    [260, 0],
    [260, 100],
    [170, 160],
    [0, 160],
  ],
  POND,
]);
const LAUNCH = [site.toDegrees([100, -35])];

async function planned(settings) {
  const { network, options } = prepareMission(site.field, { cell: 20, ...settings, ...QUICK, iterations: 200_000 });
  return [network, await plan(network, options)];
}

const itemsOf = (missions) => missions.vehicles.map((_, robot) => itemsOfPlan([...missions.write(robot)].join("")));

test("a leg's time is within 1 s of those that ArduCopter's simulator flew", () => {
  const legs = readFileSync("test/fixtures/flown-legs.tsv", "utf8").trim().split("\n").slice(1);
  assert.ok(legs.length > 100);
  for (const [metres, speed, hold, seconds] of legs.map((line) => line.split("\t").map(Number)))
    assert.ok(Math.abs(legTime(metres, speed, {}) + hold - seconds) < 1, `${metres} m took ${seconds} s`);
});

test("in a simulator, vehicles that lag by 10 s keep their range and their distance, inside the fence, in the stated time", async () => {
  const random = new Random(17);
  const cases = [
    [{ agents: 3, range: 150, speed: 8, altitude: 30, start: LAUNCH }, {}],
    [{ agents: 3, range: 150, altitude: 30, start: LAUNCH, coverage: "cells" }, {}],
    [
      { agents: 4, range: 100 },
      { altitude: 30, acceleration: 1.5 },
    ],
    [
      { agents: 2, range: 180, returnToStart: true, start: LAUNCH, base: LAUNCH[0] },
      { altitude: 30, speed: 12, altitudeStep: 3 },
    ],
  ];
  for (const [settings, options] of cases) {
    const [network, result] = await planned(settings);
    const missions = createMissions(network, result, options);
    assert.deepEqual(missions.contact, { radioRange: settings.range, lag: 10 });
    const items = itemsOf(missions);
    const base = settings.base && site.toMetres(settings.base);
    const flyAll = (delayOf) =>
      items.map((own, robot) => fly(own, site.toMetres, { ...options, ...delayOf(robot, own) }));

    const onTime = flyAll(() => ({}));
    if (settings.altitude)
      assert.ok(Math.abs(Math.max(...onTime.map(({ length }) => length * TICK)) - result.duration) < 2);
    const [fence, pond] = JSON.parse([...missions.write(0)].join("")).geoFence.polygons;
    const [inside, outside] = [fence, pond].map(({ polygon }) =>
      polygon.map((point) => site.toMetres(point.toReversed())),
    );
    assert.deepEqual([fence.inclusion, pond.inclusion, outside.length], [true, false, 4]);
    for (const [robot, track] of onTime.entries()) {
      assert.ok(Math.abs(track.length * TICK - missions.vehicles[robot].flightTime) < 2);
      const legs = track.filter((_, tick) => tick % 4 === 0).map((place, i, all) => [all[i - 1] ?? place, place]);
      assert.ok(isInRing(inside, track[0]) && legs.every((leg) => ringClearance([inside], ...leg) > 4.9));
      assert.ok(legs.every((leg) => ringClearance([POND, outside], ...leg) > 1.8));
      assert.ok(Math.hypot(...track[0].map((value, axis) => value - track.at(-1)[axis])) < 0.1);
    }
    const flown = onTime.flat().filter((_, tick) => tick % 4 === 0);
    const routes = [...waypoints(network, result)].flatMap(({ poses }) =>
      poses.map(({ lon, lat }) => site.toMetres([lon, lat])),
    );
    assert.ok(routes.every((point) => flown.some((place) => pointToSegment(point, place, place) < 1.5)));

    // Each vehicle in turn starts late by the whole lag; then all lose shares of it on the way.
    const delays = items.map((_, slow) => (robot) => ({ late: robot === slow ? 10 : 0 }));
    const stalling = (_, own) => {
      const [first, second] = [random.below(own.length), random.below(own.length)];
      return { stall: (item) => 5 * (Number(item === first) + Number(item === second)) };
    };
    for (const delayOf of [...delays, stalling, stalling]) {
      const late = watch(flyAll(delayOf), base);
      assert.ok(late.range <= settings.range && late.nearest > 5.8, JSON.stringify([settings, late]));
    }
    if (settings.range === 100) assert.ok(watch(flyAll((robot) => ({ late: robot ? 0 : 300 }))).range > 100);
  }
});

test("the camera runs over the field only, and each sortie is a mission within the endurance", async () => {
  const [network, result] = await planned({ agents: 2, altitude: 30, start: LAUNCH, endurance: 300 });
  const missions = createMissions(network, result, { photoEvery: 12 });
  assert.throws(() => missions.write(0), /has \d sorties\. Say which/);
  for (const sortie of result.sorties.keys()) {
    const items = itemsOfPlan([...missions.write(1, "plan", sortie)].join(""));
    assert.ok(fly(items, site.toMetres).length * TICK < 300);
    const triggers = items.flatMap(({ command, params }, i) =>
      command === 206 ? [[params[0], items[i - 1].params]] : [],
    );
    assert.deepEqual(
      triggers.map(([metres]) => metres),
      [12, 0],
    );
    for (const [, params] of triggers) assert.ok(site.toMetres([params[5], params[4]])[1] > 0);
  }
  const fence = itemsOfWaypoints([...missions.writeFence()].join(""));
  assert.deepEqual(
    fence.filter(({ command }) => command === 5002).map(({ params }) => params[0]),
    [4, 4, 4, 4],
  );
});

test("both forms hold the same items, with straight runs merged and a height for each vehicle", async () => {
  const [network, result] = await planned({ agents: 2, range: 300, turnTime: 2 });
  const missions = createMissions(network, result, { altitude: 30, autopilot: "px4" });
  for (const [robot, items] of itemsOf(missions).entries()) {
    const listed = itemsOfWaypoints([...missions.write(robot, "waypoints")].join(""));
    assert.deepEqual(
      listed,
      items.map((item) => ({ ...item, params: item.params.map((value) => value ?? 0) })),
    );
    const stops = items.filter(({ command }) => command === 16);
    assert.ok(
      stops.length < result.steps / 2 && stops.every(({ params }) => params[6] === 30 + 5 * robot && params[0] >= 1),
    );
  }
  assert.equal(JSON.parse([...missions.write(0)].join("")).mission.firmwareType, 12);
  const close = await planned({ agents: 1, robotRadius: 0, coverage: 0.999, altitude: 30 });
  assert.throws(() => createMissions(...close), /within 1 m of a hole.*`robotRadius` of 1 or more/);
});

test("a flight returns to its pads unasked, unless it has an end, and missions that would lose contact are refused", async () => {
  const flight = { agents: 2, range: 300, start: LAUNCH, altitude: 30 };
  const [network, result] = await planned(flight);
  assert.deepEqual(result.positions.at(-1), result.positions[0]);
  assert.equal(createMissions(network, result).vehicles[1].altitude, 35);
  assert.throws(() => createMissions(network, result, { radioRange: 20 }), /Radios of 20 m do not reach/);
  assert.equal((await planned({ ...flight, end: [site.toDegrees([30, 150])] }))[1].rules.returnEach, undefined);
});

test("missions that cannot be flown as asked are refused, with what would fit", async () => {
  const [network, result] = await planned({ agents: 2, range: 160 });
  const refuses = (options, message) =>
    assert.throws(() => createMissions(network, result, { altitude: 30, ...options }), { name: "InputError", message });
  const most = Math.max(...createMissions(network, result, { altitude: 30 }).vehicles.map(({ items }) => items));
  refuses(
    { maxItems: most - 1 },
    new RegExp(
      `has ${most} items, and the autopilot holds ${most - 1}.*\`cell\` 25.*\`agents\` 3.*\`maxItems\` ${most}`,
    ),
  );
  refuses({ altitude: undefined }, /needs the lowest vehicle's height/);
  refuses({ altitudeStep: 0.5 }, /from 2 to 1000 m/);
  refuses({ altitude: 10, autopilot: "px4" }, /PX4 refuses a takeoff below 11 m/);
  refuses({ radioRange: 35.2 }, /cannot be flown with a margin.*longer `range`/);
  refuses({ speed: 0.001 }, /limit is 12 hours/);
  assert.throws(() => createMissions(drawnMap([".."]), { positions: [["0,0"]] }, { altitude: 30 }), /needs a field/);
});
