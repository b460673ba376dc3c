import type { Problem } from "../../model/problem.ts";
import { type Job, type Outcome, TaskRunner } from "./runner.ts";

/** Runs slices of tasks on some number of threads. A task stays on the thread that had its first slice. */
export interface Executor {
  readonly threads: number;
  /** Jobs for one thread run in the order given. Resolves to undefined if the thread has died. */
  run(thread: number, job: Job): Promise<Outcome | undefined>;
  close(): void;
}

export type OpenExecutor = (problem: Problem, threads: number) => Executor;

/** Runs everything on the calling thread. */
export function openInline(problem: Problem): Executor {
  const runner = new TaskRunner(problem);
  return { threads: 1, run: async (_thread: number, job: Job): Promise<Outcome> => runner.run(job), close(): void {} };
}
