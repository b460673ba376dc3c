import { openInline } from "../../src/planner/executor.ts";
import { solve } from "../../src/planner/solve.ts";

/** Threads that take turns on the calling one, each with its own tasks and tables, as workers have. */
export function openPretendThreads(problem, threads) {
  const pool = Array.from({ length: threads }, () => openInline(problem));
  return { threads, run: (thread, job) => pool[thread].run(0, job), close() {} };
}

/** Runs the search under a work budget. */
export const searchWith = (problem, request, openExecutor = openPretendThreads) =>
  solve(problem, { algorithm: "search", seed: 1, threads: 1, ...request }, openExecutor);
