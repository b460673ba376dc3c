import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, lstatSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cordon, folderWith, MAIN, succeeds } from "../support/cli.ts";

const POSIX = { skip: process.platform === "win32" };
const GRAPH = '{"edges":[["a","b"],["b","c"]]}';
const FLOOR = { "floor.pgm": `P2 4 2 255 ${"255 ".repeat(8)}` };
const ON_FLOOR = "plan floor.pgm --resolution 1 --cell 1 --robot-radius 0.2 --time 0";

test("a file that comes through the standard input is not overwritten", POSIX, () => {
  const cwd = folderWith({ "g.json": GRAPH, "p.json": '{"positions":[["a","b"],["b","c"]]}', "g.csv": "a,b\nb,c\n" });
  const commands = {
    "plan - -k 2 --out g.json": "g.json",
    "plan /dev/stdin -k 2 --out g.json": "g.json",
    "plan - -k 2 --table g.csv": "g.csv",
    "export - p.json --out g.json": "g.json",
    "export g.json - --out p.json": "p.json",
    "plan g.json --from - --at 0 --out p.json": "p.json",
  };
  for (const [command, name] of Object.entries(commands)) {
    const before = readFileSync(join(cwd, name), "utf8");
    const file = openSync(join(cwd, name));
    const run = spawnSync(process.execPath, [MAIN, ...command.split(" ")], { cwd, stdio: [file, "pipe", "pipe"] });
    closeSync(file);
    assert.match(`${run.status} ${run.stderr}`, /^2 .*is an input/, command);
    assert.equal(readFileSync(join(cwd, name), "utf8"), before);
  }
});

test(
  "a link to a file that is not there yet is written through, and one that leads nowhere is refused",
  POSIX,
  async () => {
    const folder = folderWith({ "g.json": GRAPH });
    const links = {
      "latest.json": "next.json",
      "next.json": "real.json",
      "lost.json": "gone/a.json",
      "loop.json": "loop.json",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
    await succeeds(folder, "plan g.json -k 2 --out latest.json");
    assert.equal(JSON.parse(readFileSync(join(folder, "real.json"), "utf8")).steps, 1);
    assert.match((await cordon(folder, "plan g.json -k 2 --out lost.json")).stderr, /is a link to .*no folder .*gone/);
    assert.match((await cordon(folder, "plan g.json -k 2 --out loop.json")).stderr, /links form a loop/);
    assert.ok(Object.keys(links).every((name) => lstatSync(join(folder, name)).isSymbolicLink()));
  },
);

test("the files of robots that are no longer in the team are set aside, and nobody else's", async () => {
  const folder = folderWith({ ...FLOOR, "route-mask.yaml": "" });
  await succeeds(folder, `${ON_FLOOR} -k 1 --names ada --out route-east.yaml`);
  await succeeds(folder, `${ON_FLOOR} -k 2 --names amr-1,amr-2 --out route.yaml`);
  await succeeds(folder, `${ON_FLOOR} -k 2 --out route.yaml`);
  await succeeds(folder, `${ON_FLOOR} -k 1 --out route.yaml`);
  const routes = readdirSync(folder).filter((name) => name.startsWith("route-"));
  assert.deepEqual(routes.map((name) => name.slice(6)).sort(), [
    "amr-1.yaml.old",
    "amr-2.yaml.old",
    "east-ada.yaml",
    "mask.yaml",
    "robot0.yaml",
    "robot1.yaml.old",
  ]);
});

test("no two outputs may share a file, even a robot's own", async () => {
  const folder = folderWith(FLOOR);
  const { status, stderr } = await cordon(
    folder,
    `${ON_FLOOR} -k 2 --names a,b --coverage cells --out n.yaml --certificate n-a.yaml`,
  );
  assert.match(`${status} ${stderr}`, /^2 .*--out n\.yaml and --certificate n-a\.yaml would both write n-a\.yaml/s);
  assert.deepEqual(readdirSync(folder), Object.keys(FLOOR));
});

test("a batch that is refused leaves an older table as it was", async () => {
  const folder = folderWith({ "runs.csv": "older" });
  assert.equal((await cordon(folder, "plan - --table runs.csv", "Cr\n")).status, 2);
  assert.equal(readFileSync(join(folder, "runs.csv"), "utf8"), "older");
});
