// Plans on drawn floors with doors and furniture, held to the raw pixels.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { createDispatcher, plan, verify } from "../../src/index.ts";
import { paintedOccupancy } from "./drawn-map.ts";
import { pixelJudge, pointToSegment, segmentToSegment } from "./pixel-judge.ts";

const PIXEL = 0.1;
const QUICK = { iterations: 60_000, threads: 1 };
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const stepsOf = ({ positions, map }) => positions.map((team) => team.map((id) => map.places[id]));
const movesOf = (result) =>
  stepsOf(result).flatMap((team, step, all) => team.map((to, robot) => [(all[step - 1] ?? team)[robot], to]));

/** Rooms of 3 m in a row. Each door is `door` pixels wide and lies anywhere, and legs stand clear of the doors. */
function drawnFloor(random, rooms, door) {
  const doors = Array.from({ length: rooms }, () => 1 + random.below(30 - door));
  const legs = Array.from({ length: 2 * rooms - 2 }, (_, i) => [
    40 + 30 * (i >> 1) + random.below(11),
    1 + random.below(30),
  ]);
  const isWall = (x, y) => x % 30 === 0 && !(y >= doors[x / 30] && y < doors[x / 30] + door && x > 0);
  const isFree = (x, y) => y > 0 && y < 31 && !isWall(x, y) && !legs.some((leg) => leg[0] === x && leg[1] === y);
  const floor = paintedOccupancy(30 * rooms + 1, 32, (x, y) => (isFree(x, y) ? "." : "#"), PIXEL);
  return { floor, isFree, clearance: pixelJudge(floor, (column, row) => isFree(column, 31 - row)) };
}

/** Of each room's free pixels. */
function sweptShares({ floor, isFree }, moves, width) {
  return Array.from({ length: (floor.width - 1) / 30 }, (_, room) => {
    const pixels = Array.from({ length: 900 }, (_, i) => [30 * room + (i % 30), 1 + Math.floor(i / 30)]);
    const centres = pixels.filter((at) => isFree(...at)).map((at) => at.map((value) => (value + 0.5) * PIXEL));
    const near = moves.filter(([[x]]) => Math.abs(x - 3 * room - 1.5) < 3);
    return (
      centres.filter((at) => near.some((move) => pointToSegment(at, ...move) <= width / 2)).length / centres.length
    );
  });
}

/** Under stalls, what is released to two robots never comes near, and the team stays in range and gets to its end. */
function assertSafeRun(floor, result, { robotRadius, range = Infinity, base }) {
  const steps = stepsOf(result);
  const dispatcher = createDispatcher(floor, result);
  const done = steps[0].map(() => 0);
  for (let turn = 0; done.some((step) => step < result.steps); turn++) {
    const claims = done.map((from, robot) =>
      steps
        .slice(from, dispatcher.released(robot) + 1)
        .map((team, i) => [steps[from + Math.max(0, i - 1)][robot], team[robot]]),
    );
    for (const [robot, claim] of claims.entries()) {
      const gaps = claims
        .slice(0, robot)
        .flat()
        .flatMap((other) => claim.map((move) => segmentToSegment(...move, ...other)));
      assert.ok(Math.min(...gaps) > 2 * robotRadius + 0.1 - 1e-6, `a collision at steps ${done}`);
    }
    const radios = [...claims.map((claim) => claim[turn % claim.length][1]), ...(base ? [base] : [])];
    const group = new Set([radios[0]]);
    for (const heard of group) for (const radio of radios) if (apart(heard, radio) <= range + 1e-6) group.add(radio);
    assert.equal(group.size, radios.length, `no contact at steps ${done}`);
    const ready = [...done.keys()].filter((robot) => dispatcher.released(robot) > done[robot]);
    assert.ok(ready.length > 0, `a deadlock at steps ${done}`);
    const robot = ready.find((each) => each !== Math.floor(turn / 25) % done.length) ?? ready[0];
    dispatcher.arrive(robot, ++done[robot]);
  }
}

for (let seed = 0; seed < 10; seed++) {
  test(`no room is lost, no pixel is touched and no robots meet: floor ${seed}`, async () => {
    const random = new Random(seed);
    const pick = (...items) => items[random.below(items.length)];
    const robotRadius = pick(0.2, 0.24, 0.28);
    const site = drawnFloor(random, 3, Math.ceil((2 * robotRadius) / PIXEL + 0.01));
    const agents = 1 + (seed % 4);
    const radio = pick(
      {},
      { range: 4 },
      { range: 3, contact: "straight" },
      { range: 6, contact: "sight" },
      { range: 14, base: [1.5, 1.5] },
    );
    const ending = pick({}, { returnEach: true }, { returnToStart: true });
    const options = { agents, robotRadius, toolWidth: pick(0.4, 0.6, 0.8), start: [[1.23, 1.57]], ...radio, ...ending };
    const result = JSON.parse(JSON.stringify(await plan(site.floor, { ...options, ...QUICK, seed })));
    const moves = movesOf(result);
    assert.deepEqual(moves[0][0], [1.23, 1.57]);
    for (const move of moves) assert.ok(site.clearance(...move, 0.3) > robotRadius - 1e-6, String(move));
    assert.ok(result.coverage.share >= 0.97 && result.duration > result.durationBound);
    for (const share of sweptShares(site, moves, options.toolWidth)) assert.ok(share > 0.7, `${share} of a room`);
    assert.equal(verify(site.floor, result).fault, undefined);
    assertSafeRun(site.floor, result, options);
  });
}

const site = drawnFloor(new Random(1), 3, 8);
const ROBOT = { robotRadius: 0.2, toolWidth: 0.6, start: [[1, 1]], ...QUICK };

test("the stated share is that of the raw pixels, and a smaller share takes less time", async () => {
  const [most, less] = await Promise.all(
    [0.99, 0.8].map((coverage) => plan(site.floor, { agents: 1, ...ROBOT, coverage })),
  );
  for (const [{ coverage, ...result }, wanted] of [
    [most, 0.99],
    [less, 0.8],
  ]) {
    const swept = sweptShares(site, movesOf(result), 0.6).reduce((sum, share) => sum + share) / 3;
    assert.ok(Math.abs(swept * coverage.freeArea - coverage.share * coverage.reachableArea) < 0.4, `${swept}`);
    assert.ok(coverage.share >= wanted && coverage.share < wanted + 0.05, `${coverage.share}`);
  }
  assert.ok(less.duration < 0.85 * most.duration);
});

test("a room behind a door that is too narrow is out of reach, and no part of the share", async () => {
  const { floor } = drawnFloor(new Random(1), 2, 3);
  const { coverage, warnings } = await plan(floor, { agents: 1, ...ROBOT });
  assert.ok(coverage.share >= 0.97 && Math.abs(coverage.reachableArea / coverage.freeArea - 0.5) < 0.02);
  assert.match(warnings.join(), /MUCH IS LEFT OUT/);
});

test("each replan sweeps what is left, and its share counts all the plans before it", async () => {
  let result = await plan(site.floor, { agents: 3, ...ROBOT, range: 8, returnEach: true });
  const whole = result.duration * 3;
  const moves = [];
  for (const lost of [[2], []]) {
    const at = Math.floor(result.steps / 2);
    moves.push(...movesOf({ ...result, positions: result.positions.slice(0, at + 1) }));
    result = JSON.parse(JSON.stringify(await plan(site.floor, { from: result, at, lost, blockLost: false, ...QUICK })));
    assert.ok(result.coverage.share >= 0.97 && verify(site.floor, result).valid);
    for (const share of sweptShares(site, [...moves, ...movesOf(result)], 0.6)) assert.ok(share > 0.88, `${share}`);
  }
  assert.ok(result.duration * 2 < 0.7 * whole, `${result.duration} of ${whole}`);
});

test("a plan that is gone on from never gets slower", async () => {
  const first = await plan(site.floor, { agents: 2, ...ROBOT, range: 6, iterations: 0 });
  const next = await plan(site.floor, { from: first, ...QUICK });
  assert.ok(next.duration < first.duration && next.coverage.share >= 0.97);
});

test("verify judges routes against the map: clearance, separation, contact and share", async () => {
  const saved = await plan(site.floor, { agents: 2, ...ROBOT, range: 4, contact: "straight" });
  const ruleOf = (...steps) => {
    const positions = steps.map((team, step) => team.map((_, robot) => 2 * step + robot));
    const { start: _, ...rules } = saved.rules;
    return verify(site.floor, { positions, rules, map: { ...saved.map, places: steps.flat() } }).fault.rule;
  };
  const docks = [
    [1, 1],
    [2, 1],
  ];
  assert.equal(
    ruleOf(docks, [
      [1, 0.2],
      [2, 1],
    ]),
    "clearance",
  );
  assert.equal(
    ruleOf(docks, [
      [2, 2],
      [1, 2],
    ]),
    "separation",
  );
  assert.equal(
    ruleOf([
      [1, 1],
      [8.6, 1],
    ]),
    "contact",
  );
  assert.equal(ruleOf(docks), "coverage");
});
