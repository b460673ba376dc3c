import assert from "node:assert/strict";
import { test } from "node:test";
import { openThreads } from "../../src/node/thread-executor.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { searchWith, sparseProblem, wastefulWalk } from "../support/solving.ts";

const problem = { ...sparseProblem(320, 3), start: { kind: "holding", vertex: 7 } };
const request = { iterations: 80_000, threads: 2 };
const WORKER = new URL("../../src/node/worker.js", import.meta.url);

const scriptOf = (source) => new URL(`data:text/javascript,${encodeURIComponent(source)}`);

/** The real worker, which meets its `fate` on its third job. */
const doomedWorker = (fate) =>
  scriptOf(`import { parentPort } from "node:worker_threads";
    import ${JSON.stringify(WORKER.href)};
    let jobs = 0;
    parentPort.prependListener("message", () => { if (++jobs === 3) ${fate}; });`);

test("workers give the very plan that the same tasks give on the calling thread", async () => {
  assert.deepEqual(await searchWith(problem, request, openThreads), await searchWith(problem, request));
});

for (const [name, script] of Object.entries({
  "cannot be made": new URL("about:blank"),
  "has no script": new URL("missing.js", WORKER),
  "exits during a job": doomedWorker("process.exit(1)"),
  "throws outside a task": doomedWorker("throw new Error()"),
})) {
  test(`a worker that ${name} loses no plan`, async () => {
    const from = wastefulWalk(problem);
    const untouched = await searchWith(problem, { iterations: 0, from });
    const { walk, notes } = await searchWith(problem, { ...request, from }, (...given) =>
      openThreads(...given, script),
    );
    assertValidWalk(problem, walk);
    assert.ok(walk.length < untouched.walk.length);
    assert.match(notes.join(), /worker thread stopped/);
  });
}

test("a task's exception is passed on and its worker lives, until closing answers the jobs that wait", async () => {
  const executor = openThreads(problem, 1);
  const job = { taskId: 0, amount: 1, timed: false, steps: 1000, lowerBound: 0, spent: [0, 1] };
  try {
    await assert.rejects(executor.run(0, { ...job, create: { order: { kind: "unknown" }, seed: 1 } }), TypeError);
    assert.equal((await executor.run(0, job)).done, true);
    const waiting = executor.run(0, job);
    executor.close();
    assert.deepEqual([await waiting, await executor.run(0, job)], [undefined, undefined]);
  } finally {
    executor.close();
  }
});
