import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { createMatching, maskWords } from "../../../src/search/step/bit-matching.ts";

function allSeated(rows) {
  const rowIn = new Map();
  const seat = (row, seen) =>
    row.some((s) => !seen.has(s) && seen.add(s) && (!rowIn.has(s) || seat(rowIn.get(s), seen)) && rowIn.set(s, row));
  return rows.every((row) => seat(row, new Set()));
}

for (const seats of [1, 3, 5, 6, 31, 32, 33, 70]) {
  test(`with ${seats} seats, a row fits exactly when a plain matching seats it too`, () => {
    const random = new Random(seats);
    const words = maskWords(seats);
    const matching = createMatching(seats);
    for (let round = 0; round < 20; round++) {
      const masks = new Int32Array(2 * seats * words);
      const seated = [];
      matching.clear();
      for (let i = 0; i < 2 * seats; i++) {
        const row = Array.from({ length: random.below(4) }, () => random.below(seats));
        for (const seat of row) masks[i * words + (seat >> 5)] |= 1 << (seat & 31);
        const fits = matching.fits(masks, i * words);
        assert.equal(fits, allSeated([...seated, row]));
        if (!fits || random.below(5) === 0) continue;
        matching.add();
        seated.push(row);
      }
    }
  });
}
