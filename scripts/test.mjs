// Runs the compiled tests whose path holds one of the given words, or all of them.
// The files are listed here because `node --test` takes folders and globs differently from version to version.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const words = process.argv.slice(2);
const files = readdirSync("dist/test", { recursive: true })
  .filter((file) => file.endsWith(".test.js") && (words.length === 0 || words.some((word) => file.includes(word))))
  .map((file) => join("dist/test", file))
  .sort();
if (files.length === 0) {
  console.error(`No test file matches ${words.join(" or ")}.`);
  process.exit(1);
}
const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
const run = spawnSync(process.execPath, [...flags, ...files], { stdio: "inherit" });
process.exitCode = run.status ?? 1;
