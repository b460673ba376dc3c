import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { cordon, findProgram, folderWith, HALL, MAIN, startCordon, succeeds } from "../support/cli.ts";

/** A 4-cycle, two lone vertices, a broken line, one vertex, and an edge in sparse6. */
const STREAM = "Cr\r\nA?\r\n\r\nC!\r\n@\r\n:An";
const rowsOf = (text) => text.trimEnd().split("\n").map(JSON.parse);
const tableIn = (folder) => parse(readFileSync(join(folder, "runs.csv")), { columns: true });

test("every graph of a stream gets a row, in order, whatever is wrong with the others", async () => {
  const forms = { 1: STREAM, 2: gzipSync(`>>graph6<<${STREAM}`), 3: Buffer.from(`\ufeff${STREAM}`, "utf16le") };
  for (const [threads, input] of Object.entries(forms)) {
    const rows = rowsOf(await succeeds(folderWith(), `plan - -k 2 --json --threads ${threads}`, input));
    assert.deepEqual(
      rows.map(({ line, graph6, status, steps }) => [line, graph6, status, steps]),
      [
        [1, "Cr", "optimal", 1],
        [2, "A?", "disconnected", undefined],
        [4, "C!", "bad-format", undefined],
        [5, "@", "too-many-agents", undefined],
        [6, ":An", "optimal", 0],
      ],
    );
  }
});

test("a batch in which the options suit no run is a usage error", async () => {
  const { status, stdout } = await cordon(folderWith(), "plan - -k 3 --algorithm packing --threads 1", "Cr\nBw\n");
  assert.deepEqual([status, stdout.match(/unsupported/g).length], [2, 2]);
});

test("a file of one graph is a single run, and a file of several is a batch", async () => {
  const folder = folderWith({ "one.g6": "Cr\n", "two.g6": "Cr\nBw\n" });
  assert.match(await succeeds(folder, "plan one.g6 -k 2"), /^Steps +1$/m);
  assert.equal(await succeeds(folder, "plan two.g6 -k 2"), "Cr  k=2  1 step, optimal\nBw  k=2  1 step, optimal\n");
});

test("several files and a list of k fill a table, in which a name stays text", async () => {
  const folder = folderWith({ "=a.edges": "a b\nb c\n", "broken.map": "type octile\n" });
  assert.equal(await succeeds(folder, "plan =a.edges broken.map -k 1,4 --table runs.csv"), "");
  assert.deepEqual(
    tableIn(folder).map(({ input, agents, status, steps, moves }) => [input, agents, status, steps, moves].join()),
    [
      "'=a.edges,1,optimal,2,2",
      "'=a.edges,4,too-many-agents,,",
      "broken.map,1,bad-format,,",
      "broken.map,4,bad-format,,",
    ],
  );
  assert.equal((await cordon(folder, "plan =a.edges absent.map -k 1 --table other.csv")).status, 2);
  assert.equal(readdirSync(folder).length, 3);
});

test("rows come before the input ends, and a closed pipe ends the run quietly", async () => {
  const { child, ended, printed } = startCordon(folderWith(), "plan - -k 2 --json --threads 2");
  child.stdin.write("Cr\n");
  await printed("stdout", /optimal/);
  child.stdout.destroy();
  child.stdin.write("Cr\n".repeat(1000));
  const { status, stderr } = await ended;
  assert.deepEqual([status, stderr], [0, ""]);
});

test("Ctrl-C keeps the rows so far, and the best of the runs under way", {
  skip: process.platform === "win32",
}, async () => {
  const folder = folderWith({ "edge.edges": "a b\nb c\nc d\nd e\ne f\n", "hall.map": HALL });
  const { child, ended, printed } = startCordon(
    folder,
    "plan edge.edges hall.map -k 6 --time 600 --threads 2 --json --table runs.csv",
  );
  await printed("stdout", /optimal/);
  child.kill("SIGINT");
  assert.equal((await ended).status, 130);
  assert.deepEqual(
    tableIn(folder).map(({ status }) => status),
    ["optimal", "unproved"],
  );
});

test("geng's graphs are all proved, and GNU parallel gives the same rows", async (t) => {
  const geng = findProgram(t, "nauty-geng", "geng");
  if (!geng || !findProgram(t, "parallel")) return;
  const folder = folderWith();
  const input = execFileSync(geng, ["-cq", "6"], { encoding: "utf8" });
  const command = "plan - -k 1 --algorithm exact --json";
  const rows = rowsOf(await succeeds(folder, command, input));
  assert.deepEqual(
    rows.map(({ graph6 }) => graph6),
    input.trim().split("\n"),
  );
  assert.ok(rows.every(({ optimal }) => optimal));
  // Of the 112 connected graphs on 6 vertices, 91 have a Hamiltonian path (OEIS A057864).
  assert.equal(rows.filter(({ steps }) => steps === 5).length, 91);

  const split = `parallel --pipe --keep-order -N 111 -q "${process.execPath}" "${MAIN}" ${command} --threads 1`;
  const options = { input, encoding: "utf8", stdio: "pipe", env: { ...process.env, PARALLEL_HOME: folder } };
  const results = (all) => all.map(({ graph6, steps }) => [graph6, steps]);
  assert.deepEqual(results(rowsOf(execSync(split, options))), results(rows));
});
