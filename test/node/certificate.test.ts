import assert from "node:assert/strict";
import { test } from "node:test";
import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { proveDuration } from "../../src/bounds/duration/index.ts";
import { lowerBound, plan, proveBound, verifyCertificate, writeCertificate } from "../../src/index.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { certificateOf } from "../../src/planner/certificate.ts";
import { refusalOf } from "../checker/support.ts";
import { openMap } from "../support/graphs.ts";
import { describeProblem, randomCase } from "../support/problems.ts";

const QUICK = { iterations: 30_000, threads: 1 };
const edges = "ab bc cd be ef eg gh".split(" ").map((ends) => [...ends]);

async function planned(graph, options) {
  const heard = [];
  const route = await plan(graph, { ...QUICK, ...options, onCertificate: (certificate) => heard.push(certificate) });
  assert.equal(heard.length, 1);
  return { route, certificate: JSON.parse([...writeCertificate(heard[0])].join("")) };
}

test("a plan's bound is certified, however the graph's file is ordered", async () => {
  const { route, certificate } = await planned({ edges }, { agents: 2, start: "c", targets: ["a", "f", "h"] });
  for (const graph of [{ edges }, { edges: edges.map((ends) => ends.toReversed()).toReversed() }]) {
    const { valid, certifiedBound } = await verifyCertificate(graph, route, certificate);
    assert.deepEqual([valid, certifiedBound], [true, route.lowerBound]);
  }
  const hyperedges = [
    [1, 2, 3],
    [3, 4, 5],
    [5, 6, 7],
    [3, 8, 9],
  ];
  const hyper = await planned({ hyperedges }, {});
  const verdict = await verifyCertificate({ hyperedges: hyperedges.toReversed() }, hyper.route, hyper.certificate);
  assert.equal(verdict.certifiedBound, hyper.route.lowerBound);
});

test("a true certificate about anything else is refused, with the difference", async () => {
  const { route } = await planned({ edges }, { agents: 2, range: 2 });
  const cases = [
    [{ edges }, { agents: 3 }, /for 3 agents/],
    [{ edges }, { range: 1 }, /another range/],
    [{ edges }, { start: "a" }, /another start/],
    [{ edges }, { returnToStart: true }, /another end/],
    [{ edges }, { targets: ["a", "h"] }, /another set of targets/],
    [{ edges: edges.slice(1) }, {}, /7 vertices/],
    [{ edges: edges.with(0, ["z", "b"]) }, {}, /its vertex "z"/],
    [{ edges: edges.with(0, ["a", "c"]) }, {}, /other edges/],
  ];
  for (const [graph, rules, cause] of cases) {
    const { certificate } = await proveBound(graph, { ...QUICK, agents: 2, range: 2, ...rules });
    assert.match((await verifyCertificate({ edges }, route, certificate)).message, cause);
  }
  assert.match((await verifyCertificate({ edges }, route, "junk")).message, /no certificate/);
});

test("proveBound gives lowerBound's number, and a check reports its progress and can be stopped", async () => {
  const map = openMap(8, 8);
  const options = { agents: 2, iterations: 1_000_000, threads: 1 };
  const { steps, method, certificate } = await proveBound(map, options);
  assert.deepEqual([steps, method, certificate.bound], [await lowerBound(map, options), "configuration-cuts", 34]);
  const route = await plan(map, { agents: 2, timeLimitMs: 0 });
  const controller = new AbortController();
  const stopping = { signal: controller.signal, onProgress: () => controller.abort() };
  await assert.rejects(verifyCertificate(map, route, certificate, stopping), { name: "AbortError" });
});

test("the duration is certified for the plan's speed and turn time, and for no other", async () => {
  const map = openMap(5, 4);
  const { route, certificate } = await planned(map, { agents: 1, speed: 0.7, turnTime: 1.3 });
  assert.equal((await verifyCertificate(map, route, certificate)).certifiedDuration, route.durationBound);
  assert.match((await verifyCertificate(map, route, certificate, { speed: 2 })).message, /another speed or turn time/);
  const { tolls } = certificate.duration;
  const greedy = { ...certificate, duration: { ...certificate.duration, tolls: tolls.with(0, tolls[0] + 2) } };
  assert.match(refusalOf(greedy), /add up to more than its time/);
});

test("under every mix of rules the checker accepts the bound on duration, and mostly not a microsecond more", () => {
  const random = new Random(1);
  let exact = 0;
  for (let round = 0; round < 300; round++) {
    const { network, rules } = randomCase(random, { restricted: false, mostVertices: 8 });
    const instance = buildProblem(network, { ...rules, speed: 0.3 + random.fraction(), turnTime: random.below(3) });
    const certificate = certificateOf(instance, {}, runToEnd(proveDuration(instance.problem, 300)));
    assert.equal(refusalOf(certificate), undefined, describeProblem(instance.problem));
    const microseconds = certificate.duration.microseconds + 1;
    if (refusalOf({ ...certificate, duration: { ...certificate.duration, microseconds } })) exact++;
  }
  // The checker narrows the ends of the toll bound for a start that holds a vertex too.
  assert.ok(exact > 280, `${exact}`);
});
