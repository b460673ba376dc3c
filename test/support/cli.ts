// Runs the built command as a real process.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const MAIN = resolve("dist/src/cli/main.js");

const scratch = mkdtempSync(join(tmpdir(), "cordon-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new folder that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

/** Starts `cordon`, with its arguments as an array or split at spaces. `ended` resolves to its status and output. */
export function startCordon(cwd, command) {
  const temporary = join(scratch, "tmp");
  mkdirSync(temporary, { recursive: true });
  const args = typeof command === "string" ? command.split(" ") : command;
  const child = spawn(process.execPath, [MAIN, ...args], { cwd, env: { ...process.env, TMPDIR: temporary } });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  child.stdin.on("error", () => {});
  const ended = new Promise((done) => child.on("close", (status) => done({ status, ...output })));
  const printed = (name, pattern) =>
    new Promise((done, fail) => {
      child[name].on("data", () => pattern.test(output[name]) && done());
      ended.then(() => fail(new Error(`It ended without printing ${pattern}: ${output.stderr}`)));
    });
  return { child, ended, printed };
}

export function cordon(cwd, command, input = "") {
  const { child, ended } = startCordon(cwd, command);
  child.stdin.end(input);
  return ended;
}

/** The stdout of a command that must succeed. */
export async function succeeds(cwd, command, input) {
  const { status, stdout, stderr } = await cordon(cwd, command, input);
  assert.equal(status, 0, stderr);
  return stdout;
}

/** The first of these programs that is installed. Without one, the test is skipped; under CI it fails. */
export function findProgram(context, ...names) {
  const found = names.find((name) => !spawnSync(name, ["--version"], { stdio: "ignore" }).error);
  assert.ok(found || !process.env.CI, `CI needs ${names[0]}.`);
  if (!found) context.skip(`${names[0]} is not installed`);
  return found;
}

export function mapText(rows) {
  return `type octile\nheight ${rows.length}\nwidth ${rows[0].length}\nmap\n${rows.join("\n")}\n`;
}

/** A hall of pillars with a pocket: too hard to prove, so a run on it lasts as long as its budget. */
export const HALL = mapText([
  `.@${".".repeat(28)}`,
  ...Array.from({ length: 24 }, (_, y) => (y % 3 ? "." : "@....").repeat(30).slice(0, 30)),
]);
