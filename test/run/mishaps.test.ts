import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { plan } from "../../src/index.ts";
import { apart, drawnFloor, stepsOf } from "../site/drawn-floor.ts";
import { ROBOT, simulate } from "./simulated.ts";

const RULES = [
  { agents: 2 },
  { agents: 3, range: 3, contact: "straight" },
  { agents: 3, range: 5 },
  { agents: 2, speed: 0.15, endurance: 160, recharge: 5 },
];

for (const [kind, rules] of RULES.entries()) {
  test(`50 runs with random mishaps have no collision or deadlock, and cover what stays in reach: ${JSON.stringify(rules)}`, async () => {
    const random = new Random(kind);
    const drawn = drawnFloor(random, 2, 12);
    const planned = await plan(drawn.floor, { ...ROBOT, ...rules });
    let complete = 0;
    for (let seed = 1; seed <= 50; seed++) {
      const [blockedAt, opensAt] = [
        random.below(2) ? planned.duration * random.fraction() : Infinity,
        300 * random.fraction(),
      ];
      const isNow = (link, time) => link.time >= time && link.time < time + 0.2;
      const result = await simulate(drawn.floor, planned, {
        ...{ seed, stalls: 0.03 * random.below(3), failures: random.below(2) },
        before: ({ robots }) => {
          robots[0].speed *= (rules.endurance ? 0.95 : 0.5) + random.fraction();
        },
        meddle: (link) =>
          isNow(link, blockedAt) ? [{ type: "blocked", robot: 1 }] : isNow(link, opensAt) ? [{ type: "open" }] : [],
        onState: (state) => {
          drawn.state = state;
        },
      });
      const report = `seed ${seed}: ${result.notes}`;
      for (const point of result.tracks.flat().filter((_, i) => i % 7 === 0))
        assert.ok(drawn.clearance(point, point, 0.3) > 0.2 - 1e-5, report);
      // What the last plan leaves is what it could not reach.
      const { current, purpose, sortie } = drawn.state;
      assert.ok(
        purpose === "work" && sortie.isOver && current.plan.coverage.share > 0.95,
        `${report} ${purpose} ${current.plan.coverage.share}`,
      );
      assert.equal(result.isComplete, result.stranded.length === 0, report);
      for (const [robot, dock] of stepsOf(planned)[0].entries()) {
        const isExcused = [...result.lost, ...result.stranded].includes(`robot${robot}`);
        assert.ok(isExcused || apart(result.robots[robot].point, dock) <= 0.1, report);
      }
      if (result.plans === 1) assert.ok(Math.abs(result.coverage.share - planned.coverage.share) < 1e-3, report);
      complete += Number(result.isComplete && result.coverage.share > 0.85);
    }
    assert.ok(complete >= 30, `${complete} runs were complete`);
  });
}
