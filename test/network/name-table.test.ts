import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { NameTable, numberedNames } from "../../src/network/name-table.ts";

test("a large table keeps numbers, their text and their look-alikes apart", () => {
  const random = new Random(1);
  const table = new NameTable();
  const wanted = new Map();
  for (let i = 0; i < 30_000; i++) {
    const value = random.below(1500);
    const id = [value, `${value}`, `0${value}`, `${value}.0`, value + 0.5, -value, value * 1e5, ""][random.below(8)];
    if (!wanted.has(id)) wanted.set(id, wanted.size);
    assert.equal(table.add(id), wanted.get(id));
  }
});

test("numbered names are found by number or by plain text", () => {
  assert.deepEqual([1, "3", 0, 4, "01", 1.5, ""].map(numberedNames(3, 1).find), [0, 2, -1, -1, -1, -1, -1]);
});
