import { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { prove } from "../../bounds/proof.ts";
import type { Problem } from "../../model/problem.ts";
import { type Bound, type Budget, type Context, type Finding, RunningTask } from "../../model/task.ts";
import type { SearchContext, SearchParams } from "../../search/params.ts";
import { SEARCH_TASKS } from "../../search/tasks.ts";

/** One slice of one task. */
export interface Job {
  readonly taskId: number;
  /** Given with a task's first slice. */
  readonly create?: {
    readonly order: TaskOrder;
    readonly seed: number;
    readonly params: SearchParams;
    readonly budget: Omit<Budget, "spent">;
  };
  /** The size of the slice, in units of work or, if `timed`, in microseconds. */
  readonly amount: number;
  readonly timed: boolean;
  readonly steps: number;
  readonly lowerBound: number;
  /** The share of the task's budget used before this slice, and after it. At 1 the task makes its last report. */
  readonly spent: readonly [number, number];
}

export interface Outcome extends Finding {
  readonly work: number;
}

/** A slice is handed out in pieces, so that the task sees its budget run down smoothly. */
const FEWEST_PIECES = 64;
const LEAST_PIECE = 50;
const GREATEST_PIECE = 1000;

/** Holds one thread's tasks from slice to slice. */
export class TaskRunner {
  private readonly problem: Problem;
  private readonly tasks = new Map<number, RunningTask>();

  constructor(problem: Problem) {
    // Tasks keep tables from one to the next under the problem's identity. A copy keeps other runs' tables away.
    this.problem = { ...problem };
  }

  run(job: Job): Outcome {
    const { taskId, create, amount, timed, steps, lowerBound } = job;
    if (create) {
      const { order, seed, params, budget } = create;
      const run = TASKS[order.kind] as (problem: Problem, input: unknown, context: SearchContext) => Sliced;
      const start = (context: Context): Sliced => run(this.problem, order.input, { ...context, params });
      this.tasks.set(taskId, new RunningTask(start, new Random(seed), budget));
    }
    const task = this.tasks.get(taskId);
    const [from, to] = job.spent;
    const piece = Math.min(GREATEST_PIECE, Math.max(LEAST_PIECE, amount / FEWEST_PIECES));
    const startedAt = timed ? performance.now() : 0;
    let found: Finding | undefined;
    let bound: Bound | undefined;
    let work = 0;
    let done = task === undefined;
    while (task && !done) {
      const used = (timed ? 1000 * (performance.now() - startedAt) : work) / amount;
      if (used >= 1 && to < 1) break;
      const spent = used >= 1 ? 1 : from + (to - from) * used;
      const finding = task.advance(piece, { steps, lowerBound: Math.max(lowerBound, bound?.steps ?? 0) }, spent);
      work += piece;
      if (finding.walk) found = finding;
      if (finding.bound && finding.bound.steps >= (bound?.steps ?? -1))
        bound = { witness: bound?.witness, ...finding.bound };
      done = finding.done;
      if (bound && bound.steps >= steps) break;
    }
    if (done) this.tasks.delete(taskId);
    return { walk: found?.walk, origin: found?.origin, bound, done, work };
  }
}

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

export const TASKS = { prove, ...SEARCH_TASKS };

type Tasks = typeof TASKS;

/** Names a task in plain data, so that any thread can run it. */
export type TaskOrder = {
  [Name in keyof Tasks]: { readonly kind: Name; readonly input: Parameters<Tasks[Name]>[1] };
}[keyof Tasks];
