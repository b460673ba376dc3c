import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { createProblem } from "../../../src/model/problem.ts";
import { greedyWalk } from "../../../src/search/construct/greedy.ts";
import { recombine } from "../../../src/search/crossover/recombine.ts";
import { wholeSegment } from "../../../src/search/segment/segment.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { graphOf, pathEdges } from "../../support/graphs.ts";
import { describeProblem, randomProblem } from "../../support/problems.ts";

const cross = (problem, walk, donor) =>
  recombine(problem, wholeSegment(problem, Int32Array.from(walk)), Int32Array.from(donor));

test("the child takes each parent's better half, and a part that misses a vertex is left", () => {
  const problem = createProblem(graphOf(9, [...pathEdges(9), [5, 7]]), 1, { start: { kind: "holding", vertex: 0 } });
  const dawdlesEarly = [0, 1, 2, 1, 2, 3, 4, 5, 6, 7, 8];
  assert.deepEqual([...cross(problem, dawdlesEarly, [0, 1, 2, 3, 4, 5, 6, 7, 6, 7, 8])], [0, 1, 2, 3, 4, 5, 6, 7, 8]);
  assert.deepEqual([...cross(problem, dawdlesEarly, [0, 1, 2, 3, 4, 5, 7, 8])], [0, 1, 2, 3, 4, 5, 6, 7, 8]);
});

test("under every mix of rules the child is valid and no longer, and sometimes shorter than both parents", () => {
  const random = new Random(1);
  let shorter = 0;
  for (let round = 0; round < 1200; round++) {
    const problem = randomProblem(random, { mostVertices: 40, mostAgents: 3 });
    const [walk, donor] = [0, 1].map(() => runToEnd(greedyWalk(problem, random)));
    const child = cross(problem, walk, donor);
    assertValidWalk(problem, child);
    assert.ok(child.length <= walk.length, describeProblem(problem));
    if (child.length < Math.min(walk.length, donor.length)) shorter++;
  }
  assert.ok(shorter >= 10, `${shorter} were shorter`);
});
