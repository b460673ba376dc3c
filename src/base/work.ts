/** A computation that pauses now and then, yielding the work that it did since the last pause. */
export type Sliced<Result = void> = Generator<number, Result, void>;

export function runToEnd<Result>(slices: Sliced<Result>): Result {
  for (;;) {
    const slice = slices.next();
    if (slice.done) return slice.value;
  }
}

/** Counts the work of the computations that run through it. */
export class Meter {
  spent = 0;

  *run<Result>(slices: Sliced<Result>): Sliced<Result> {
    return (yield* this.runWithin(Infinity, slices)) as Result;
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

export const ITEMS_PER_SLICE = 30_000;
export const ITEMS_PER_UNIT = 30;

/** Does something brief for each index in `from..to`. */
export function* inSlices(from: number, to: number, act: (index: number) => void): Sliced {
  for (let first = from; first < to; first += ITEMS_PER_SLICE) {
    const end = Math.min(to, first + ITEMS_PER_SLICE);
    for (let index = first; index < end; index++) act(index);
    yield (end - first) / ITEMS_PER_UNIT;
  }
}
