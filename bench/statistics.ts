import { isResult, type Result, type Run } from "./runs.ts";

/** The runs of one solver on one case, over the seeds. */
export interface Summary extends Pick<Result, "steps" | "wallMs" | "peakBytes"> {
  readonly fewestSteps: number;
  readonly mostSteps: number;
}

/** Of two middle values it takes the larger, so the result is one that was measured. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Undefined if any run has no result: a median of the rest would flatter the solver. */
export function summarise(runs: readonly Run[]): Summary | undefined {
  if (runs.length === 0 || !runs.every(isResult)) return undefined;
  const steps = runs.map((run) => run.steps);
  return {
    steps: median(steps),
    fewestSteps: Math.min(...steps),
    mostSteps: Math.max(...steps),
    wallMs: median(runs.map((run) => run.wallMs)),
    peakBytes: Math.max(...runs.map((run) => run.peakBytes)),
  };
}

export function bestBound(runs: readonly Run[]): number {
  return Math.max(0, ...runs.filter(isResult).map((run) => run.lowerBound));
}
