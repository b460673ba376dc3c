import { Random } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import { type Bound, type Budget, type Finding, RunningTask, type Task } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { withFewerAgents } from "../../search/construct/add-agents.ts";
import { TASKS, type TaskOrder } from "./tasks.ts";

/** One slice of one task. */
export interface Job {
  readonly taskId: number;
  /** Given with a task's first slice. */
  readonly create?: { readonly order: TaskOrder; readonly seed: number; readonly budget: Omit<Budget, "spent"> };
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
  private smallerTeam: Problem | undefined;
  private readonly tasks = new Map<number, RunningTask>();

  constructor(problem: Problem) {
    // Tasks keep tables from one to the next under the problem's identity. A copy keeps other runs' tables away.
    this.problem = { ...problem };
  }

  run(job: Job): Outcome {
    const { taskId, create, amount, timed, steps, lowerBound } = job;
    if (create) {
      const { kind, input, agents } = create.order;
      const run = TASKS[kind] as Task<unknown>;
      const problem = this.problemFor(agents);
      this.tasks.set(
        taskId,
        new RunningTask((context) => run(problem, input, context), new Random(create.seed), create.budget),
      );
    }
    const task = this.tasks.get(taskId);
    const [from, to] = job.spent;
    const piece = Math.min(GREATEST_PIECE, Math.max(LEAST_PIECE, amount / FEWEST_PIECES));
    const startedAt = timed ? performance.now() : 0;
    let walk: Walk | undefined;
    let bound: Bound | undefined;
    let work = 0;
    let done = task === undefined;
    while (task && !done) {
      const used = (timed ? 1000 * (performance.now() - startedAt) : work) / amount;
      if (used >= 1 && to < 1) break;
      const spent = used >= 1 ? 1 : from + (to - from) * used;
      const finding = task.advance(piece, { steps, lowerBound: Math.max(lowerBound, bound?.steps ?? 0) }, spent);
      work += piece;
      walk = finding.walk ?? walk;
      if (finding.bound && finding.bound.steps >= (bound?.steps ?? -1))
        bound = { witness: bound?.witness, ...finding.bound };
      done = finding.done;
      if (bound && bound.steps >= steps) break;
    }
    if (done) this.tasks.delete(taskId);
    return { walk, bound, done, work };
  }

  private problemFor(agents: number = this.problem.agents): Problem {
    if (agents === this.problem.agents) return this.problem;
    if (this.smallerTeam?.agents !== agents) this.smallerTeam = withFewerAgents(this.problem, agents);
    return this.smallerTeam;
  }
}
