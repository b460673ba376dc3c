import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { createMissions, plan, prepareMission, waypoints } from "../../../src/index.ts";
import { fieldAt, QUICK, rectangle } from "../../site/drawn-field.ts";
import { pointToSegment, ringClearance } from "../../site/pixel-judge.ts";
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
  const { network, options } = prepareMission(site.field, { cell: 20, ...settings, ...QUICK });
  return [network, await plan(network, options)];
}

const itemsOf = (missions) => missions.vehicles.map((_, robot) => itemsOfPlan([...missions.write(robot)].join("")));

test("in a simulator, contact holds within the printed lag, no two vehicles meet, and the flight times are true", async () => {
  const random = new Random(17);
  const cases = [
    [{ agents: 3, range: 120, turnTime: 2, speed: 8, returnEach: true, start: LAUNCH }, {}],
    [
      { agents: 4, range: 60 },
      { acceleration: 1.5, radioRange: 120 },
    ],
    [
      { agents: 2, range: 180, returnToStart: true, start: LAUNCH, base: LAUNCH[0] },
      { speed: 12, altitudeStep: 3 },
    ],
  ];
  for (const [settings, options] of cases) {
    const [network, result] = await planned(settings);
    const missions = createMissions(network, result, { altitude: 30, ...options });
    const { lag, radioRange, rangeOnTime } = missions.contact;
    assert.ok(lag >= 2);
    assert.match(
      missions.notes.join(),
      new RegExp(`lag of ${lag} s.*radios of ${radioRange} m.*only .cordon dispatch.*Nothing was flown`),
    );
    const items = itemsOf(missions);
    const base = settings.base && site.toMetres(settings.base);
    const flyAll = (delayOf) =>
      items.map((own, robot) =>
        fly(own, site.toMetres, { acceleration: options.acceleration, ...delayOf(robot, own) }),
      );

    const onTime = flyAll(() => ({}));
    const { range } = watch(onTime, base);
    assert.ok(range <= rangeOnTime && range > rangeOnTime - 6, `${range} and ${rangeOnTime}`);
    const routes = [...waypoints(network, result)].map(({ poses }) =>
      poses.map(({ lon, lat }) => site.toMetres([lon, lat])),
    );
    for (const [robot, track] of onTime.entries()) {
      assert.ok(Math.abs(track.length * TICK - missions.vehicles[robot].flightTime) < 1);
      assert.equal(items[robot].length, missions.vehicles[robot].items);
      const legs = track.filter((_, tick) => tick % 4 === 0).map((place, i, all) => [all[i - 1] ?? place, place]);
      assert.ok(routes.every((team) => legs.some((leg) => pointToSegment(team[robot], ...leg) < 0.1)));
      assert.ok(legs.every((leg) => ringClearance([POND], ...leg) > 0));
      assert.ok(Math.hypot(...track[0].map((value, axis) => value - track.at(-1)[axis])) < 0.06);
    }

    // Each vehicle in turn starts late by the whole lag; then all lose shares of it on the way.
    const delays = items.map((_, slow) => (robot) => ({ late: robot === slow ? lag : 0 }));
    const stalling = (_, own) => {
      const [first, second] = [random.below(own.length), random.below(own.length)];
      return { stall: (item) => (Number(item === first) + Number(item === second)) * (lag / 2) };
    };
    for (const delayOf of [...delays, stalling, stalling]) {
      const late = watch(flyAll(delayOf), base);
      assert.ok(late.range <= radioRange, `${late.range} m at a lag of ${lag} s`);
      assert.ok(late.nearest > 2.9, `${late.nearest} m apart`);
    }
    if (settings.range === 60) assert.ok(watch(flyAll((robot) => ({ late: robot ? 0 : 10 * lag }))).range > radioRange);
  }
});

test("by ArduPilot's clock, vehicles that are armed at different times and fall behind fly together", async () => {
  const [network, result] = await planned({ agents: 3, range: 100, turnTime: 2, returnEach: true, start: LAUNCH });
  const missions = createMissions(network, result, { altitude: 30, startTime: "2031-06-02T01:59:30+02:00" });
  assert.match(missions.notes.join(), /before 23:59:30 UTC/);
  const items = itemsOf(missions);
  assert.deepEqual(items[0][0], { command: 93, frame: 2, params: [-1, 23, 59, 30, 0, 0, 0] });
  const tracks = items.map((own, robot) =>
    fly(own, site.toMetres, { clock: 86400 - 130, late: 40 * robot, stall: () => 1.4 * robot }),
  );
  const { range, nearest } = watch(tracks);
  assert.ok(range <= missions.contact.rangeOnTime && nearest > 4.9);
  for (const [robot, track] of tracks.entries()) {
    assert.ok(Math.abs(track.length * TICK - 100 - missions.vehicles[robot].flightTime) < 0.5);
  }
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
  const bulky = await planned({ agents: 2, robotRadius: 11, range: 60, altitude: 30 });
  assert.throws(() => createMissions(...bulky), /take off or land within 22 m of each other/);
});

test("a flight returns to its pads unasked, unless it has an end, and missions that would lose contact are refused", async () => {
  const flight = { agents: 2, range: 300, start: LAUNCH, altitude: 30 };
  const [network, result] = await planned(flight);
  assert.deepEqual(result.positions.at(-1), result.positions[0]);
  assert.equal(createMissions(network, result).vehicles[1].altitude, 35);
  assert.throws(() => createMissions(network, result, { radioRange: 20 }), /Even on time.*radios reach 20 m/);
  assert.equal((await planned({ ...flight, end: [site.toDegrees([30, 150])] }))[1].rules.returnEach, undefined);
});

test("missions that cannot be flown as asked are refused, with what would fit", async () => {
  const [network, result] = await planned({ agents: 2, range: 60 });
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
  refuses({ startTime: "09:30", autopilot: "px4" }, /PX4 cannot wait for a time of day/);
  for (const startTime of ["soon", "25:00", "9"]) refuses({ startTime }, /`startTime` must be a time/);
  refuses({ speed: 0.001 }, /limit is 12 hours/);
  assert.throws(() => createMissions(drawnMap([".."]), { positions: [["0,0"]] }, { altitude: 30 }), /needs a field/);
});
