// Real signals, sent to the real command. Each run would last for minutes if the signal were not heard.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import { findProgram, folderWith, HALL, MAIN, mapText, startCordon, succeeds } from "../support/cli.ts";

const POSIX = { skip: process.platform === "win32", timeout: 60_000 };
const FILES = { "hall.map": HALL, "path.edges": "a b\nb c\nc d\nd e\ne f\n" };
/** Two rooms, so that a warning tells when the planning begins. */
const vastMap = (side) =>
  mapText([`.@${".".repeat(side - 2)}`, `@${".".repeat(side - 1)}`, ...Array(side - 2).fill(".".repeat(side))]);
const statusesIn = (folder) =>
  parse(readFileSync(join(folder, "runs.csv")), { columns: true }).map((row) => row.status);
const hiddenIn = (folder) => readdirSync(folder).filter((name) => name.startsWith("."));

function start(t, folder, command) {
  const run = startCordon(folder, command);
  t.after(() => run.child.kill("SIGKILL"));
  return run;
}

async function until(t, holds) {
  while (!holds()) await sleep(5, undefined, { signal: t.signal });
}

for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143, SIGHUP: 129 })) {
  test(`${signal} writes the best plan so far, with status ${status}`, POSIX, async (t) => {
    const folder = folderWith(FILES);
    const { child, ended, printed } = start(t, folder, "plan hall.map -k 6 --time 600 --threads 1 --out plan.json");
    await printed("stderr", /2 components/);
    child.kill(signal);
    assert.equal((await ended).status, status);
    assert.match(await succeeds(folder, "verify hall.map plan.json"), /^Valid: 6 agents/);
    assert.deepEqual(hiddenIn(folder), []);
  });
}

test("when its terminal closes, a run saves its plan and does not crash", POSIX, async (t) => {
  if (!findProgram(t, "python3")) return;
  const inTerminal = `import os, pty, sys
pid, terminal = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
shown = b""
while b"components" not in shown: shown += os.read(terminal, 999)
os.close(terminal)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
  const cwd = folderWith(FILES);
  const command = [process.execPath, MAIN, ..."plan hall.map -k 6 --time 50 --threads 1 --out plan.json".split(" ")];
  assert.equal(execFileSync("python3", ["-c", inTerminal, ...command], { cwd, encoding: "utf8" }), "129\n");
  assert.match(await succeeds(cwd, "verify hall.map plan.json"), /^Valid: 6 agents/);
});

test("a hangup keeps a table's rows, and the best of the run under way", POSIX, async (t) => {
  const folder = folderWith(FILES);
  const command = "plan path.edges hall.map -k 6 --time 600 --threads 2 --json --table runs.csv";
  const { child, ended, printed } = start(t, folder, command);
  await printed("stdout", /optimal/);
  child.kill("SIGHUP");
  assert.equal((await ended).status, 129);
  assert.deepEqual([statusesIn(folder), hiddenIn(folder)], [["optimal", "unproved"], []]);
});

test("after SIGKILL, the table has the finished rows", POSIX, async (t) => {
  const folder = folderWith(FILES);
  const command = "plan path.edges hall.map -k 6 --time 600 --threads 1 --json --table runs.csv";
  const { child, ended, printed } = start(t, folder, command);
  await printed("stdout", /optimal/);
  child.kill("SIGKILL");
  await ended;
  assert.deepEqual([statusesIn(folder), hiddenIn(folder)], [["optimal"], []]);
});

test("after SIGKILL, the plan that was saved along the way is valid", POSIX, async (t) => {
  const folder = folderWith(FILES);
  const { child, ended } = start(t, folder, "plan hall.map -k 6 --time 600 --threads 1 --out plan.json");
  await until(t, () => existsSync(join(folder, "plan.json")));
  child.kill("SIGKILL");
  assert.equal((await ended).status, null);
  assert.match(await succeeds(folder, "verify hall.map plan.json"), /^Valid: 6 agents/);
});

test("one Ctrl-C stops an algorithm that has no plan until it ends", POSIX, async (t) => {
  const folder = folderWith({ "vast.map": vastMap(500) });
  const { child, ended, printed } = start(t, folder, "plan vast.map -k 2 --algorithm packing --out plan.json");
  await printed("stderr", /2 components/);
  child.kill("SIGINT");
  await ended;
  assert.ok(child.exitCode === 130 || child.signalCode === "SIGINT");
  assert.deepEqual(readdirSync(folder), ["vast.map"]);
});

test("Ctrl-C ends a one-thread batch of such an algorithm, and keeps its rows", POSIX, async (t) => {
  const folder = folderWith({ ...FILES, "vast.map": vastMap(500) });
  const command = "plan path.edges vast.map -k 2 --algorithm packing --threads 1 --json --table runs.csv";
  const { child, ended, printed } = start(t, folder, command);
  await printed("stdout", /optimal/);
  child.kill("SIGINT");
  assert.equal((await ended).status, 130);
  assert.deepEqual(statusesIn(folder), ["optimal"]);
});

test("a second Ctrl-C quits, even where the command is stuck in a system call", POSIX, async (t) => {
  const folder = folderWith(FILES);
  execFileSync("mkfifo", [join(folder, "unread.csv")]);
  const { child, ended, printed } = start(t, folder, "plan hall.map -k 6 --time 0 --out plan.json --out unread.csv");
  await until(t, () => existsSync(join(folder, "plan.json")));
  child.kill("SIGINT");
  await printed("stderr", /Interrupt again/);
  await sleep(200);
  child.kill("SIGINT");
  await ended;
  assert.ok(child.exitCode === 130 || child.signalCode === "SIGINT");
});

test("a signal in the middle of a write leaves the older file, and no draft", POSIX, async (t) => {
  const there = Array.from({ length: 400_001 }, (_, step) => [`${step % 2},0`]);
  const files = { "two.map": mapText([".."]), "plan.json": JSON.stringify({ positions: there }), "route.csv": "older" };
  const folder = folderWith(files);
  const { child, ended } = start(t, folder, "export two.map plan.json --out route.csv");
  await until(t, () => hiddenIn(folder).some((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size));
  child.kill("SIGTERM");
  await ended;
  assert.deepEqual(hiddenIn(folder), []);
  assert.match(readFileSync(join(folder, "route.csv"), "utf8").slice(-40), /^older$|\n400000,.*\n$/);
});
