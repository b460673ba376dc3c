import type { Sliced } from "../base/work.ts";
import type { Problem } from "./problem.ts";
import type { Walk } from "./walk.ts";

/** A proved least number of steps, and the name of the argument that proves it. */
export interface Bound {
  readonly steps: number;
  readonly method: string;
}

/** What the planner knows as it hands out a slice of work. */
export interface Standing {
  /** The length of the best plan, or Infinity. */
  readonly steps: number;
  readonly lowerBound: number;
  /** The share of this task's budget that is used up, from 0 to 1. A task never reads a clock. */
  readonly spent: number;
}

/** What a slice of work turned up. */
export interface Finding {
  /** A valid walk for what the task was given: the problem, a smaller team, or a stretch with its links. */
  readonly walk?: Walk;
  readonly bound?: Bound;
  /** More work would not help. */
  readonly done: boolean;
}

/** A search, bound or proof that runs a slice at a time. The same seed and slices give the same findings. */
export interface Task {
  /** Does about `work` units of work. A unit is one annealing move of a small team: roughly a microsecond. */
  advance(work: number, standing: Standing): Finding;
}

/** Makes tasks of one kind. `Input` is plain data, since it may be posted to a worker. */
export interface TaskKind<Input> {
  supports(problem: Problem): boolean;
  /** Cheap: all real work, set-up too, happens in `advance`. */
  create(problem: Problem, seed: number, input: Input): Task;
}

/** What a sliced task reads the latest standing from, and writes its improvements to. */
export interface Desk {
  standing: Standing;
  walk?: Walk;
  bound?: Bound;
}

/** Wraps a generator as a task. Work done beyond one slice is taken off the next. */
export function slicedTask(run: (desk: Desk) => Sliced): Task {
  const desk: Desk = { standing: { steps: Number.POSITIVE_INFINITY, lowerBound: 0, spent: 0 } };
  const slices = run(desk);
  let credit = 0;
  let done = false;
  return {
    advance(work: number, standing: Standing): Finding {
      desk.standing = standing;
      // At the end of its budget a task gets to report, whatever it owes.
      credit = standing.spent >= 1 ? work : credit + work;
      while (credit > 0 && !done) {
        const slice = slices.next();
        if (slice.done) done = true;
        else credit -= Math.max(1, slice.value);
      }
      const finding = { walk: desk.walk, bound: desk.bound, done };
      desk.walk = undefined;
      desk.bound = undefined;
      return finding;
    },
  };
}
