import { Random } from "../../src/base/random.ts";
import { RunningTask } from "../../src/model/task.ts";
import { DEFAULT_PARAMS } from "../../src/search/params.ts";

/** A task that a test advances by hand. */
export function startTask(task, problem, input, { seed = 1, work = 1e6 } = {}) {
  const run = (context) => task(problem, input, { ...context, params: DEFAULT_PARAMS });
  return new RunningTask(run, new Random(seed), { work });
}

/** The context of a run that knows no plan, never ends, and keeps no report. */
export function endlessContext(random = new Random(1)) {
  const work = Number.POSITIVE_INFINITY;
  const budget = { work, spent: () => 0 };
  return {
    random,
    budget,
    params: DEFAULT_PARAMS,
    best: () => ({ steps: work, lowerBound: 0 }),
    report() {},
    reportBound() {},
  };
}
