import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { SetAnnealer } from "../../../src/search/anneal/annealer.ts";
import { Region } from "../../../src/search/anneal/region.ts";
import { SegmentEditor } from "../../../src/search/segment/editor.ts";
import { wholeSegment } from "../../../src/search/segment/segment.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { describeProblem } from "../../support/problems.ts";
import { randomWalk } from "../walks.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);

/** The annealer may leave waits, which the restricted model forbids; pasting drops them. */
function withoutWaits({ graph, agents }, whole, walk) {
  const editor = new SegmentEditor(whole, graph.vertexCount, agents);
  editor.paste(editor.cut(Int32Array.of(0, whole.walk.length / agents - 1)), walk);
  return editor.walk;
}

test("every move keeps the walk legal and its visits counted, and the walk gets shorter", () => {
  const random = new Random(1);
  let shortened = 0;
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const { problem, walk } = randomWalk(random, { mostAgents: 7 });
    const message = describeProblem(problem);
    const region = new Region(problem, Int32Array.from(problem.required.keys()));
    const tools = runToEnd(region.tables(random));
    const whole = wholeSegment(problem, walk);
    const segment = region.localize(whole);
    const annealer = new SetAnnealer(tools, segment, random);
    const { chain, coverage } = annealer;
    const asPlan = (local) => withoutWaits(problem, whole, region.globalize(local));

    for (const [temperature, price] of [
      [0.2, 2],
      [1, 0.3],
      [0.3, 1],
    ]) {
      annealer.temperature = temperature;
      for (const v of segment.needed) coverage.setPrice(v, price);
      annealer.run(400);
      const present = chain.toWalk();
      assertValidWalk({ ...problem, required: problem.required.map(() => 0), requiredCount: 0 }, asPlan(present));
      assert.equal(coverage.missed, segment.needed.filter((v) => !present.includes(v)).length, message);
    }
    annealer.visitMissed(segment.needed);
    if (problem.range === 1) assert.equal(coverage.missed, 0, message);
    if (coverage.missed === 0) assertValidWalk(problem, asPlan(chain.toWalk()));
    assertValidWalk(problem, asPlan(annealer.best));
    assert.ok(annealer.best.length <= walk.length, message);
    if (annealer.best.length < walk.length) shortened++;
  }
  assert.ok(shortened > 15 * ROUNDS, `${shortened} walks got shorter`);
});
