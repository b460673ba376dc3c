import type { Row } from "./row.ts";

export interface RatedRow {
  readonly row: Row;
  /** Its steps over the optimum, where a run on the same graph and team has proved that. */
  readonly ratio?: number;
}

/** Holds the rows of one graph and team back until one of them has the optimum, or the last has come. */
export class Ratios {
  private held: Row[] = [];
  private problem?: string;
  private seen = 0;
  private optimum?: number;

  constructor(private readonly runsAProblem: number) {}

  /** The rows that are ready, once this one has come. */
  add(row: Row): RatedRow[] {
    const isNext = row.problem !== this.problem || this.seen === this.runsAProblem;
    const earlier = isNext ? this.release() : [];
    if (isNext) [this.problem, this.seen, this.optimum] = [row.problem, 0, undefined];
    this.seen++;
    this.held.push(row);
    if (row.status === "optimal") this.optimum = row.steps;
    const isSettled = this.optimum !== undefined || this.seen === this.runsAProblem;
    return isSettled ? [...earlier, ...this.release()] : earlier;
  }

  release(): RatedRow[] {
    return this.held.splice(0).map((row) => ({ row, ratio: this.ratioOf(row) }));
  }

  private ratioOf({ steps }: Row): number | undefined {
    const { optimum } = this;
    if (steps === undefined || optimum === undefined) return undefined;
    if (steps === optimum) return 1;
    return optimum > 0 ? Number((steps / optimum).toFixed(6)) : undefined;
  }
}
