import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { cordon, folderWith, mapText, succeeds } from "../support/cli.ts";

const FILES = {
  "row.map": mapText(["...@."]),
  "other.map": mapText(["....."]),
  "mixed.hyper": "a b c\nc d e\ne f\n",
  "theirs.txt": "0:(0,0),(1,0),\n1:(1,0),(2,0),\n",
  "jump.json": '{ "positions": [["0,0"], ["2,0"]] }',
};
const read = (folder, name) => readFileSync(join(folder, name), "utf8");

test("--version and --help succeed, and no command is a usage error", async () => {
  const folder = folderWith();
  assert.equal((await succeeds(folder, "--version")).trim(), JSON.parse(read(".", "package.json")).version);
  assert.equal((await cordon(folder, [])).status, 2);
  const documented = readdirSync("docs")
    .flatMap((page) => (page.endsWith(".md") ? read("docs", page) : []))
    .join();
  const helps = await Promise.all(
    ["plan", "verify", "run", "dispatch"].map((command) => succeeds(folder, [command, "--help"])),
  );
  const flags = helps.join().match(/--[a-z-]+/g);
  assert.deepEqual(
    flags.filter((flag) => !documented.includes(flag)),
    [],
  );
});

test("info counts what was read", async () => {
  const folder = folderWith(FILES);
  const { format, vertices, edges, components, largestComponent } = JSON.parse(
    await succeeds(folder, "info row.map --json"),
  );
  assert.deepEqual([format, vertices, edges, components, largestComponent], ["movingai", 4, 2, 2, 3]);
  assert.match(await succeeds(folder, "info mixed.hyper"), /By size +1 of size 2, 2 of size 3/);
  assert.equal(JSON.parse(await succeeds(folder, "info - --json", "Bw\nCr\n")).graphs, 2);
});

test("verify judges anybody's plan, and its status tells an invalid plan from a wrong command", async () => {
  const folder = folderWith(FILES);
  assert.match(await succeeds(folder, "verify row.map theirs.txt"), /^Valid: 2 agents, 1 step.\n/);
  const jump = await cordon(folder, "verify row.map jump.json --json");
  const { rule, step, agent } = JSON.parse(jump.stdout).fault;
  assert.deepEqual([jump.status, rule, step, agent], [1, "move", 1, 0]);
  const away = await cordon(folder, "verify row.map - --return", FILES["theirs.txt"]);
  assert.equal(away.status, 1);
  assert.match(away.stdout, /rule: end.*Step 1: agent 1/);

  await succeeds(folder, "plan row.map -k 2 --out plan.json");
  const wrong = await cordon(folder, "verify other.map plan.json");
  assert.equal(wrong.status, 2);
  assert.match(wrong.stderr, /made for another map/);
});

test("export writes every form of a stranger's plan, and refuses an invalid one", async () => {
  const folder = folderWith(FILES);
  const names = ["a.json", "a.csv", "a.html", "a.svg", "a.yaml", "a.txt", "a.map"];
  await succeeds(folder, ["export", "row.map", "theirs.txt", ...names.flatMap((name) => ["--out", name])]);
  assert.deepEqual(
    readdirSync(folder)
      .filter((name) => name.startsWith("a"))
      .sort(),
    ["a-robot0.yaml", "a-robot1.yaml", "a.csv", "a.html", "a.json", "a.map", "a.svg", "a.txt"],
  );
  assert.deepEqual([read(folder, "a.txt"), read(folder, "a.map")], [FILES["theirs.txt"], FILES["row.map"]]);
  assert.equal(JSON.parse(read(folder, "a.json")).algorithm, "imported");
  await succeeds(folder, "verify row.map a.json");
  assert.equal((await cordon(folder, "export row.map jump.json --out b.csv")).status, 2);
});

test("verify knows from the plan which view of a hypergraph it was made on", async () => {
  const folder = folderWith(FILES);
  for (const view of ["size-k", "graph"]) {
    await succeeds(folder, `plan mixed.hyper -k 3 --hyperedges ${view} --iterations 999 --out plan.json`);
    await succeeds(folder, "verify mixed.hyper plan.json");
  }
});

test("export needs no map flag repeated, and gives the file that plan gave", async () => {
  const folder = folderWith();
  const map = resolve("examples/office.yaml");
  const flags = "-k 3 --cell 0.65 --robot-radius 0.22 --offset=-0.1,0.1 --range 2 --time 0 --speed 0.3".split(" ");
  const summary = await succeeds(folder, ["plan", map, ...flags, "--out", "plan.json", "--out", "a.csv"]);
  assert.match(summary, /speed 0.3 m\/s.*turns, [\d.,]+ m in all/s);
  await succeeds(folder, ["export", map, "plan.json", "--speed", "0.3", "--out", "b.csv", "--out", "b.json"]);
  assert.deepEqual([read(folder, "b.csv"), read(folder, "b.json")], [read(folder, "a.csv"), read(folder, "plan.json")]);
  const firstRows = read(folder, "a.csv").split("\n").slice(1, 4);
  const starts = firstRows.map((row) => `--start=${row.split(",").slice(3, 5)}`);
  await succeeds(folder, ["verify", map, "plan.json", ...starts]);
  assert.equal((await cordon(folder, ["verify", map, "plan.json", "--range", "0.7"])).status, 1);
});

test("playground writes its page", async () => {
  const folder = folderWith();
  assert.match(await succeeds(folder, "playground"), /^Wrote .*cordon-playground\.html$/m);
  assert.match(read(folder, "cordon-playground.html"), /^<!doctype html>/i);
});
