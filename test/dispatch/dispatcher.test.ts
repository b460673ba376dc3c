import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { durationOf, durationWithoutContact } from "../../src/dispatch/timetable.ts";
import { createDispatcher, timetable } from "../../src/planner/dispatcher.ts";
import { openMap } from "../support/graphs.ts";
import { isSurelyConnected, randomMap, wanderingPlan } from "./wandering.ts";

function randomCase(seed) {
  const random = new Random(seed);
  const network = randomMap(random, 8 + random.below(6), 6 + random.below(4), 0.15);
  const contact = ["path", "straight", "sight"][seed % 3];
  const range = 1 + random.below(5) + (contact === "path" ? 0 : random.fraction());
  const base = random.below(3) === 0 ? network.names.idOf(random.below(network.graph.vertexCount)) : undefined;
  const agents = (base ? 1 : 2) + random.below(4);
  return { random, network, agents, range, ...wanderingPlan(random, network, agents, { contact, range, base }, 40) };
}

/** Lets a random released robot arrive, with some far slower than others, until none is released. */
function* arrivals(random, dispatcher, reached, stopped = []) {
  for (let pace = [], count = 0; ; count++) {
    if (count % 25 === 0) pace = reached.map(() => 100 ** random.fraction());
    const ready = [...reached.keys()].filter((i) => dispatcher.released(i) > reached[i] && !stopped.includes(i));
    if (ready.length === 0) return;
    const [robot] = ready.map((i) => [i, pace[i] * random.fraction()]).sort((a, b) => a[1] - b[1])[0];
    dispatcher.arrive(robot, ++reached[robot]);
    yield;
  }
}

test("under random stalls no vertex is claimed twice, contact holds, and every robot finishes", () => {
  let [raised, blind] = [0, 0];
  for (let seed = 0; seed < 150; seed++) {
    const { random, network, agents, range, problem, tracks, plan } = randomCase(seed);
    const asked = [undefined, range, range + 1, range + 5][random.below(4)];
    const dispatcher = createDispatcher(network, plan, { radioRange: asked });
    assert.ok(dispatcher.radioRange <= Math.max(asked ?? 0, range + 2) + 1e-4, `seed ${seed}`);
    raised += dispatcher.radioRange > asked + 1e-3 ? 1 : 0;
    blind += dispatcher.blindSteps.length;
    const reached = Array(agents).fill(0);
    for (const _ of arrivals(random, dispatcher, reached)) {
      const claims = reached.map((step, robot) => {
        const steps = Array.from({ length: dispatcher.released(robot) - step + 1 }, (_, i) => step + i);
        return [...new Set(steps.map((t) => tracks[t * agents + robot]))];
      });
      assert.equal(new Set(claims.flat()).size, claims.flat().length, `seed ${seed}`);
      if (problem.base) claims.push([problem.base.vertex]);
      const isBlind = dispatcher.blindSteps.includes(Math.min(...reached) + 1);
      assert.ok(isSurelyConnected(problem, claims, dispatcher.radioRange, isBlind), `seed ${seed}`);
    }
    assert.deepEqual(reached, Array(agents).fill(40), `seed ${seed}`);
  }
  assert.ok(raised > 10 && blind > 10, "the cases must strain the range");
});

test("the timetable is a run that the dispatcher allows, at the plan's speed and turn time", () => {
  for (let seed = 0; seed < 30; seed++) {
    const { network, agents, problem, tracks, plan } = randomCase(seed);
    const { arrivals, departures, duration } = timetable(network, plan, { speed: 1, turnTime: 1 });
    assert.equal(duration, durationOf(problem, tracks));
    assert.ok(durationWithoutContact(problem, tracks) <= duration);
    const dispatcher = createDispatcher(network, plan);
    const reached = Array(agents).fill(0);
    for (let left = tracks.length - agents; left > 0; left--) {
      const next = reached.map((step, robot) => (step + 1) * agents + robot);
      const [at] = next
        .filter((_, robot) => dispatcher.released(robot) > reached[robot])
        .sort((a, b) => arrivals[a] - arrivals[b]);
      assert.equal(arrivals[at], Math.min(...next.map((other) => arrivals[other] ?? duration)), `seed ${seed}`);
      assert.equal(arrivals[at] - departures[at], tracks[at] === tracks[at - agents] ? 0 : 1);
      dispatcher.arrive(at % agents, ++reached[at % agents]);
    }
  }
});

test("moves are timed by their lengths, turns by their angles, and waits not at all", () => {
  const points = { a: [0, 0], b: [3, 0], c: [4, 1] };
  const nodes = Object.entries(points).map(([id, [x, y]]) => ({ key: id, attributes: { x, y } }));
  const edges = [
    { source: "a", target: "b" },
    { source: "b", target: "c" },
  ];
  const positions = [..."aabbcb"].map((id) => [id]);
  const { duration } = timetable({ nodes, edges }, { positions }, { speed: 2, turnTime: 4 });
  assert.ok(Math.abs(duration - ((3 + 2 * Math.SQRT2) / 2 + 4 * (0.5 + 2))) < 1e-9);
});

const planOf = (range, ...steps) => ({
  positions: steps.map((team) => team.split(" ")),
  rules: { range, targets: [] },
});

test("a follower waits until its leader has arrived", () => {
  const plan = planOf(1, "0,0 1,0", "1,0 2,0", "2,0 3,0");
  assert.deepEqual([...timetable(openMap(4, 1), plan).arrivals], [0, 0, 2, 1, 3, 2]);
});

test("a whole straight run is released where the range has slack, and no more than contact allows where not", () => {
  const abreast = Array.from({ length: 12 }, (_, x) => `${x},0 ${x},1`);
  const released = (radioRange) => createDispatcher(openMap(12, 12), planOf(1, ...abreast), { radioRange }).released(0);
  assert.deepEqual([undefined, 6, 12].map(released), [2, 5, 11]);
});

test("a swap, a ring, an invalid plan and a report out of turn are refused", () => {
  const map = openMap(2, 2);
  assert.throws(() => createDispatcher(map, planOf(1, "0,0 1,0", "1,0 0,0")), /Step 1: robots 0 and 1 swap places/);
  assert.throws(() => createDispatcher(map, planOf(1, "0,0 1,0 1,1 0,1", "1,0 1,1 0,1 0,0")), /in a ring/);
  assert.throws(() => createDispatcher(map, planOf(1, "0,0 1,1")), /not valid.*out of contact/);
  const dispatcher = createDispatcher(map, planOf(1, "0,0 1,0", "1,0 1,1"));
  assert.throws(() => dispatcher.arrive(0, 1), /released only to step 0/);
  assert.throws(() => dispatcher.arrive(1, 2), /its last was 0/);
  assert.throws(() => dispatcher.released(2), /no robot 2/);
});

test("after a failure the others reach the step to replan from, by driving on or back without a collision", () => {
  let retreats = 0;
  for (let seed = 0; seed < 60; seed++) {
    const { random, network, agents, tracks, plan } = randomCase(seed);
    const dispatcher = createDispatcher(network, plan);
    const reached = Array(agents).fill(0);
    const run = arrivals(random, dispatcher, reached);
    for (let count = random.below(30 * agents); count > 0; count--) run.next();
    const lost = random.below(agents);
    const { step, retreat } = dispatcher.fail(lost);
    assert.equal(step, reached[lost]);
    Array.from(arrivals(random, dispatcher, reached, [lost]));
    const places = reached.map((t, robot) => tracks[t * agents + robot]);
    for (const drive of retreat) {
      assert.ok(!places.includes(tracks[drive.step * agents + drive.robot]), `seed ${seed}`);
      places[drive.robot] = tracks[drive.step * agents + drive.robot];
    }
    assert.deepEqual(places, [...tracks.subarray(step * agents, (step + 1) * agents)], `seed ${seed}`);
    retreats += retreat.length;
  }
  assert.ok(retreats > 50);
});

test("the stated range is the plan's and two more edges, but no more than the map can stretch a link", () => {
  const stated = (range) => createDispatcher(openMap(10, 10), planOf(range, "5,5 5,6", "6,5 6,6")).radioRange;
  assert.deepEqual([1, 7, 100_000].map(stated), [3, 9, 20]);
});
