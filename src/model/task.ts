import type { Random } from "../base/random.ts";
import { Meter, type Sliced } from "../base/work.ts";
import type { Problem } from "./problem.ts";
import type { Walk } from "./walk.ts";
import type { Witness } from "./witness.ts";

/** A proved least number of steps, and the name of the argument that proves it. */
export interface Bound {
  readonly steps: number;
  readonly method: string;
  /** The best argument that a checker can follow. Its steps may be fewer. */
  readonly witness?: Witness;
}

/** What a task may spend, in units of work. A unit is one annealing move of a small team: roughly a microsecond. */
export interface Budget {
  /** Of this task. Under a time limit it is a guess, and `spent` tells the truth. */
  readonly work: number;
  /** The share of `work` that is used up, from 0 to 1. A task never reads a clock. */
  spent(): number;
}

/** The best that the run holds. */
export interface Best {
  /** The length of the shortest plan, or Infinity. */
  readonly steps: number;
  readonly lowerBound: number;
}

/** The search that made a plan, and the walk from which it can go on: that may have fewer agents, and no names. */
export interface Origin {
  readonly search: string;
  readonly agents: number;
  readonly walk: Walk;
  /** The plan's cost, where that is known, and what its last anneal in a race took off that. */
  readonly cost?: number;
  readonly gain?: number;
}

/** All that a task knows of the run, and how it answers. */
export interface Context {
  readonly random: Random;
  readonly budget: Budget;
  best(): Best;
  /** A valid walk for what the task was given, which it must not change afterwards. The last one counts. */
  report(walk: Walk, origin?: Origin): void;
  reportBound(bound: Bound): void;
}

/**
 * A search, bound or proof that runs a slice at a time. The same seed and slices give the same reports. Once
 * `budget.spent()` is 1 it gets one more short slice and is closed, so it reports then, or in a `finally`.
 * `Input` is plain data, since it may be posted to a worker.
 */
export type Task<Input> = (problem: Problem, input: Input, context: Context) => Sliced;

/** A part of a task's budget. It ends after so much work, or once so much of the whole is spent. */
export interface Part {
  readonly work?: number;
  readonly until?: number;
}

/** Runs one task within another, and gives its last report. The inner one must end by itself once its part is spent. */
export function* runPart<Outer extends Context>(
  context: Outer,
  { work = Infinity, until = Infinity }: Part,
  task: (context: Outer) => Sliced,
): Sliced<Walk | undefined> {
  const { budget } = context;
  const meter = new Meter();
  const from = budget.spent();
  const share = Math.max(0, until - from);
  const spent = (): number =>
    share > 0 ? Math.min(1, Math.max(meter.spent / work, (budget.spent() - from) / share)) : 1;
  let last: Walk | undefined;
  const report = (walk: Walk): void => {
    last = walk;
  };
  const part = { ...budget, work: Math.max(1, Math.min(work, share * budget.work)), spent };
  yield* meter.run(task({ ...context, budget: part, report }));
  return last;
}

/** What a slice of work turned up. */
export interface Finding {
  readonly walk?: Walk;
  readonly origin?: Origin;
  readonly bound?: Bound;
  /** The task has ended. */
  readonly done: boolean;
}

/** A task from its first slice to its last. Work done beyond one slice is taken off the next. */
export class RunningTask {
  private readonly slices: Sliced;
  private best: Best = { steps: Infinity, lowerBound: 0 };
  private spent = 0;
  private credit = 0;
  private done = false;
  private walk: Walk | undefined;
  private origin: Origin | undefined;
  private bound: Bound | undefined;

  constructor(run: (context: Context) => Sliced, random: Random, budget: Omit<Budget, "spent">) {
    this.slices = run({
      random,
      budget: { ...budget, spent: (): number => this.spent },
      best: (): Best => this.best,
      report: (walk: Walk, origin?: Origin): void => {
        this.walk = walk;
        this.origin = origin;
      },
      reportBound: (bound: Bound): void => {
        this.bound = bound;
      },
    });
  }

  advance(work: number, best: Best, spent: number): Finding {
    this.best = best;
    this.spent = spent;
    // At the end of its budget a task gets to report, whatever it owes.
    this.credit = spent >= 1 ? work : this.credit + work;
    while (this.credit > 0 && !this.done) {
      const slice = this.slices.next();
      if (slice.done) this.done = true;
      else this.credit -= Math.max(1, slice.value);
    }
    if (spent >= 1) this.slices.return();
    const finding = { walk: this.walk, origin: this.origin, bound: this.bound, done: this.done || spent >= 1 };
    this.walk = this.bound = undefined;
    return finding;
  }
}
