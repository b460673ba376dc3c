import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { Annealer } from "../../../src/search/anneal/annealer.ts";
import { District } from "../../../src/search/anneal/region.ts";
import { Excerpts } from "../../../src/search/segment/editor.ts";
import { wholeStretch } from "../../../src/search/segment/segment.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { describeProblem } from "../../support/problems.ts";
import { randomWalk } from "../walks.ts";
import { AMPLE_WORK } from "./annealing.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

/** The annealer may leave waits, which the restricted model forbids; pasting drops them. */
function withoutWaits({ graph, agents }, whole, walk) {
  const excerpts = new Excerpts(whole, graph.vertexCount, agents);
  excerpts.paste(excerpts.cut(Int32Array.of(0, whole.walk.length / agents - 1)), walk);
  return excerpts.walk;
}

for (const [bridges, listingWork, mostAgents] of [
  ["grown", 0, 7],
  ["listed", AMPLE_WORK, 3],
]) {
  test(`with ${bridges} bridges every move keeps the walk legal and its visits counted, and the walk gets shorter`, () => {
    const random = new Random(1);
    let shortened = 0;
    for (let round = 0; round < 60 * ROUNDS; round++) {
      const { problem, walk } = randomWalk(random, { mostAgents });
      const message = describeProblem(problem);
      const district = new District(problem, Int32Array.from(problem.required.keys()));
      const tools = runToEnd(district.equip(listingWork, random));
      assert.equal(tools.atlas !== undefined, bridges === "listed", message);
      const whole = wholeStretch(problem, walk);
      const stretch = district.localize(whole);
      const annealer = new Annealer(tools, stretch, random);
      const { chain, coverage } = annealer;
      const asPlan = (local) => withoutWaits(problem, whole, district.globalize(local));

      for (const [temperature, price] of [
        [0.2, 2],
        [1, 0.3],
        [0.3, 1],
      ]) {
        annealer.temperature = temperature;
        for (const v of stretch.needed) coverage.setPrice(v, price);
        annealer.run(400);
        const present = chain.toWalk();
        assertValidWalk({ ...problem, required: problem.required.map(() => 0), requiredCount: 0 }, asPlan(present));
        assert.equal(coverage.missed, stretch.needed.filter((v) => !present.includes(v)).length, message);
      }
      annealer.visitMissed(stretch.needed);
      if (problem.range === 1) assert.equal(coverage.missed, 0, message);
      if (coverage.missed === 0) assertValidWalk(problem, asPlan(chain.toWalk()));
      assertValidWalk(problem, asPlan(annealer.best));
      assert.ok(annealer.best.length <= walk.length, message);
      if (annealer.best.length < walk.length) shortened++;
    }
    assert.ok(shortened > 15 * ROUNDS, `${shortened} walks got shorter`);
  });
}
