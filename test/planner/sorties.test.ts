import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { plan, timetable, verify } from "../../src/index.ts";
import { prepareJob } from "../../src/planner/job.ts";
import { batteryOf } from "../../src/planner/sorties/battery.ts";
import { SiteSorties } from "../../src/planner/sorties/site.ts";
import { Radio } from "../../src/site/ground/radio.ts";
import { apart, assertSafeRun, drawnFloor, movesOf, QUICK, stepsOf, sweptShares } from "../site/drawn-floor.ts";
import { paintedOccupancy } from "../site/drawn-map.ts";
import { cordon, folderWith, mapText, succeeds } from "../support/cli.ts";
import { drawnMap } from "../support/graphs.ts";

const ROBOT = { toolWidth: 0.6, robotRadius: 0.2, start: [1.5, 1.5], ...QUICK };
const box = (left, right) => [
  [
    [left, 0],
    [right, 0],
    [right, 4],
    [left, 4],
  ],
];

function assertSorties(input, result, { endurance, recharge = 0 }) {
  const { sorties, positions, agents, duration, durationBound } = result;
  assert.equal(verify(input, JSON.parse(JSON.stringify(result))).fault, undefined);
  const { arrivals } = timetable(input, result);
  let begins = 0;
  for (const [i, { lastStep, duration: stated }] of sorties.entries()) {
    const ends = Math.max(...arrivals.subarray(lastStep * agents, (lastStep + 1) * agents));
    assert.deepEqual(positions[lastStep], positions.at(-1));
    assert.ok(
      ends - begins + (i === 0 ? (result.rules.spent ?? 0) : 0) <= endurance + 0.01 &&
        Math.abs(ends - begins - stated) < 0.01,
    );
    begins = ends + recharge;
  }
  assert.ok(Math.abs(begins - recharge - duration) < 0.01 && durationBound <= duration);
}

const MIXES = [
  { agents: 1 },
  { agents: 3, range: 4, contact: "straight", endurance: 52 },
  { agents: 2, range: 5, recharge: 30 },
  { agents: 2, range: 6, contact: "straight", base: [1, 1], endurance: 58 },
  { agents: 2, zone: [box(3, 9)], endurance: 70 },
  {
    agents: 1,
    keepOut: [
      [
        [
          [4, 1],
          [5, 1],
          [5, 2],
        ],
      ],
    ],
  },
  { agents: 1, sensorRange: 0.8, endurance: 48 },
];
for (const [seed, mix] of MIXES.entries()) {
  test(`sorties keep every rule, also when planned again: ${JSON.stringify(mix)}`, async () => {
    const drawn = drawnFloor(new Random(seed), 3, 9);
    const options = { ...ROBOT, endurance: 75, ...mix };
    const result = await plan(drawn.floor, options);
    assertSorties(drawn.floor, result, options);
    assertSafeRun(drawn.floor, result, options);
    assert.ok(
      result.sorties.length > 1 && result.coverage.share >= 0.965,
      `${result.sorties.length}, ${result.coverage.share}`,
    );
    for (const move of movesOf(result)) assert.ok(drawn.clearance(...move, 0.3) > 0.2 - 1e-6);
    if (!mix.zone && !mix.sensorRange)
      assert.ok(sweptShares(drawn, movesOf(result), 0.6).every((share) => share > 0.8));

    const at = result.sorties[0].lastStep >> 1;
    const rest = await plan(drawn.floor, { from: result, at, ...QUICK });
    assertSorties(drawn.floor, rest, options);
    assert.ok(
      rest.rules.spent > 5 &&
        stepsOf(rest)
          .at(-1)
          .every((point, i) => apart(point, stepsOf(result)[0][i]) < 1e-6),
    );
  });
}

test("ground that is too far is refused with an endurance that does, and verify finds a sortie that is too long", async () => {
  const { floor } = drawnFloor(new Random(1), 3, 9);
  const { message } = await plan(floor, { ...ROBOT, agents: 1, endurance: 20 }).catch((error) => error);
  const endurance = Number(/`endurance` of (\d+) or more/.exec(message)[1]);
  const result = await plan(floor, { ...ROBOT, agents: 1, endurance });
  assert.equal(verify(floor, result, { endurance: endurance / 2 }).fault.rule, "endurance");
});

/** One robot that turns in no time: the cheapest way to share the cells among closed walks from cell 0. */
function leastDuration(cells, endurance, recharge) {
  const walks = new Map([[1, 0]]);
  for (let states = new Set(["0 1"]), length = 1; length <= endurance; length++) {
    const steps = [...states].map((state) => state.split(" ").map(Number));
    states = new Set(
      steps.flatMap(([u, seen]) =>
        cells.flatMap((cell, v) => (apart(cell, cells[u]) === 1 ? `${v} ${seen | (1 << v)}` : [])),
      ),
    );
    for (const [u, seen] of [...states].map((state) => state.split(" ").map(Number)))
      if (u === 0 && !walks.has(seen)) walks.set(seen, length);
  }
  const least = Array(2 ** cells.length)
    .fill(Infinity)
    .with(1, -recharge);
  for (const seen of least.keys())
    for (const [more, length] of walks)
      if ((seen | more) > seen) least[seen | more] = Math.min(least[seen | more], least[seen] + length + recharge);
  return least.at(-1);
}

test("on tiny maps, the bound is at most the optimum of brute force, and the plan at least", async () => {
  const random = new Random(5);
  let tight = 0;
  for (let round = 0; round < 40; round++) {
    const rows = [0, 1, 2].map((y) => [0, 1, 2].map((x) => (x + y > 0 && random.below(5) === 0 ? "@" : ".")).join(""));
    const cells = rows.flatMap((row, y) => [...row].flatMap((cell, x) => (cell === "." ? [[x, y]] : [])));
    const battery = { endurance: 8 + 2 * random.below(2), recharge: 5 * random.below(3) };
    const optimum = leastDuration(cells, battery.endurance, battery.recharge);
    if (optimum === Infinity) continue;
    const result = await plan(drawnMap(rows), {
      agents: 1,
      start: "0,0",
      turnTime: 0,
      ...battery,
      iterations: 5000,
      threads: 1,
    });
    assertSorties(drawnMap(rows), result, battery);
    assert.ok(
      result.durationBound <= optimum && optimum <= result.duration,
      `${rows}: ${result.durationBound}, ${optimum}, ${result.duration}`,
    );
    tight += Number(result.durationBound > 0.7 * optimum);
  }
  assert.ok(tight > 15, `${tight}`);
});

test("the command writes a file for each robot and sortie, and the dispatcher waits between sorties", async () => {
  const folder = folderWith({ "a.map": mapText(["....."]) });
  const rules = "-k 1 --start 2,0 --turn-time 0 --endurance 4 --recharge 1min --time 0";
  assert.match(
    await succeeds(folder, `plan a.map ${rules} --out a.json --out a.yaml`),
    /Sorties +2.*a-robot0-sortie2\.yaml/s,
  );
  const arrive = (...steps) => steps.map((step) => JSON.stringify({ type: "arrive", robot: 0, step }));
  const reports = [...arrive(1, 2, 3, 4, 5), '{"type":"go"}', ...arrive(5, 6, 7, 8)];
  const { stdout } = await cordon(folder, "dispatch a.map a.json", reports.join("\n"));
  const types = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).type);
  assert.match(types.join(" "), /^start( release)+ sortie error( release)+ done$/);
});

test("a sortie does not end where the robots would go home round the two sides of a yard", () => {
  const ring = paintedOccupancy(160, 160, (x, y) => (Math.min(x, y, 159 - x, 159 - y) < 30 ? "." : "#"), 0.1);
  const job = prepareJob(ring, { ...ROBOT, agents: 2, returnEach: true }).fitted;
  const docks = job.rules.start.map((id) => job.roadmap.places[id]);
  const whole = [
    docks,
    [
      [14, 12],
      [12, 14],
    ],
    [
      [15, 12],
      [15, 13],
    ],
    docks,
  ];
  const arrivals = Float64Array.of(0, 0, 100, 100, 101, 101, 200, 200);
  const widest = (range) => {
    const radio = new Radio(job.network.walls, 1, { contact: "straight", range, stride: 0.6 });
    const sorties = new SiteSorties(job, whole, arrivals, batteryOf({ endurance: 190 }, 1), radio).cut(1);
    assert.equal(sorties.length, 2);
    return Math.max(...sorties.flat().map(([a, b]) => apart(a, b)));
  };
  assert.ok(widest(Infinity) > 10);
  assert.ok(widest(5) <= 5);
});
