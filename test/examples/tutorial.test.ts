// Runs the commands of the robot's pages as they are written, and holds the output against what the pages show.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { load } from "js-yaml";
import { PNG } from "pngjs";
import { pixelJudge } from "../maps/pixel-judge.ts";
import { folderWith, MAIN } from "../support/cli.ts";

/** Each `sh` line and `js` block of a page, with the lines of the `text` block that shows its output. */
function commandsOf(page) {
  const commands = [];
  for (const [, language, body] of readFileSync(page, "utf8").matchAll(/^```(\w+)\r?\n(.*?)^```/gms)) {
    const lines = body.trim().split(/\r?\n/);
    if (language === "text") commands.at(-1).shown = lines;
    if (language === "js") commands.push({ args: ["--input-type=module", "-e", body], cwd: ".", shown: [] });
    if (language !== "sh") continue;
    for (const [program, ...args] of lines.map((line) => line.split(" "))) {
      assert.match(program, /^(cordon|node)$/);
      commands.push({ args: program === "cordon" ? [MAIN, ...args] : args, shown: [] });
    }
  }
  return commands;
}

/** Returns a way to read the files that the page's commands wrote. */
function follow(page) {
  const folder = folderWith();
  symlinkSync(resolve("examples"), join(folder, "examples"), "junction");
  for (const { args, cwd = folder, shown } of commandsOf(page)) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
    const report = `${args.join(" ")}\n${stdout.slice(0, 2000)}${stderr}`;
    assert.equal(status, shown[0]?.startsWith("error:") ? 2 : 0, report);
    assert.notEqual(stdout + stderr, "", report);
    for (const line of shown) assert.ok((stdout + stderr).includes(line), `"${line}" is not printed by ${report}`);
    if (!shown.some((line) => line.startsWith("warning:"))) assert.doesNotMatch(stderr, /warning:/, report);
  }
  return (file) => readFileSync(join(folder, file), "utf8");
}

/** Each robot's `[x, y]` at each step. */
function tracksIn(csv) {
  const tracks = [];
  for (const { step, robot, x, y } of parse(csv, { columns: true, cast: true })) {
    tracks[robot] ??= [];
    tracks[robot][step] = [x, y];
  }
  return tracks;
}

const placesAt = (tracks, step) => tracks.map((track) => track.at(step).join()).sort();

test("the tutorial leads from the office map to routes that keep clear of its raw pixels", () => {
  const read = follow("docs/robots.md");
  const [route, rest, round] = ["route.csv", "rest.csv", "round.csv"].map((file) => tracksIn(read(file)));

  const { width, height, data } = PNG.sync.read(readFileSync("examples/office.png"));
  const frame = { width, height, ...load(readFileSync("examples/office.yaml", "utf8")) };
  const clearance = pixelJudge(frame, (column, row) => data[4 * (row * width + column)] === 254);
  const moves = new Map();
  for (const track of [...route, ...rest, ...round]) {
    for (let step = 1; step < track.length; step++) {
      const move = [track[step - 1], track[step]].sort();
      moves.set(move.join(" to "), move);
    }
  }
  for (const [name, [from, to]] of moves) assert.ok(clearance(from, to, 0.3) > 0.22 - 1e-6, name);

  const dock = placesAt(route, 0);
  assert.ok(dock.includes("0.975,-0.325"));
  assert.deepEqual(placesAt(route, -1), dock);
  assert.equal(new Set(route.flat().map(String)).size, 446);
  for (const [robot, track] of route.entries()) {
    const poses = Object.values(load(read(`route-robot${robot}.yaml`)).waypoints).map(({ pose }) => pose.slice(0, 2));
    assert.deepEqual(poses, track);
  }

  assert.deepEqual(placesAt(rest, 0), placesAt(route.slice(0, 2), 60));
  assert.ok(placesAt(rest, -1).every((place) => dock.includes(place)));
  assert.equal(new Set([...route.flatMap((track) => track.slice(0, 61)), ...rest.flat()].map(String)).size, 446);

  for (const { x, y } of parse(readFileSync("examples/office-targets.csv"), { columns: true, cast: true })) {
    assert.ok(round.flat().some((place) => Math.hypot(place[0] - x, place[1] - y) < 0.65));
  }
});

test("the page on outputs writes each form that it names", () => {
  const read = follow("docs/outputs.md");
  const { steps } = JSON.parse(read("plan.json"));
  assert.equal(tracksIn(read("route.csv"))[2].length, steps + 1);
  assert.equal(read("route.txt").trim().split("\n").length, steps + 1);
  assert.match(read("route-robot2.yaml"), new RegExp(`waypoint${steps}:`));
  assert.match(read("cells.map"), /^type octile\nheight 22\nwidth 34\n/);
});
