import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { ByteSource } from "../../src/node/byte-source.ts";

test("a gzipped stream gives the lines of all its members, past any padding, and is refused if cut", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "cordon-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const linesOf = async (...parts) => {
    writeFileSync(join(folder, "g.gz"), Buffer.concat(parts));
    const lines = [];
    for await (const some of new ByteSource(join(folder, "g.gz")).lines()) lines.push(...some);
    return lines;
  };
  assert.deepEqual(await linesOf(gzipSync("DQc\r"), gzipSync("\nD?{"), Buffer.alloc(70_000)), ["DQc", "D?{"]);
  await assert.rejects(linesOf(gzipSync("DQc\nD?{\n").subarray(0, -3)), /g\.gz: the compressed data is damaged or cut/);
});
