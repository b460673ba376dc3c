import assert from "node:assert/strict";
import { appendFileSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { plan, readGraphFile, run } from "../../src/index.ts";
import { apart, drawnFloor, stepsOf } from "../site/drawn-floor.ts";
import { paintedOccupancy } from "../site/drawn-map.ts";
import { cordon, folderWith, startCordon, succeeds } from "../support/cli.ts";
import { ROBOT, simulate } from "./simulated.ts";

const { floor } = drawnFloor(new Random(1), 3, 6);
const pair = await plan(floor, { ...ROBOT, agents: 2, names: ["ada", "bob"] });
const hall = paintedOccupancy(200, 30, () => ".", 0.1);
const lengthOf = (track) => track.reduce((sum, to, i) => sum + apart(track[i - 1] ?? to, to), 0);

test("a robot that a blocked door shuts in is named and the rest go on, and it comes home if the way opens", async () => {
  for (const opens of [false, true]) {
    let blockedAt = 0;
    const result = await simulate(floor, pair, {
      meddle({ robots, time }) {
        const robot = robots.findIndex(
          ({ point: [x], moves }) =>
            x > 6.3 && x < 6.6 && moves.some(({ point }) => point[0] < 5.9) && moves[0].point[0] < x,
        );
        if (blockedAt) return opens && time > blockedAt + 5 ? [{ type: "open" }] : [];
        blockedAt = robot < 0 ? 0 : time;
        return robot < 0 ? [] : [{ type: "blocked", robot }];
      },
    });
    assert.match(result.notes, /is blocked at.*Shut in: (ada|bob)\./s);
    assert.deepEqual([result.isComplete, result.stranded.length], opens ? [true, 0] : [false, 1], result.notes);
  }
});

test("a team that a loss splits regains contact before it goes on", async () => {
  const start = [1, 4.5, 8].map((x) => [x, 1.5]);
  const chain = await plan(hall, { ...ROBOT, agents: 3, range: 5, contact: "straight", start, returnEach: false });
  const result = await simulate(hall, chain, { meddle: ({ time }) => (time > 1 ? [{ type: "fail", robot: 1 }] : []) });
  assert.match(result.notes, /has failed.*a way back into contact.*Planned the rest/s);
  assert.ok(result.isComplete && result.coverage.share > 0.9);
});

test("a robot that is far behind gives up work", async () => {
  const planned = await plan(hall, { ...ROBOT, agents: 2 });
  const result = await simulate(hall, planned, { before: ({ robots }) => Object.assign(robots[1], { speed: 0.08 }) });
  assert.match(result.notes, /robot1 is far behind/);
  assert.ok(result.isComplete && lengthOf(result.tracks[1]) < 0.7 * lengthOf(result.tracks[0]));
});

test("a team whose charge would not last goes home early, charges, and finishes", async () => {
  const drain = ({ robots }) => Object.assign(robots[0], { charge: 1, drain: 1 / (0.8 * pair.duration) });
  const result = await simulate(floor, pair, { before: drain });
  assert.match(result.notes, /ada is low on charge/);
  assert.ok(result.isComplete && result.lost.length === 0 && result.coverage.share > 0.96, result.notes);
});

test("a robot that is not on its start is brought there, and one in a wall stops the run before anything moves", async () => {
  const standing = (point) => ({ before: ({ robots }) => Object.assign(robots[1], { point }) });
  const result = await simulate(floor, pair, standing([2.4, 0.6]));
  assert.ok(result.isComplete && result.plans === 2 && /the way to the starts/.test(result.notes));
  const moved = [];
  await assert.rejects(
    simulate(floor, pair, {
      ...standing([0.05, 0.05]),
      meddle: ({ robots }) => void moved.push(...robots.flatMap(({ moves }) => moves)),
    }),
    /bob reports 0\.05,0\.05, where it does not fit/,
  );
  assert.deepEqual(moved, []);
});

test("a stopped run ends on its releases, and with its journal goes on and drives nothing twice", async () => {
  const journal = join(folderWith(), "run.jsonl");
  const stop = new AbortController();
  const first = await simulate(floor, pair, {
    journal,
    signal: stop.signal,
    meddle: ({ time }) => (time > 30 ? stop.abort() : []),
  });
  assert.ok(!first.isComplete && first.robots.every(({ moves }) => moves.length === 0));
  appendFileSync(journal, '{"type":"arr');
  const before = ({ robots }) => robots.map((robot, i) => Object.assign(robot, { point: first.robots[i].point }));
  const [second, whole] = [await simulate(floor, pair, { journal, before }), await simulate(floor, pair)];
  assert.deepEqual([second.isComplete, second.coverage], [true, whole.coverage]);
  const [a, b, all] = [first, second, whole].map(({ tracks }) => lengthOf(tracks[0]));
  assert.ok(Math.abs(a + b - all) < 0.01 * all);
  await assert.rejects(
    run(floor, pair, { simulate: true, journal }),
    /is not the journal of this plan and these robots/,
  );
});

const OFFICE = resolve("examples/office.yaml");
const office = await plan(await readGraphFile(OFFICE), {
  ...ROBOT,
  start: [1.2, -0.5],
  agents: 2,
  zone: [
    [
      [
        [-2, -2],
        [3, -2],
        [3, 2],
        [-2, 2],
      ],
    ],
  ],
});
const FILES = { "plan.json": JSON.stringify(office) };

test("the command needs a link, simulates, and serves its page on loopback only to be read", async () => {
  const folder = folderWith(FILES);
  assert.match((await cordon(folder, ["run", OFFICE, "plan.json"])).stderr, /either --simulate or --fleet/);
  assert.match(await succeeds(folder, ["run", OFFICE, "plan.json", "--simulate"]), /^Run +complete.*\nSwept +9[7-9]/);
  const { child, ended } = startCordon(folder, ["run", OFFICE, "plan.json", "--simulate", "--watch", "--journal", "j"]);
  const url = await new Promise((found) =>
    child.stderr.once("data", (text) => found(/http:\/\/127\.0\.0\.1:\d+\//.exec(text)[0])),
  );
  assert.match(await (await fetch(url)).text(), /connect-src 'self'/);
  assert.equal((await (await fetch(`${url}state`)).json()).reached.length, 2);
  assert.equal((await fetch(url, { method: "POST" })).status, 403);
  child.kill("SIGINT");
  assert.equal((await ended).status, 130);
  assert.match(readFileSync(join(folder, "j"), "utf8"), /^\{"format":"cordon-journal"/);
});

test("robots behind JSON lines are driven, and the rest is planned again when one fails", async () => {
  const { child, ended } = startCordon(folderWith(FILES), [
    "run",
    OFFICE,
    "plan.json",
    "--lines",
    "--iterations",
    "5000",
  ]);
  const send = (message) => child.stdin.write(`${JSON.stringify(message)}\n`);
  for (const [robot, [x, y]] of stepsOf(office)[0].entries()) send({ type: "state", robot, x, y });
  send("nonsense");
  const types = [];
  for await (const line of createInterface(child.stdout)) {
    const { type, robot, step } = JSON.parse(line);
    types.push(type);
    if (type === "release") send(robot === 1 && step > 15 ? { type: "fail", robot } : { type: "arrive", robot, step });
  }
  assert.match(types.join(" "), /^error route route( release)+ cancel( release)* route( release)+ done$/);
  assert.match((await ended).stderr, /Lost +robot1/);
});
