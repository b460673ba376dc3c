import assert from "node:assert/strict";
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { checkWritable, writeAtomically } from "../../src/node/atomic-file.ts";
import { folderWith } from "../support/cli.ts";

test("a write that fails halfway leaves the older file, and nothing else", () => {
  const folder = folderWith({ "plan.json": "older" });
  function* failing() {
    yield "x".repeat(1 << 20);
    throw new Error("halfway");
  }
  assert.throws(() => writeAtomically(join(folder, "plan.json"), failing()), /halfway/);
  assert.equal(readFileSync(join(folder, "plan.json"), "utf8"), "older");
  assert.deepEqual(readdirSync(folder), ["plan.json"]);
});

test("a link is written through, and is known for the input that it leads to", {
  skip: process.platform === "win32",
}, () => {
  const folder = folderWith({ real: "older" });
  const [real, link] = [join(folder, "real"), join(folder, "link")];
  const { mode } = statSync(real);
  symlinkSync(real, link);
  assert.throws(() => checkWritable(link, [real]), /is an input/);
  writeAtomically(link, ["new", "er"]);
  assert.deepEqual(
    [readFileSync(real, "utf8"), lstatSync(link).isSymbolicLink(), statSync(real).mode],
    ["newer", true, mode],
  );
});
