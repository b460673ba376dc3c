// Runs the commands of the robot's pages as they are written, and holds the output against what the pages show.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { parse } from "csv-parse/sync";
import { load } from "js-yaml";
import { PNG } from "pngjs";
import { itemsOfPlan } from "../formats/writers/flight-simulator.ts";
import { isInRing, pixelJudge, pointToSegment, ringClearance } from "../site/pixel-judge.ts";
import { folderWith, MAIN } from "../support/cli.ts";

/** Each `sh` line of a page, with the lines of the `text` block that shows its output. */
function commandsOf(page) {
  const commands = [];
  for (const [, language, body] of readFileSync(page, "utf8").matchAll(/^```(\w+)\r?\n(.*?)^```/gms)) {
    const lines = body.trim().split(/\r?\n/);
    if (language === "text") commands.at(-1).shown = lines;
    if (language !== "sh") continue;
    // A work budget in place of the clock, so that the plan that is replanned is the same on any machine.
    const repeatable = lines.map((line) =>
      line.replace(/--time \d+/, `--iterations 300000${line.includes(" run ") ? "" : " --threads 1"}`),
    );
    for (const [program, ...args] of repeatable.map((line) => line.split(" "))) {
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
  for (const { args, shown } of commandsOf(page)) {
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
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

const ringIn = (file) =>
  readFileSync(file, "utf8")
    .match(/[\d.]+ [\d.]+/g)
    .slice(1)
    .map((point) => point.split(" ").map(Number));

function movesIn(tracks) {
  const moves = tracks.flatMap((track) => track.slice(1).map((to, step) => [track[step], to].sort()));
  return [...new Map(moves.map((move) => [move.join(" to "), move])).values()];
}

test("the tutorial leads from the office map to routes that keep clear of its raw pixels", () => {
  const read = follow("docs/robots.md");
  const [route, rest, room] = ["route.csv", "rest.csv", "room.csv"].map((file) => tracksIn(read(file)));

  const { width, height, data } = PNG.sync.read(readFileSync("examples/office.png"));
  const frame = { width, height, ...load(readFileSync("examples/office.yaml", "utf8")) };
  const clearance = pixelJudge(frame, (column, row) => data[4 * (row * width + column)] === 254);
  for (const move of movesIn([...route, ...rest, ...room])) assert.ok(clearance(...move, 0.3) > 0.22 - 1e-6, `${move}`);
  const keepOut = ringIn("examples/office-keep-out.wkt");
  for (const move of movesIn([...route, ...rest])) {
    assert.ok(!isInRing(keepOut, move[0]) && ringClearance([keepOut], ...move) >= 0.22, `${move}`);
  }

  assert.deepEqual(route[0][0], [1.2, -0.5]);
  const { sorties } = JSON.parse(read("plan.json"));
  assert.ok(sorties.length > 1 && sorties.every(({ duration }) => duration <= 240));
  for (const [robot, name] of ["ada", "bob", "cy"].entries()) {
    const poses = Object.values(load(read(`route-${name}-sortie1.yaml`)).waypoints).map(({ pose }) => pose.slice(0, 2));
    assert.deepEqual(poses, route[robot].slice(0, sorties[0].lastStep + 1));
    assert.deepEqual(poses.at(-1), poses[0]);
  }

  assert.deepEqual(JSON.parse(read("rest.json")).names, ["ada", "bob"]);
  assert.deepEqual(
    rest.map((track) => [track[0], track.at(-1)]),
    route.slice(0, 2).map((track) => [track[20], track[0]]),
  );
  for (const move of movesIn(rest)) {
    assert.ok(pointToSegment(route[2][20], ...move) >= 0.44 && pointToSegment([14.5, 2], ...move) >= 0.72, `${move}`);
  }

  const zone = ringIn("examples/office-zone.wkt");
  assert.ok(room.flat().filter((place) => isInRing(zone, place)).length > room.flat().length / 3);
});

test("the page on inspection leads to a plan that sees the floor while linked to the base", () => {
  const { coverage, rules, agents } = JSON.parse(follow("docs/inspection.md")("plan.json"));
  assert.ok(coverage.share >= 0.97);
  assert.deepEqual([agents, rules.contact, rules.base], [4, "sight", [0.6, -0.5]]);
});

test("the page on sites plans a round of the targets", () => {
  const round = tracksIn(follow("docs/sites.md")("round.csv"));
  for (const { x, y } of parse(readFileSync("examples/office-targets.csv"), { columns: true, cast: true })) {
    assert.ok(round.flat().some((place) => Math.hypot(place[0] - x, place[1] - y) < 0.3));
  }
});

test("the page on fields leads from the meadow to missions that stay out of its holes and land where they began", () => {
  const read = follow("docs/fields.md");
  const [, ...holes] = JSON.parse(readFileSync("examples/meadow.geojson", "utf8")).geometry.coordinates;
  const inMetres = ([lon, lat]) => [(lon - 11.342) * 74_500, (lat - 48.081) * 111_190];
  const rings = holes.map((hole) => hole.map(inMetres));
  const { features } = JSON.parse(read("route.geojson"));
  for (let robot = 0; robot < 3; robot++) {
    const { coordinates } = features.find(({ properties }) => properties.robot === robot).geometry;
    for (const move of movesIn([coordinates.map(inMetres)])) assert.ok(ringClearance(rings, ...move) > 1.9);
    const items = itemsOfPlan(read(`mission-robot${robot}-sortie2.plan`)).filter(({ frame }) => frame === 3);
    const flown = items.map(({ params }) => inMetres([params[5], params[4]]));
    assert.deepEqual(flown.at(-1), flown[0]);
    assert.ok(pointToSegment(inMetres([11.3425, 48.0795]), flown[0], flown[0]) < 9);
    for (const move of movesIn([flown])) assert.ok(ringClearance(rings, ...move) > 0);
  }
});

test("the page on outputs writes each form that it names", () => {
  const read = follow("docs/outputs.md");
  const { steps } = JSON.parse(read("plan.json"));
  assert.equal(tracksIn(read("route.csv"))[2].length, steps + 1);
  assert.equal(read("route.txt").trim().split("\n").length, steps + 1);
  assert.match(read("route-robot2.yaml"), new RegExp(`waypoint${steps}:`));
  assert.match(read("cells.map"), /^type octile\nheight \d+\nwidth \d+\n/);
});
