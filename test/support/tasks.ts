import { Random } from "../../src/base/random.ts";
import { RunningTask } from "../../src/model/task.ts";

/** A task that a test advances by hand. */
export function startTask(task, problem, input, { seed = 1, work = 1e6 } = {}) {
  const budget = { work, horizon: work, workPerStep: 0 };
  return new RunningTask((context) => task(problem, input, context), new Random(seed), budget);
}

/** The context of a run that knows no plan, never ends, and keeps no report. */
export function endlessContext(random = new Random(1)) {
  const work = Number.POSITIVE_INFINITY;
  const budget = { work, horizon: work, workPerStep: 0, spent: () => 0 };
  return { random, budget, best: () => ({ steps: work, lowerBound: 0 }), report() {}, reportBound() {} };
}
