import type { Sliced } from "../../team/task.ts";

/** Counts the work of the computations that run through it. */
export class Meter {
  spent = 0;

  *run<Result>(slices: Sliced<Result>): Sliced<Result> {
    return (yield* this.runWithin(Number.POSITIVE_INFINITY, slices)) as Result;
  }

  /** Gives the computation up once the meter has passed `limit`. */
  *runWithin<Result>(limit: number, slices: Sliced<Result>): Sliced<Result | undefined> {
    while (this.spent <= limit) {
      const slice = slices.next();
      if (slice.done) return slice.value;
      this.spent += slice.value;
      yield slice.value;
    }
    return undefined;
  }
}
