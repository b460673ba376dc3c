import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../../src/base/random.ts";
import { runToEnd } from "../../../src/base/work.ts";
import { BreadthFirst } from "../../../src/graph/breadth-first.ts";
import { plan } from "../../../src/index.ts";
import { buildProblem } from "../../../src/planner/build-problem.ts";
import { race } from "../../../src/search/race.ts";
import { Clock } from "../../../src/search/spread/clock.ts";
import { geometryOf } from "../../../src/search/spread/geometry.ts";
import { Landmarks } from "../../../src/search/spread/landmarks.ts";
import { wholePiece } from "../../../src/search/spread/pieces.ts";
import { annealPiece, openSpread } from "../../../src/search/spread/search.ts";
import { buildStart } from "../../../src/search/spread/start/build.ts";
import { drawLayout } from "../../../src/search/spread/start/layout.ts";
import { shortfallOf } from "../../../src/search/spread/start/reach.ts";
import { Tracks } from "../../../src/search/spread/tracks.ts";
import { bruteForceSteps } from "../../support/brute-force.ts";
import { assertValidWalk } from "../../support/check-walk.ts";
import { drawnMap, openMap } from "../../support/graphs.ts";
import { describeProblem, randomCase } from "../../support/problems.ts";
import { searchWith } from "../../support/solving.ts";
import { assertTracks, randomSite, runTask } from "../../support/spread.ts";

function* spreadStart(problem, _, context) {
  const walk = yield* openSpread(problem, context.params).first(context);
  if (walk) context.report(walk);
}

function startAndAnneal(problem, seed, work) {
  const first = runTask(spreadStart, problem, {}, { seed });
  if (!first) return undefined;
  assertTracks(problem, first);
  const annealed = runTask(annealPiece, problem, { piece: wholePiece(problem, first), stages: [0, 1] }, { seed, work });
  assertTracks(problem, annealed ?? first);
  return annealed ?? first;
}

test("on tiny graphs, under every mix of rules, plans are valid and are found wherever contact is by paths", () => {
  const random = new Random(1);
  const counts = { possible: 0, found: 0, optimal: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const { problem } = randomCase(random, { restricted: false, end: seed % 10 === 0 ? "homes" : undefined });
    const least = bruteForceSteps(problem, { rings: false });
    const walk = startAndAnneal(problem, seed, 600);
    if (shortfallOf(problem)) assert.equal(bruteForceSteps(problem), Infinity, describeProblem(problem));
    if (least === Infinity) continue;
    const isSure = problem.contact.kind === "path" && !problem.end.homes;
    assert.ok(walk || !isSure, describeProblem(problem));
    counts.possible++;
    if (walk) counts.found++;
    if (walk?.length === (least + 1) * problem.agents) counts.optimal++;
  }
  assert.ok(counts.found > 0.9 * counts.possible, JSON.stringify(counts));
  assert.ok(counts.optimal > 0.6 * counts.found, JSON.stringify(counts));
});

test("on cluttered maps, with larger teams, plans are valid, and ground within a base's reach is always covered", () => {
  const random = new Random(2);
  let found = 0;
  let open = 0;
  for (let seed = 0; seed < 120; seed++) {
    const problem = randomSite(random);
    const isProvedImpossible = shortfallOf(problem) !== undefined;
    const walk = startAndAnneal(problem, seed, 4000);
    if (walk) found++;
    if (!walk && !isProvedImpossible) open++;
    if (isProvedImpossible) assert.equal(walk, undefined);
    else if (problem.contact.kind === "path") assert.ok(walk, describeProblem(problem));
  }
  assert.ok(open < 0.1 * found, `${open} undecided, ${found} found`);
});

const rooms = () =>
  drawnMap(
    Array.from({ length: 21 }, (_, y) =>
      Array.from({ length: 28 }, (_, x) =>
        (x % 7 === 6 && y % 7 !== 3) || (y % 7 === 6 && x % 7 !== 3) ? "@" : ".",
      ).join(""),
    ),
  );
const onRooms = (rules) => buildProblem(rooms(), { agents: 4, range: 10, largestComponent: true, ...rules }).problem;

test("a work budget gives the same valid plan each time, cut into pieces on three threads", async () => {
  const closed = [
    { start: ["0,0"], returnToStart: true },
    { start: ["0,0"], returnEach: true, turnTime: 1 },
  ];
  for (const rules of [{ base: "10,10" }, { contact: "sight", end: ["0,0"] }, ...closed]) {
    const problem = onRooms(rules);
    const run = () => searchWith(problem, { iterations: 250_000, threads: 3 });
    const { walk } = await run();
    assertValidWalk(problem, walk);
    assert.deepEqual((await run()).walk, walk);
  }
});

test("four agents with a long range share the work nearly evenly", async () => {
  const problem = onRooms({ range: 24 });
  const { walk } = await searchWith(problem, { iterations: 600_000 });
  assert.ok(walk.length < 1.2 * problem.requiredCount, `${walk.length} positions`);
});

test("every kind of layout gives a valid start, under every mix of rules", () => {
  const random = new Random(3);
  const found = new Map();
  for (let seed = 0; seed < 150; seed++) {
    const problem = seed % 2 ? randomSite(random) : randomCase(random, { restricted: false }).problem;
    const walk = runTask(
      function* (_, __, context) {
        const geometry = yield* geometryOf(problem);
        const layout = drawLayout(geometry, ["cells", "walk", "fronts"][seed % 3], random);
        const start = yield* buildStart(geometry, layout, context);
        if (start) context.report(start);
        if (start) found.set(layout.kind, 1 + (found.get(layout.kind) ?? 0));
      },
      problem,
      undefined,
      { seed },
    );
    if (walk) assertTracks(problem, walk);
    else if (problem.contact.kind === "path" && !problem.end.homes)
      assert.equal(runTask(spreadStart, problem, {}), undefined);
  }
  assert.ok([...found.values()].every((count) => count > 20) && found.size === 3, JSON.stringify([...found]));
});

test("a race ends with a valid plan that is much shorter than the first", () => {
  for (const rules of [{}, { start: ["0,0"], returnEach: true }, { base: "10,10" }, { range: 30, base: "0,0" }]) {
    const problem = onRooms(rules);
    const walk = runTask(spreadStart, problem, {});
    const raced = runTask(
      race,
      problem,
      { given: [{ search: "spread", agents: 4, walk }], turn: 0 },
      { work: 200_000 },
    );
    assertTracks(problem, raced);
    assert.ok(raced.length < 0.9 * walk.length, JSON.stringify(rules));
  }
});

test("the clock drops every step that a large team can spare, however its waits are scattered", () => {
  const agents = 24;
  const problem = buildProblem(openMap(40, agents), { agents, range: 2 }).problem;
  const random = new Random(4);
  // The team crosses in line abreast. Each agent falls a step behind once in each round of ten steps.
  const walk = [];
  for (let round = 0; round < 4; round++) {
    const rests = Array.from({ length: agents }, () => random.below(10));
    for (let t = round === 0 ? -1 : 0; t < 10; t++)
      for (let i = 0; i < agents; i++) walk.push(40 * i + 9 * round + t + (t < rests[i] ? 1 : 0));
  }
  const geometry = runToEnd(geometryOf(problem));
  for (let v = 0; v < problem.graph.vertexCount; v++) geometry.table.prepare(v);
  const tracks = new Tracks(geometry.links, geometry.turning, false);
  tracks.load(Int32Array.from(walk), problem.required);
  const clock = new Clock(tracks, random);
  for (let pass = 0; pass < 12; pass++) {
    clock.reprice(20, 0.1);
    clock.retime(0);
  }
  assert.equal(tracks.steps, 36);
  assert.deepEqual(
    [...tracks.toWalk()],
    Array.from({ length: 37 * agents }, (_, at) => 40 * (at % agents) + Math.floor(at / agents)),
  );
});

test("ground beyond the base's reach is counted, and the range and the team that are named do reach it", async () => {
  const corridor = drawnMap([".".repeat(21)]);
  for (const contact of ["path", "straight", "sight"]) {
    const rules = { agents: 2, range: 5, base: "0,0", contact, timeLimitMs: 0 };
    const { message } = await plan(corridor, rules).catch((error) => error);
    assert.match(message, /^No plan exists: 10 vertices \(48% /);
    const [, range, agents] = message.match(/`range` to ([\d.]+) or `agents` to (\d+)/).map(Number);
    assert.equal(agents, 4);
    await plan(corridor, { ...rules, range });
    await plan(corridor, { ...rules, agents });
  }
});

test("landmarks never claim a false contact, and miss few", () => {
  const { graph } = openMap(40, 40);
  const landmarks = runToEnd(Landmarks.build(graph, 70));
  const search = new BreadthFirst(graph);
  search.run(123);
  for (let v = 0; v < graph.vertexCount; v++) {
    const excess = landmarks.atMost(123, v) - search.distance[v];
    assert.ok(excess >= 0 && (excess <= 16 || search.distance[v] > 62), `vertex ${v}`);
  }
});

test("at a short range on a map, whichever search goes first, a longer range is no worse", async () => {
  let before = Infinity;
  for (const range of [1, 2, 4]) {
    const problem = onRooms({ agents: 6, range });
    const { walk } = await searchWith(problem, { iterations: 1_000_000, threads: 2 });
    assertValidWalk(problem, walk);
    assert.ok(walk.length <= 1.03 * before, `${walk.length} positions at range ${range}, after ${before}`);
    before = walk.length;
  }
});
