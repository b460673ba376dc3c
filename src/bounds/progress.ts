import type { Sliced } from "../base/work.ts";
import type { Context } from "../model/task.ts";
import { stepsOf, type Walk } from "../model/walk.ts";
import type { Argument, Witness } from "../model/witness.ts";

/** A proof's account of its work and of what it has found. */
export class BoundProgress {
  /** Units of work so far. */
  used = 0;
  private proved = 0;
  private shortest = Infinity;
  private witness: Witness | undefined;

  constructor(
    private readonly context: Context,
    private readonly certifies = false,
  ) {}

  /** Runs `slices`, counting their work and joining the short ones. */
  *meter(slices: Sliced): Sliced {
    let pending = 0;
    for (const work of slices) {
      this.used += work;
      pending += work;
      if (pending < 100) continue;
      yield pending;
      pending = 0;
    }
  }

  /** The units of work that the budget still holds, at the rate so far. */
  left(): number {
    const spent = this.context.budget.spent();
    // Early on, the share spent says more about the planner's set-up than about the rate.
    return spent > 0 && this.used > 20_000 ? (this.used * (1 - spent)) / spent : Infinity;
  }

  lowerBound(): number {
    return Math.max(this.proved, this.context.best().lowerBound);
  }

  /** The length of the shortest plan known, or Infinity. */
  bestSteps(): number {
    return Math.min(this.shortest, this.context.best().steps);
  }

  isProved(): boolean {
    return this.lowerBound() >= this.bestSteps();
  }

  /** Passes on a bound if it is news. Its argument is written out only for a certificate. */
  report(steps: number, method: string, argue?: () => Argument): void {
    if (steps <= this.lowerBound()) return;
    this.proved = steps;
    if (this.certifies && argue) this.witness = { steps, argument: argue() };
    this.context.reportBound({ steps, method, ...(this.witness && { witness: this.witness }) });
  }

  reportWalk(walk: Walk, agents: number): void {
    this.shortest = stepsOf(walk, agents);
    this.context.report(walk);
  }
}
