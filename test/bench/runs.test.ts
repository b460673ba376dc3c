import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { test } from "node:test";
import { readInputs, readNetwork } from "../../bench/inputs.ts";
import { isolate } from "../../bench/isolate.ts";
import { writeMaps } from "../../bench/maps.ts";
import { judgeWalk } from "../../bench/peers.ts";
import { buildGraph } from "../../src/graph/graph.ts";
import { folderWith } from "../support/cli.ts";

const PATH = "a b\nb c\nc d\nd e\n";

function bench(cwd, command) {
  const args = [resolve("dist/bench/main.js"), ...command.split(" ")];
  // With no PATH there is no Python, whatever the machine has.
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", env: { PATH: cwd } });
}

test("a folder gives a row for each solver that applies, and says what was not run", () => {
  const folder = folderWith({ "path.edges": PATH, "broken.map": "type octile\nheight 9\n", "notes.md": "a b\n" });
  const { status, stdout, stderr } = bench(folder, ". -k 1 --time 0 --threads 1");
  assert.equal(status, 0, stderr);
  const rows = [...stdout.matchAll(/^\| (\S+) +\| +5 \| +1 \| (\S+) +\| +(\d+) \|/gm)].map((row) =>
    row.slice(1).join(),
  );
  assert.deepEqual(
    rows,
    ["auto", "tree", "christofides", "set-cover"].map((solver) => `path.edges,${solver},4`),
  );
  assert.match(stderr, /skipped.*broken\.map/);
  assert.match(stdout, /NetworkX was not run.*\nOR-Tools was not run/);
});

test("bad input is refused with its cause", () => {
  const folder = folderWith({ "path.edges": PATH });
  for (const [command, cause] of [
    ["missing.map", /missing\.map: there is no such file/],
    ["path.edges -k 1 --python ./none", /Cannot run \.\/none as Python/],
    ["curve path.edges --out none/plot.svg", /Cannot write none\/plot\.svg/],
  ]) {
    const { status, stderr } = bench(folder, command);
    assert.equal(status, 2, stderr);
    assert.match(stderr, cause);
  }
});

test("a process that hangs is stopped, and one that dies gives its reason", async () => {
  const node = (code) => [process.execPath, "-e", code];
  assert.equal((await isolate(node("setInterval(() => {}, 1000)"), null, 0.05)).miss, "timeout");
  const died = await isolate(node("console.error('broken'); process.exit(3)"), null, 0);
  assert.deepEqual(died, { miss: "failed", reason: "broken" });
});

test("a peer's walk counts only if it follows edges and visits everything", () => {
  const star = buildGraph(4, [0, 1, 0, 2, 0, 3]);
  assert.equal(judgeWalk(star, [1, 0, 2, 0, 3], {}).steps, 4);
  assert.match(judgeWalk(star, [1, 0, 2, 3], {}).reason, /"move"/);
  assert.match(judgeWalk(star, [1, 0, 2], {}).reason, /"coverage"/);
});

test("the seeded maps are the same each time, and rooms and mazes are connected at any size", async () => {
  for (const side of [4, 9, 17, 32]) {
    const [paths, again] = [writeMaps(folderWith(), side), writeMaps(folderWith(), side)];
    const texts = (files) => files.map((file) => readFileSync(file, "utf8"));
    assert.deepEqual(texts(paths), texts(again));
    const [, rooms, maze] = await readInputs(paths, {}, assert.fail);
    for (const { source, graph } of [rooms, maze]) {
      assert.equal(graph.vertexCount, (await readNetwork(source)).graph.vertexCount);
    }
  }
});

test("the rules reach the runs, and an ablation tells what a mechanism gains", () => {
  const folder = folderWith({ "open.map": `type octile\nheight 8\nwidth 12\nmap\n${"............\n".repeat(8)}` });
  const rules = "-k 3 --range 3 --start 0,0 --return-each --turn-time 1";
  const { status, stdout, stderr } = bench(
    folder,
    `ablate open.map ${rules} --iterations 20000 --threads 1 --without spread`,
  );
  assert.equal(status, 0, stderr);
  const [whole, without] = [...stdout.matchAll(/\| +(\d+) s \|$/gm)].map((row) => Number(row[1]));
  assert.match(stdout, new RegExp(`^\\| spread +\\| +1 \\| +${(100 * (without / whole - 1)).toFixed(1)}%`, "m"));
  assert.match(stdout, /range 3; start 0,0; returnEach true; turnTime 1/);
});
