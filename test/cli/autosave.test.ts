import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { autosaver } from "../../src/cli/autosave.ts";
import { folderWith } from "../support/cli.ts";

test("a plan is saved at least every 30 s, and less often the longer a save takes", () => {
  const counts = [1, 100, 5000].map((savingMs) => {
    const path = join(folderWith(), "plan.json");
    const savedAt = [0];
    let now = 0;
    const plan = () => {
      now += savingMs;
      savedAt.push(now);
      return { positions: [[now]] };
    };
    const autosave = autosaver([path], savingMs, () => now);
    for (; now < 100_000; now += 1000) autosave({ plan });
    assert.ok([...savedAt, now].every((at, i, all) => i === 0 || at - all[i - 1] <= 30_000));
    assert.deepEqual(JSON.parse(readFileSync(path, "utf8")).positions, [[savedAt.at(-1)]]);
    return savedAt.length;
  });
  assert.ok(counts[0] > counts[1] && counts[1] > counts[2]);
});
