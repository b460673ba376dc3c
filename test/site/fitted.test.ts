// Plans on drawn floors with doors and furniture, held to the raw pixels.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { plan, verify } from "../../src/index.ts";
import { assertSafeRun, drawnFloor, movesOf, PIXEL, QUICK, sweptShares } from "./drawn-floor.ts";
import { paintedOccupancy } from "./drawn-map.ts";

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

test("a large team gets back into docks that are packed too tightly to pass", async () => {
  const isFree = (x, y) => x > 0 && y > 0 && x < 119 && y < 79 && (x !== 70 || (y > 50 && y < 62));
  const floor = paintedOccupancy(120, 80, (x, y) => (isFree(x, y) ? "." : "#"), PIXEL);
  const options = { agents: 20, robotRadius: 0.3, toolWidth: 0.6, start: [[3.5, 0.7]], returnEach: true };
  const result = await plan(floor, { ...options, ...QUICK });
  assert.deepEqual(result.positions.at(-1), result.positions[0]);
  assert.equal(verify(floor, result).fault, undefined);
});

test("the pixels along all four walls are in reach of a tool as wide as the robot", async () => {
  const floor = paintedOccupancy(82, 62, (x, y) => (x % 81 === 0 || y % 61 === 0 ? "#" : "."), 0.05);
  const { coverage } = await plan(floor, { agents: 1, toolWidth: 0.6, ...QUICK });
  // Only the corners are left. The row along one wall would be 0.15 m² more.
  assert.ok(coverage.freeArea - coverage.reachableArea < 0.2, JSON.stringify(coverage));
});
