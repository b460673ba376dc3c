import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { plan, verify } from "../../src/index.ts";
import { apart, assertSafeRun, drawnFloor, movesOf, QUICK, stepsOf } from "../site/drawn-floor.ts";
import { drawnMap } from "../support/graphs.ts";

const ROBOT = { robotRadius: 0.2, start: [1.5, 1.5], sensorRange: 2.5, ...QUICK };

/** By a fine ray over the raw pixels. */
function seesOn({ isFree }) {
  return (eye, point) => {
    const count = Math.ceil(apart(eye, point) / 0.02);
    const pixelAt = (i) => eye.map((value, axis) => Math.floor(10 * (value + ((point[axis] - value) * i) / count)));
    return Array.from({ length: count }, (_, i) => i).every((i) => isFree(...pixelAt(i)));
  };
}

for (let seed = 0; seed < 5; seed++) {
  test(`a team that is linked to a base by sight sees the floor, with the seed ${seed}`, async () => {
    const drawn = drawnFloor(new Random(seed), 3, 9);
    const options = { ...ROBOT, agents: 4, range: 6, contact: "sight", base: [0.6, 1.6] };
    const result = await plan(drawn.floor, options);
    assert.equal(verify(drawn.floor, result).fault, undefined);
    assertSafeRun(drawn.floor, result, options);
    for (const move of movesOf(result)) assert.ok(drawn.clearance(...move, 0.3) > 0.2 - 1e-6);

    const sees = seesOn(drawn);
    for (const team of stepsOf(result)) {
      const group = new Set([options.base]);
      for (const heard of group)
        for (const robot of team) if (apart(heard, robot) <= 6 && sees(heard, robot)) group.add(robot);
      assert.equal(group.size, 5);
    }
    const eyes = [...new Set(stepsOf(result).flat())];
    const pixels = Array.from({ length: 450 }, (_, i) => [(3 * i) % 90, 1 + 2 * Math.floor(i / 30)]).filter((at) =>
      drawn.isFree(...at),
    );
    const isSeen = (point) => eyes.some((eye) => apart(eye, point) <= 2.5 && sees(eye, point));
    const share = pixels.map((at) => at.map((value) => (value + 0.5) / 10)).filter(isSeen).length / pixels.length;
    assert.ok(share > 0.95 && Math.abs(share - result.coverage.share) < 0.03, `${share} and ${result.coverage.share}`);
  });
}

test("ground that cannot be seen in contact is refused, with its share and what would do", async () => {
  const { floor } = drawnFloor(new Random(1), 5, 9);
  const options = { ...ROBOT, agents: 1, range: 4, contact: "straight", base: [0.6, 1.6] };
  await assert.rejects(plan(floor, options), /about \d+% of the ground.*cannot be seen.*Raise `range` to \d+/);
});

test("a target is seen and not stood on, also across a keep-out, and verify holds a plan to that", async () => {
  const drawn = drawnFloor(new Random(2), 2, 9);
  const [target, pit] = [
    [4.5, 0.45],
    [
      [
        [4, 0],
        [5, 0],
        [5, 1],
        [4, 1],
      ],
    ],
  ];
  const result = await plan(drawn.floor, { ...ROBOT, agents: 1, targets: [target], keepOut: [pit] });
  const eyes = stepsOf(result).flat();
  assert.ok(
    eyes.some((eye) => apart(eye, target) <= 2.5 && seesOn(drawn)(eye, target)) &&
      eyes.every((eye) => apart(eye, target) > 0.6),
  );
  assert.match(
    verify(drawn.floor, { ...result, positions: result.positions.slice(0, 1) }).fault.message,
    /no sight of 1 target/,
  );
});

test("on a grid map, a watchman goes only as far as it must to see round the corner", async () => {
  const map = drawnMap(["......", "@@@@@.", "@@@@@.", "@@@@@."]);
  const result = await plan(map, { agents: 1, start: "0,0", sensorRange: 10, iterations: 5000, threads: 1 });
  assert.deepEqual([result.steps, result.lowerBound, verify(map, result).valid], [5, 5, true]);
  assert.match(
    verify(map, { rules: result.rules, positions: result.positions.slice(0, 3) }).fault.message,
    /no sight of/,
  );
});
