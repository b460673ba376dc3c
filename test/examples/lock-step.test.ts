import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { plan, prepareMission, readGraphFile, waypoints } from "../../src/index.ts";

const { driveInLockStep } = await import(pathToFileURL("examples/lock-step.mjs").href);

const [CELL, RADIUS] = [0.65, 0.22];
const METRES_A_TICK = [0.05, 0.3, 0.12, 0.2];
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

const office = await readGraphFile("examples/office.yaml");
const mission = prepareMission(office, { agents: 4, cell: CELL, robotRadius: RADIUS, start: ["1.2,-0.5"] });
const planned = await plan(mission.network, { ...mission.options, timeLimitMs: 0, threads: 1 });
const route = [...waypoints(mission.network, planned)];

/** The shortest radio range that joins the whole team: the longest link of a minimum spanning tree. */
function rangeNeeded(robots) {
  const joined = new Set([robots[0]]);
  let longest = 0;
  while (joined.size < robots.length) {
    const gaps = robots.map((a) => (joined.has(a) ? Infinity : Math.min(...Array.from(joined, (b) => apart(a, b)))));
    longest = Math.max(longest, Math.min(...gaps));
    joined.add(robots[gaps.indexOf(Math.min(...gaps))]);
  }
  return longest;
}

/** Runs `drive(robots)` on a simulated clock, with robots that go straight to their goals at unequal speeds. */
async function simulate(drive) {
  const robots = route[0].poses.map(({ x, y }, i) => ({
    x,
    y,
    stride: METRES_A_TICK[i],
    visited: [`${x},${y}`],
    goTo(goal) {
      assert.equal(this.trip, undefined, "a robot got a goal while it was driving");
      return new Promise((arrive) => {
        this.trip = { goal, arrive };
      });
    },
  }));
  let [closest, widest, isDone] = [Infinity, 0, false];
  const driving = drive(robots).finally(() => {
    isDone = true;
  });
  while (!isDone) {
    for (const robot of robots.filter(({ trip }) => trip)) {
      const { goal, arrive } = robot.trip;
      const share = robot.stride / apart(robot, goal);
      if (share < 1) {
        Object.assign(robot, { x: robot.x + share * (goal.x - robot.x), y: robot.y + share * (goal.y - robot.y) });
        continue;
      }
      Object.assign(robot, { x: goal.x, y: goal.y, trip: undefined });
      robot.visited.push(`${goal.x},${goal.y}`);
      arrive();
    }
    closest = Math.min(closest, ...robots.flatMap((a, i) => robots.slice(0, i).map((b) => apart(a, b))));
    widest = Math.max(widest, rangeNeeded(robots));
    await setImmediate();
  }
  await driving;
  return { robots, closest, widest };
}

test("robots of unequal speed cover the office without touching or losing contact", async () => {
  const { robots, closest, widest } = await simulate((team) => driveInLockStep(route, team));
  assert.ok(closest > CELL - 1e-9, `two robots came within ${closest} m`);
  assert.ok(widest < 3 * CELL, `a link stretched to ${widest} m`);
  assert.equal(new Set(robots.flatMap(({ visited }) => visited)).size, new Set(planned.positions.flat()).size);
  assert.ok(robots.every((robot, i) => apart(robot, route.at(-1).poses[i]) === 0));
});

test("the same robots lose contact when each follows its own list, and collide when all leave at once", async () => {
  const followOwnList = async (robot, i) => {
    for (const { poses } of route) await robot.goTo(poses[i]);
  };
  assert.ok((await simulate((team) => Promise.all(team.map(followOwnList)))).widest > 3 * CELL);
  const leaveAtOnce = async (team) => {
    for (const { poses } of route) await Promise.all(team.map((robot, i) => robot.goTo(poses[i])));
  };
  assert.ok((await simulate(leaveAtOnce)).closest < 2 * RADIUS);
});

const onLine = (...steps) => steps.map((xs, step) => ({ step, poses: xs.map((x) => ({ x, y: 0, yaw: 0 })) }));

test("a robot that fails stops its follower and the run, and the error names the step to resume from", async () => {
  const sent = [];
  const robots = [0, 1].map((i) => ({
    async goTo({ x }) {
      sent.push(`${i} to ${x}`);
      if (x === 3) throw new Error("blocked");
    },
  }));
  await assert.rejects(driveInLockStep(onLine([0, 1], [1, 2], [2, 3], [3, 4]), robots), (error) => {
    assert.deepEqual([error.message, error.cause.message], ["Step 2 failed. Resume with --at 1.", "blocked"]);
    return true;
  });
  assert.deepEqual(sent, ["1 to 2", "0 to 1", "1 to 3"]);
});

test("robots that would swap places are not sent", async () => {
  const robot = { goTo: () => assert.fail("a robot was sent") };
  await assert.rejects(driveInLockStep(onLine([0, 1], [1, 0]), [robot, robot]), /in a ring/);
});
