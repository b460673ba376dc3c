import assert from "node:assert/strict";
import { test } from "node:test";
import { createProblem } from "../../src/model/problem.ts";
import { stepsOf } from "../../src/model/walk.ts";
import { LARGEST_SINGLE_REGION } from "../../src/search/anneal/by-region.ts";
import { openInline } from "../../src/solver/runtime/runner.ts";
import { assertValidWalk } from "../support/check-walk.ts";
import { openMap } from "../support/graphs.ts";
import { openPretendThreads, searchWith, sparseProblem, wastefulWalk } from "../support/solving.ts";

// A rule keeps the tree algorithm from offering a plan of its own.
const problem = { ...sparseProblem(320, 3), start: { kind: "holding", vertex: 7 } };
const request = { iterations: 100_000, threads: 3 };

/** Pretend threads, whose answers pass through `relay(thread, job, run)`. */
const openThrough = (relay) => (problem, threads) => {
  const executor = openPretendThreads(problem, threads);
  return { ...executor, run: async (thread, job) => relay(thread, job, () => executor.run(thread, job)) };
};

test("a seed gives the same plan in whatever order the threads answer, and another seed another", async () => {
  const { walk } = await searchWith(problem, request);
  const lastFirst = openThrough(async (thread, _, run) => {
    for (let turns = thread; turns < request.threads; turns++) await new Promise(setImmediate);
    return run();
  });
  assert.deepEqual((await searchWith(problem, { ...request, onProgress() {} }, lastFirst)).walk, walk);
  assert.notDeepEqual((await searchWith(problem, { ...request, seed: 2 })).walk, walk);
});

test("the work stays near its budget, and every thread has a part of it", async () => {
  const work = [0, 0, 0];
  const counting = openThrough(async (thread, _, run) => {
    const outcome = await run();
    work[thread] += outcome.work;
    return outcome;
  });
  const { searchWork } = await searchWith(problem, request, counting);
  assert.ok(
    work.every((part) => part > request.iterations / 10),
    String(work),
  );
  assert.ok(Math.max(searchWork, work[0] + work[1] + work[2]) < 1.1 * request.iterations, String(work));
});

test("a small input, a small budget and a single thread open no workers", async () => {
  const refuse = () => assert.fail("Workers were opened.");
  const small = await searchWith(sparseProblem(12, 3), { algorithm: "auto", iterations: 1e7, threads: 4 }, refuse);
  assert.equal(stepsOf(small.walk, 3), small.bound.steps);
  await searchWith(problem, { iterations: 5000, threads: 4 }, refuse);
  await searchWith(problem, { ...request, threads: 1 }, refuse);
});

test("an abort gives the best plan so far, and closes the threads", async () => {
  const stop = new AbortController();
  const reported = [];
  const onProgress = ({ steps }) => reported.push(steps);
  let jobs = 0;
  let abortedAt = 0;
  let isClosed = false;
  const aborting = openThrough((_thread, _job, run) => {
    if (++jobs >= 30 && reported.at(-1) < reported[0]) abortedAt ||= stop.abort() ?? jobs;
    return run();
  });
  const open = (...given) => ({ ...aborting(...given), close: () => (isClosed = true) });
  const endless = { ...request, from: wastefulWalk(problem), iterations: 1e12, signal: stop.signal, onProgress };
  const { walk } = await searchWith(problem, endless, open);
  assertValidWalk(problem, walk);
  assert.ok(isClosed && jobs <= abortedAt + 2 * request.threads, `${jobs} jobs`);
  assert.deepEqual(
    reported,
    reported.toSorted((a, b) => b - a),
  );
  assert.ok(stepsOf(walk, 3) <= reported.at(-1) && reported.at(-1) < reported[0]);
});

test("an abort before the start still gives the first plan, under rules too", async () => {
  const map = openMap(30, 30);
  for (const instance of [createProblem(map.graph, 8, { grid: map.grid }), { ...problem, end: { kind: "start" } }]) {
    const { walk } = await searchWith(instance, { ...request, signal: AbortSignal.abort() });
    assertValidWalk(instance, walk);
    assert.deepEqual(walk, (await searchWith(instance, { iterations: 0 })).walk);
  }
});

test("one agent's return to its own start is a return", async () => {
  const { graph, grid } = openMap(7, 9);
  const alone = createProblem(graph, 1, { grid, end: { kind: "own-start" } });
  const { walk } = await searchWith(alone, { iterations: 0 });
  assert.equal(walk.at(-1), walk[0]);
});

test("a time limit that the first plan passes is noted, and a limit of 0 is not", async () => {
  assert.match((await searchWith(problem, { timeLimitMs: 1e-6 })).notes.join(), /first plan took all of the time/);
  assert.deepEqual((await searchWith(problem, { timeLimitMs: 0 })).notes, []);
});

test("a mechanism that is switched off does not run, and a parameter reaches the threads", async () => {
  const kindsWith = async (params) => {
    const kinds = new Set();
    const spying = openThrough((_, job, run) => {
      if (job.create) kinds.add(`${job.create.order.kind} ${job.create.params.thinning}`);
      return run();
    });
    await searchWith(problem, { ...request, params }, spying);
    return [...kinds].filter((kind) => kind.startsWith("race"));
  };
  assert.deepEqual(await kindsWith({ thinning: 2 }), ["race 2"]);
  assert.deepEqual(await kindsWith({ without: ["race"] }), []);
});

/** Threads that each answer so many jobs, and then die. */
function openDying(answers) {
  const jobs = [];
  return openThrough((thread, _, run) => {
    jobs[thread] = (jobs[thread] ?? 0) + 1;
    return jobs[thread] > answers ? undefined : run();
  });
}

test("when all threads die, early or late, the calling thread goes on shortening and says so", async () => {
  const from = wastefulWalk(problem);
  for (const answers of [0, 1, 6]) {
    const steps = [];
    const onProgress = (progress) => steps.push(progress.steps);
    const { walk, notes } = await searchWith(problem, { ...request, from, onProgress }, openDying(answers));
    assertValidWalk(problem, walk);
    assert.ok(steps.at(-1) < steps[0]);
    assert.match(notes.join("\n"), /^A worker thread stopped[^\n]*$/);
  }
});

test("a proof whose thread dies is begun again", async () => {
  const pairs = sparseProblem(320, 2);
  const exact = { algorithm: "exact", iterations: 200_000, threads: 2 };
  const { bound: instant } = await searchWith(pairs, { iterations: 0 });
  const { bound } = await searchWith(pairs, exact, openDying(1));
  assert.ok(bound.steps > instant.steps, `${bound.steps} against ${instant.steps}`);
});

test("tasks that take turns on one thread, as dead threads' do, keep to their own regions", async () => {
  const large = createProblem(openMap(Math.ceil((LARGEST_SINGLE_REGION + 1) / 20), 20).graph, 3);
  const shared = openInline(large);
  const segments = new Map();
  let checked = 0;
  const takingTurns = openThrough(async (_, job) => {
    if (job.create) segments.set(job.taskId, job.create.order.input?.segment);
    const outcome = await shared.run(0, job);
    const segment = segments.get(job.taskId);
    if (!segment || !outcome.walk) return outcome;
    const visited = new Set(outcome.walk);
    assert.ok(outcome.walk.length <= segment.walk.length && segment.needed.every((v) => visited.has(v)));
    checked++;
    return outcome;
  });
  const { walk } = await searchWith(large, { iterations: 200_000, threads: 3, from: wastefulWalk(large) }, takingTurns);
  assertValidWalk(large, walk);
  assert.ok(checked > 0);
});

test("when a signal or the limit comes before any plan, the message says that the time ran out", async () => {
  const rules = { model: "restricted", base: { vertex: 0 }, range: 1 };
  const unserved = createProblem(openMap(3, 1).graph, 2, rules);
  const message = /^The time ran out before a plan was found/;
  await assert.rejects(searchWith(unserved, { algorithm: "auto", timeLimitMs: 0 }), { message });
  await assert.rejects(searchWith(unserved, { algorithm: "auto", signal: AbortSignal.abort(), iterations: 1e6 }), {
    message,
  });
  await searchWith(unserved, { algorithm: "auto", iterations: 1e6 });
});
