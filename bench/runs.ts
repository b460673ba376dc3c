import { counted } from "../src/base/text.ts";
import { secondsText } from "../src/cli/progress.ts";
import { tell } from "../src/cli/terminal.ts";
import type { Mechanism, SearchParams } from "../src/search/params.ts";
import type { Algorithm, Request } from "../src/solver/request.ts";
import type { Input, Source } from "./inputs.ts";
import { childScript, isolate, type Miss } from "./isolate.ts";
import { type RuleFlags, type Rules, rulesOf } from "./rules.ts";
import type { Usage } from "./usage.ts";

export interface Figures {
  readonly steps: number;
  /** 0 from a solver that proves none. */
  readonly lowerBound: number;
  /** In seconds, under a turn time. */
  readonly duration?: number;
  readonly searchWork?: number;
}

/** A run that gave a verified plan. */
export type Result = Figures & Usage;

export type Run = Result | Miss;

/** One input with one team size. */
export interface Case {
  readonly input: Input;
  readonly agents: number;
}

export interface Settings extends RuleFlags {
  readonly seed: readonly number[];
  /** In seconds, as is the next. */
  readonly time: number;
  /** How long a run may go on past its time limit, or in all if it has none. */
  readonly timeout: number;
  readonly threads: number;
  /** A work budget, in place of the time. */
  readonly iterations?: number;
  readonly param?: Partial<SearchParams>;
  readonly without?: readonly Mechanism[];
}

export interface Order {
  readonly source: Source;
  readonly rules: Rules & { readonly agents: number; readonly largestComponent: true };
  readonly request: Pick<Request, "algorithm" | "seed" | "threads" | "timeLimitMs" | "iterations">;
  /** With these, even if there are none, the run also counts its work. */
  readonly params?: Partial<SearchParams>;
}

export function isResult(run: Run): run is Result {
  return !("miss" in run);
}

/** Runs Cordon once for each seed, one run after another. */
export async function runCordon(
  subject: Case,
  algorithm: Algorithm,
  settings: Settings,
  countsWork = false,
): Promise<Run[]> {
  const { input, agents } = subject;
  const { seed: seeds, time, timeout, threads, iterations, param, without } = settings;
  const rules = { ...rulesOf(settings), agents, largestComponent: true } as const;
  const limit = iterations === undefined ? { timeLimitMs: 1000 * time } : { iterations };
  const params = param || without || countsWork ? { ...param, without: without ?? [] } : undefined;
  const runs: Run[] = [];
  for (const seed of seeds) {
    const order: Order = { source: input.source, rules, request: { algorithm, seed, threads, ...limit }, params };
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
