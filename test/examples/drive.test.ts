import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { plan, prepareMission, readGraphFile, waypoints } from "../../src/index.ts";
import { findProgram, folderWith, MAIN } from "../support/cli.ts";

const { drive } = await import(pathToFileURL("examples/drive.mjs").href);

const [CELL, RADIUS] = [0.65, 0.22];
const METRES_A_TICK = [0.05, 0.3, 0.12, 0.2];
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

const office = await readGraphFile("examples/office.yaml");
const mission = prepareMission(office, {
  agents: 4,
  cell: CELL,
  robotRadius: RADIUS,
  range: 3 * CELL,
  start: ["1.2,-0.5"],
});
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

/** Runs `run(robots)` on a simulated clock, with robots that go straight to their goals at unequal speeds. */
async function simulate(run) {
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
  const driving = run(robots).finally(() => {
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
  const { robots, closest, widest } = await simulate((team) => drive(mission.network, planned, team));
  assert.ok(closest > CELL - 1e-9, `two robots came within ${closest} m`);
  assert.ok(widest < 3 * CELL + 1e-9, `a link stretched to ${widest} m`);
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

test("when a robot fails, the others stop on their places of the step that the error names", async () => {
  let message = "";
  const { robots, closest } = await simulate((team) => {
    const goTo = team[2].goTo.bind(team[2]);
    team[2].goTo = (goal) => (team[2].visited.length < 20 ? goTo(goal) : Promise.reject(new Error("blocked")));
    return drive(mission.network, planned, team, { radioRange: 10 }).catch((error) => {
      message = error.message;
    });
  });
  const [, step] = message.match(/^Robot 2 failed. Replan with --at (\d+) --lost 2.$/);
  assert.ok(robots.every((robot, i) => apart(robot, route[step].poses[i]) === 0));
  assert.ok(closest > CELL - 1e-9);
});

test("the Nav2 client drives simulated robots through `cordon dispatch`, and gathers them when one fails", async (t) => {
  const python = findProgram(t, "python3");
  if (!python) return;
  const names = ["ada", "bo", "cy", "di"];
  const file = join(folderWith({ "plan.json": JSON.stringify({ ...planned, names }) }), "plan.json");
  for (const failingTask of [0, 12]) {
    const script = ["test/examples/simulated_nav2.py", failingTask, process.execPath, MAIN];
    const { stdout } = await promisify(execFile)(python, [...script, "examples/office.yaml", file, "--radio-range=6"]);
    const { outcome, closest, robots } = JSON.parse(stdout);
    const step = failingTask ? outcome.match(/^Replan with --at (\d+) --lost 1.$/)[1] : planned.steps;
    if (!failingTask) assert.equal(outcome, null);
    assert.ok(closest > CELL - 1e-6, `two robots came within ${closest} m`);
    for (const [i, { name, place, tasks }] of robots.entries()) {
      assert.equal(name, names[i]);
      assert.ok(apart({ x: place[0], y: place[1] }, route[step].poses[i]) < 1e-6);
      assert.ok(tasks < planned.steps, "straight runs are driven as one task");
    }
  }
});
