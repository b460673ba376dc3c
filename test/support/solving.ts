import { Random } from "../../src/base/random.ts";
import { runToEnd } from "../../src/base/work.ts";
import { createProblem } from "../../src/model/problem.ts";
import { configurationAt, stepsOf } from "../../src/model/walk.ts";
import { greedyWalk } from "../../src/search/construct/greedy.ts";
import { openInline } from "../../src/solver/runtime/runner.ts";
import { solve } from "../../src/solver/solve.ts";
import { graphOf, randomEdges } from "./graphs.ts";

/** Threads that take turns on the calling one, each with its own tasks and tables, as workers have. */
export function openPretendThreads(problem, threads) {
  const pool = Array.from({ length: threads }, () => openInline(problem));
  return { threads, run: (thread, job) => pool[thread].run(0, job), close() {} };
}

/** Runs the search under a work budget. */
export const searchWith = (problem, request, openExecutor = openPretendThreads) =>
  solve(problem, { algorithm: "search", seed: 1, threads: 1, ...request }, openExecutor);

/** A graph with a few cycles, on which neither the first plan nor the instant bound is the best. */
export const sparseProblem = (n, agents) => createProblem(graphOf(n, randomEdges(new Random(n), n, n >> 1)), agents);

/** A valid walk in which every tenth step is taken back and made again, so that any search can shorten it. */
export function wastefulWalk(problem) {
  const walk = runToEnd(greedyWalk(problem, new Random(1)));
  const steps = Array.from({ length: stepsOf(walk, problem.agents) + 1 }, (_, t) => (t % 10 === 1 ? [t, t - 1, t] : t));
  return Int32Array.from(steps.flat().flatMap((t) => [...configurationAt(walk, problem.agents, t)]));
}
