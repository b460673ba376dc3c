import assert from "node:assert/strict";
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { cordon, findProgram, folderWith, HALL, MAIN, mapText, startCordon, succeeds } from "../support/cli.ts";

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

test("an empty pipe is refused, unless --format says that it is a stream", async () => {
  const { status, stderr } = await cordon(folderWith(), "plan - -k 2 --json");
  assert.match(`${status} ${stderr}`, /^2 .*empty.*--format graph6/);
  assert.equal(await succeeds(folderWith(), "plan - -k 2 --json --format graph6"), "");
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

test("each team of a list takes the first docks, and its row has the distance, the duration and the rules", async () => {
  const folder = folderWith({ "row.map": mapText([".".repeat(7)]) });
  const docks = "--start 0,0 --start 1,0 --start 2,0";
  const command = `plan row.map -k 1,2,3,4 ${docks} --return --speed 2 --threads 1 --json --table runs.csv`;
  const rows = rowsOf(await succeeds(folder, command));
  assert.deepEqual(
    rows.map(({ positions, distance, duration }) => [positions?.[0].join(" "), distance, duration]),
    [
      ["0,0", 12, 6],
      ["0,0 1,0", 20, 5],
      ["0,0 1,0 2,0", 24, 4],
      [undefined, undefined, undefined],
    ],
  );
  assert.match(rows[3].message, /3 starts for 4 agents/);
  const [first] = tableIn(folder);
  assert.deepEqual([first.distance, first.duration], ["12", "6"]);
  assert.match(first.rules, /start at 0,0, return/);
  const released =
    "input,line,graph6,vertices,edges,agents,algorithm,seed,status,steps,lowerBound,gap,optimal,boundMethod,madeBy,guarantee,moves,turns,seconds,cordon,message,";
  assert.ok(Object.keys(first).join().startsWith(released));
});

test("the paper's example has its stated lengths, and each row names the restricted model", async () => {
  const text = await succeeds(".", "plan examples/paper-tree.edges -k 1,2,3,4,5,6,7 --restricted --threads 1");
  assert.deepEqual(
    [...text.matchAll(/(\d+) steps, optimal {2}\(restricted\)/g)].map(([, steps]) => Number(steps)),
    [26, 21, 18, 15, 13, 12, 11],
  );
});

test("beside exact, rows give the ratio to the optimum, whichever thread found it", async () => {
  const folder = folderWith({ "tree.edges": readFileSync("examples/paper-tree.edges") });
  const command = "plan tree.edges -k 6,7 --algorithm tree,exact,packing --threads 2 --json --table runs.csv";
  const rows = rowsOf(await succeeds(folder, command));
  assert.deepEqual(
    rows.map(({ ratio }) => ratio),
    [1.2, 1, undefined, 1.222222, 1, undefined],
  );
  assert.deepEqual(
    tableIn(folder).map(({ ratio }) => ratio),
    ["1.2", "1", "", "1.222222", "1", ""],
  );
});

test("without a proved optimum there is no ratio", async () => {
  const command = "plan hall.map -k 6 --algorithm exact,tree --iterations 0 --threads 1 --json";
  const rows = rowsOf(await succeeds(folderWith({ "hall.map": HALL }), command));
  assert.deepEqual(
    rows.map(({ status, ratio }) => [status, ratio]),
    [
      ["unproved", undefined],
      ["unproved", undefined],
    ],
  );
});

test("the manual's recipe for Python prints what the manual says", (t) => {
  const python = ["python3", "/usr/bin/python3"].find(
    (name) => spawnSync(name, ["-c", "import networkx"]).status === 0,
  );
  assert.ok(python || !process.env.CI, "CI needs python3-networkx.");
  if (!python || process.platform === "win32") return t.skip("NetworkX is not installed");
  const [, script, shown] = /```python\n(.*?)```\s*```text\n(.*?)```/s.exec(readFileSync("docs/batches.md", "utf8"));
  const folder = folderWith();
  symlinkSync(MAIN, join(folder, "cordon"));
  const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
  assert.equal(execFileSync(python, ["-c", script], { env, encoding: "utf8", stdio: "pipe" }), shown);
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
