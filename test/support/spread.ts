// Cases and checks for the spread search.
import assert from "node:assert/strict";
import { findRing, precedenceOf } from "../../src/dispatch/precedence.ts";
import { hasNamedAgents } from "../../src/model/problem.ts";
import { findFault, findSwap } from "../../src/model/verifier/plan.ts";
import { buildProblem } from "../../src/planner/build-problem.ts";
import { drawnMap } from "./graphs.ts";
import { describeProblem } from "./problems.ts";
import { startTask } from "./tasks.ts";

/** Runs a task for `work`, or without it to its end, and returns its last walk. */
export function runTask(task, problem, input, { seed = 1, work = Infinity } = {}) {
  const running = startTask(task, problem, input, { seed, work });
  const slice = Math.min(10_000, work / 50);
  const walks = [];
  for (let used = 0; ; used += slice) {
    const { walk, done } = running.advance(slice, { steps: Infinity, lowerBound: 0 }, Math.min(1, used / work));
    if (walk) walks.push(walk);
    if (done) return walks.at(-1);
  }
}

/** Fails unless the columns of `walk` are a valid plan as they stand, which named agents can also drive. */
export function assertTracks(problem, walk) {
  const { agents, graph } = problem;
  let fault = findFault(problem, walk);
  if (!fault && hasNamedAgents(problem)) {
    fault = findSwap(problem, walk) ?? findRing(precedenceOf(graph.vertexCount, walk, agents), agents);
  }
  if (fault) assert.fail(`${JSON.stringify(fault)} in ${describeProblem(problem)}`);
}

/** A map of up to 14 x 14 cells with walls at random, and up to 12 agents under any mix of rules. */
export function randomSite(random) {
  const pick = (items) => items[random.below(items.length)];
  const [width, height, clutter] = [4 + random.below(11), 4 + random.below(11), pick([0, 0.15, 0.3])];
  const cell = () => (random.fraction() < clutter ? "@" : ".");
  const map = drawnMap(Array.from({ length: height }, () => Array.from({ length: width }, cell).join("")));
  const anyId = () => map.names.idOf(random.below(map.graph.vertexCount));
  const rules = {
    agents: pick([1, 2, 3, 4, 6, 12]),
    contact: pick(["path", "path", "straight", "sight"]),
    range: pick([1, 2, 3, 5, 9, 40]),
    base: pick([undefined, anyId()]),
    start: pick([undefined, anyId()]),
    targets: pick([undefined, undefined, [anyId(), anyId(), anyId()]]),
    turnTime: pick([undefined, undefined, 0.3, 1, 2]),
    largestComponent: true,
    ...pick([{}, { returnToStart: true }, { returnEach: true }, { end: anyId() }]),
  };
  try {
    return buildProblem(map, rules).problem;
  } catch (error) {
    // The places drawn may lie in different components.
    if (error.name !== "InputError") throw error;
    return randomSite(random);
  }
}
