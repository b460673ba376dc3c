import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { BreadthFirst } from "../../../src/graph/breadth-first.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { rotated as rotate, stepsOf } from "../../../src/model/walk.ts";
import { SegmentEditor } from "../../../src/search/segment/editor.ts";
import { LOCKED, wholeSegment } from "../../../src/search/segment/segment.ts";
import { splitIntoWindows } from "../../../src/search/segment/split.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { graphOf, pathEdges } from "../../support/graphs.ts";
import { scramblerFor } from "../anneal/annealing.ts";
import { randomWalk, setsOf } from "../walks.ts";

const ROUNDS = Number(process.env.CORDON_TEST_ROUNDS ?? 1);
const FREE = { kind: "free" };

function randomBall({ graph }, random) {
  const search = new BreadthFirst(graph);
  search.run(random.below(graph.vertexCount));
  return search.order.slice(0, 8 + random.below(graph.vertexCount - 8));
}

test("a piece links its runs, needs what they alone visit, and may turn a link round", () => {
  const walk = Int32Array.of(0, 1, 2, 7, 8, 3, 4, 8, 9);
  const editor = new SegmentEditor({ walk, needed: Int32Array.of(0, 2, 3, 4, 7, 8, 9), head: FREE, tail: FREE }, 10, 1);
  assert.equal(editor.cutAround(Int32Array.of(7)), undefined);
  const piece = editor.cutAround(Int32Array.of(0, 1, 2, 3, 4));
  assert.deepEqual([...piece.walk], [0, 1, 2, -1, 3, 4]);
  assert.deepEqual([[...piece.needed], piece.head, piece.tail], [[0, 2, 3, 4], FREE, LOCKED]);
  editor.paste(piece, Int32Array.of(0, 0, 3, -1, 2, 4));
  assert.deepEqual([...editor.walk], [0, 3, 8, 7, 2, 4, 8, 9]);
});

test("editor, and editor of those, change in regions of their own and paste into a valid plan", () => {
  const random = new Random(1);
  let changed = 0;
  for (let round = 0; round < 60 * ROUNDS; round++) {
    const { problem, walk } = randomWalk(random, { mostAgents: 4 });
    const { graph, agents } = problem;
    const editor = new SegmentEditor(wholeSegment(problem, walk), graph.vertexCount, agents);
    for (let cut = 0; cut < 3; cut++) {
      const piece = editor.cutAround(randomBall(problem, random));
      if (!piece) continue;
      const inner = new SegmentEditor(piece, graph.vertexCount, agents);
      const vertices = randomBall(problem, random);
      const part = inner.cutAround(vertices);
      if (!part) continue;
      inner.paste(part, scramblerFor(problem, random, { vertices })(part));
      editor.paste(piece, inner.walk);
      assertValidWalk(problem, editor.walk);
    }
    if (String(setsOf(editor.walk, agents)) !== String(setsOf(walk, agents))) changed++;
  }
  assert.ok(changed > 30 * ROUNDS, `${changed} walks changed`);
});

test("windows join into the same plan if none changes, and into a valid one if any do", () => {
  const random = new Random(2);
  for (let round = 0; round < 80 * ROUNDS; round++) {
    const { problem, walk } = randomWalk(random, { mostAgents: 3 });
    const { graph, agents } = problem;
    const count = Math.max(1, Math.min(1 + random.below(5), stepsOf(walk, agents) >> 2));
    const { segments, join } = splitIntoWindows(problem, wholeSegment(problem, walk), count, random);
    assert.equal(segments.length, count);
    assert.deepEqual(setsOf(join([]), agents), setsOf(walk, agents));

    const scramble = scramblerFor(problem, random);
    const walks = segments.map((segment) => {
      const editor = new SegmentEditor(segment, graph.vertexCount, agents);
      const piece = random.below(4) > 0 && editor.cutAround(Int32Array.from(problem.required.keys()));
      if (!piece) return undefined;
      editor.paste(piece, scramble(piece));
      return editor.walk;
    });
    assertValidWalk(problem, join(walks));
  }
});

test("a window that shrinks to one configuration leaves no wait", () => {
  const problem = createProblem(graphOf(2, pathEdges(2)), 1, { model: "restricted", required: Uint8Array.of(0, 0) });
  const walk = Int32Array.of(0, 1, 0, 1, 0, 1, 0, 1, 0);
  for (let seed = 0; seed < 12; seed++) {
    const { segments, join } = splitIntoWindows(problem, wholeSegment(problem, walk), 2, new Random(seed));
    assert.deepEqual([...join([undefined, segments[1].walk.slice(0, 1)])], [0, 1, 0, 1, 0]);
  }
});

test("a closed walk stays valid when begun at any step", () => {
  const random = new Random(3);
  for (let round = 0; round < 10; round++) {
    const { problem, walk } = randomWalk(random, { start: "free", end: "start" });
    for (const [step, set] of setsOf(walk, problem.agents).entries()) {
      const rotated = rotate(walk, problem.agents, step);
      assert.deepEqual([setsOf(rotated, problem.agents)[0], rotated.length], [set, walk.length]);
      assertValidWalk(problem, rotated);
    }
  }
});
