import assert from "node:assert/strict";
import test from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { maskWords } from "../../../src/search/step/bit-matching.ts";
import { measureDistances } from "../../../src/search/step/distance-table.ts";
import { GoalDistances, NEAREST } from "../../../src/search/step/goal-distances.ts";
import { openMap } from "../../support/graphs.ts";

test("packed distances give the same seats as the table, for any team and as the goal changes", () => {
  const { graph } = openMap(150, 2);
  const n = graph.vertexCount;
  const random = new Random(1);
  for (const depth of [10, 200]) {
    const table = runToEnd(measureDistances(graph, depth));
    for (const agents of [1, 3, 4, 9, 32, 33, 70]) {
      const distances = new GoalDistances(table, n, agents);
      const goal = Int32Array.from({ length: agents }, () => random.below(n));
      const masks = new Int32Array(maskWords(agents));
      for (let round = 0; round < 60; round++) {
        if (round % 3 === 0) goal[random.below(agents)] = random.below(n);
        const [v, steps] = [random.below(8), random.below(97)];
        distances.setGoal(goal, 0);
        const row = distances.rowOf(v);
        distances.writeSeatsWithin(row, steps, masks, 0);
        const exact = Array.from(goal, (seat) => table[seat * n + v]);
        assert.equal(distances.rows[row + NEAREST], Math.min(127, ...exact));
        for (let seat = 0; seat < 32 * masks.length; seat++)
          assert.equal((masks[seat >> 5] >>> (seat & 31)) & 1, Number(exact[seat] <= steps));
      }
    }
  }
});
