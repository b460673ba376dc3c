import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cordon, findProgram, folderWith, HALL, MAIN, mapText, startCordon, succeeds } from "../support/cli.ts";

const FILES = {
  "path.edges": "a b\nb c\nc d\n",
  "split.edges": "a b\nb c\nx y\n",
  "room.map": mapText(["....", ".@..", "...."]),
  "hall.map": HALL,
  "cut.map": HALL.slice(0, 200),
  "empty.map": "",
  "mixed.hyper": "a b c\nc d e\ne f\n",
  "targets.txt": '\ufeffvertex\r\n# the far end\r\n\r\n"d"\r\n',
  "strangers.txt": "a\nq\n",
};
const read = (folder, name) => readFileSync(join(folder, name), "utf8");
const POSIX = { skip: process.platform === "win32" };

test("the summary gives steps, bound, gap and time", async () => {
  const summary = await succeeds(folderWith(FILES), "plan path.edges -k 2");
  assert.match(summary, /^Steps +2\nLower bound +2 \(.+\)\nGap +0%, proved optimal$/m);
  assert.match(summary, /^Time +[\d.]+ s$/m);
});

test("stdin is read, --json prints the document alone, and --out saves the same", async () => {
  const folder = folderWith();
  const printed = await succeeds(folder, "plan - -k 2 --json --out plan.json", "a b\nb c\nc c\n");
  assert.deepEqual(JSON.parse(printed), JSON.parse(read(folder, "plan.json")));
  assert.deepEqual(readdirSync(folder), ["plan.json"]);
});

test("the same seed, iterations and threads give the same plan", async () => {
  const run = () => succeeds(folderWith(FILES), "plan hall.map -k 3 --iterations 80000 --seed 5 --threads 2 --json");
  const [first, second] = await Promise.all([run(), run()]);
  assert.equal(first, second);
});

test("starts, return and a list of targets as a spreadsheet saves it reach the planner", async () => {
  const command = "plan path.edges -k 2 --start b --start a --return --targets targets.txt --iterations 20000 --json";
  const { rules, positions, steps } = JSON.parse(await succeeds(folderWith(FILES), command));
  assert.deepEqual([rules.targets, positions[0], steps], [["d"], ["b", "a"], 4]);
});

test("a saved plan is resumed with a robot lost", async () => {
  const folder = folderWith(FILES);
  await succeeds(folder, "plan room.map -k 2 --start 0,0 --start 1,0 --return --iterations 999 --out first.json");
  const rest = JSON.parse(
    await succeeds(folder, "plan room.map --from first.json --at 2 --lost 0 --iterations 999 --json"),
  );
  assert.deepEqual(rest.positions[0], [JSON.parse(read(folder, "first.json")).positions[2][1]]);
  assert.ok(["0,0", "1,0"].includes(rest.positions.at(-1)[0]));
});

test("bad input gets one message and status 2, and writes nothing", { concurrency: 2 }, async (t) => {
  const folder = folderWith(FILES);
  const refusals = {
    "plan absent.map -k 2": /absent\.map: there is no such file/,
    "plan . -k 2": /is a folder/,
    "plan empty.map -k 2": /empty\.map.*empty/,
    "plan cut.map -k 2": /cut\.map:\d+/,
    "plan path.edges": /team's size/,
    "plan path.edges -k 0": /whole number of 1 or more/,
    "plan path.edges -k 2.5": /whole number/,
    "plan path.edges -k 5 --out plan.json": /only 4 vertices/,
    "plan path.edges -k 2 --tmie 1": /Did you mean --time/,
    "plan path.edges -k 2 --range 1.5": /counts edges/,
    "plan path.edges -k 2 --cell 1": /for occupancy maps/,
    "plan path.edges -k 2 --targets strangers.txt": /strangers\.txt:2: the target "q"/,
    "plan split.edges -k 2": /sizes 3, 2.*--largest-component/,
    "plan mixed.hyper -k 3": /1 of size 2, 2 of size 3.*--hyperedges/,
    "plan hall.map -k 4 --time 600 --out absent/plan.json": /no folder absent/,
    "plan hall.map -k 4 --time 600 --out plan.pdf": /must end in one of/,
    "plan hall.map -k 4 --time 600 --out ./hall.map": /is an input/,
    "plan path.edges -k 2 --out plan.txt": /needs a map/,
    "plan path.edges -k 2,3 --out plan.json": /is for one run/,
  };
  const check = (command, message) => async () => {
    const { status, stdout, stderr } = await cordon(folder, command);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
    assert.doesNotMatch(stderr, /^\s+at /m);
  };
  await Promise.all(Object.entries(refusals).map(([command, message]) => t.test(command, check(command, message))));
  assert.deepEqual(readdirSync(folder).sort(), Object.keys(FILES).sort());
});

test("an option that has no effect is named", async () => {
  const { stderr } = await cordon(
    folderWith(FILES),
    "plan path.edges -k 1 -k 2 --algorithm tree --seed 3 --speed 2 --panels",
  );
  assert.match(
    stderr,
    /--agents is given more than once.*--seed will have no effect.*--panels has no effect.*--speed has no effect/s,
  );
});

test("control characters in a user's text never reach the terminal", async () => {
  const folder = folderWith(FILES);
  for (const args of [["\x1b[2Jmap"], ["path.edges", "--start", "\x9b2J"], ["path.edges", "--\x1b]0;x"]]) {
    const { stderr } = await cordon(folder, ["plan", "-k", "2", ...args]);
    assert.match(stderr, /\\u00(1b|9b)/);
    assert.ok(!stderr.includes("\x1b") && !stderr.includes("\x9b"));
  }
});

test("a plan whose file cannot be written after all is kept elsewhere", POSIX, async () => {
  const folder = folderWith(FILES);
  mkdirSync(join(folder, "gone"));
  const { child, ended, printed } = startCordon(folder, "plan hall.map -k 6 --time 600 --out gone/a.json --out b.csv");
  await printed("stderr", /2 components/);
  rmSync(join(folder, "gone"), { recursive: true });
  child.kill("SIGINT");
  const { status, stderr } = await ended;
  assert.equal(status, 2);
  assert.match(stderr, /Cannot write gone\/a\.json/);
  assert.match(read(folder, "b.csv"), /^step,/);
  await succeeds(folder, ["verify", "hall.map", /kept in (.*plan\.json)/.exec(stderr)[1]]);
});

test("a terminal shows live progress, and then the summary", { skip: process.platform !== "linux" }, (t) => {
  if (!findProgram(t, "script")) return;
  const command = `"${process.execPath}" "${MAIN}" plan hall.map -k 6 --iterations 5000 --threads 1`;
  const options = { cwd: folderWith(FILES), encoding: "utf8", env: { ...process.env, TERM: "xterm" } };
  const { stdout } = spawnSync("script", ["-qec", command, "/dev/null"], options);
  assert.match(stdout, /\d+ steps {2}lower bound \d+ {2}gap [\d.]+%\r.\[KInput/);
  assert.match(stdout, /may be the bound's/);
});
