import { counted } from "../src/base/text.ts";
import { secondsText } from "../src/cli/progress.ts";
import { tell } from "../src/cli/terminal.ts";
import type { SearchParams } from "../src/solver/params.ts";
import type { Algorithm } from "../src/solver/request.ts";
import type { MethodStatistics } from "../src/solver/statistics.ts";
import type { Input, Source } from "./inputs.ts";
import { childScript, isolate, type Miss } from "./isolate.ts";
import type { Usage } from "./usage.ts";

/** A run that gave a verified plan. */
export interface Result extends Usage {
  readonly steps: number;
  /** 0 from a solver that proves none. */
  readonly lowerBound: number;
  readonly searchWork?: number;
  readonly statistics?: readonly MethodStatistics[];
}

export type Run = Result | Miss;

/** One input with one team size. */
export interface Case {
  readonly input: Input;
  readonly agents: number;
}

export interface Settings {
  readonly seed: readonly number[];
  /** In seconds, as is the next. */
  readonly time: number;
  /** How long a run may go on past its time limit, or in all if it has none. */
  readonly timeout: number;
  readonly threads: number;
  readonly param?: Partial<SearchParams>;
}

export interface Order {
  readonly source: Source;
  readonly agents: number;
  readonly algorithm: Algorithm;
  readonly seed: number;
  readonly timeLimitMs: number;
  readonly threads: number;
  readonly countsWork: boolean;
  readonly params?: Partial<SearchParams>;
}

export function isResult(run: Run): run is Result {
  return !("miss" in run);
}

/** Runs Cordon once for each seed, one run after another. */
export async function runCordon(
  subject: Case,
  algorithm: Algorithm,
  { seed: seeds, time, timeout, threads, param }: Settings,
  countsWork = false,
): Promise<Run[]> {
  const { input, agents } = subject;
  const common = {
    source: input.source,
    agents,
    algorithm,
    timeLimitMs: 1000 * time,
    threads,
    countsWork,
    params: param,
  };
  const runs: Run[] = [];
  for (const seed of seeds) {
    const order: Order = { ...common, seed };
    const run = await isolate<Run>(childScript("plan"), order, time + timeout);
    announce(subject, seeds.length > 1 ? `${algorithm}, seed ${seed}` : algorithm, run);
    runs.push(run);
  }
  return runs;
}

/** Shows a run as it ends, since the table comes last. A failure makes the benchmark's exit status 1. */
export function announce({ input, agents }: Case, solver: string, run: Run): void {
  const outcome = isResult(run) ? `${counted(run.steps, "step")} in ${secondsText(run.wallMs)}` : run.reason;
  tell(`${input.name}, k = ${agents}, ${solver}: ${outcome}`);
  if (!isResult(run) && run.miss === "failed") process.exitCode = 1;
}
