import type { Random } from "../base/random.ts";
import type { Sliced } from "../base/work.ts";
import { type Configurations, listConfigurations } from "../model/configurations.ts";
import type { Problem } from "../model/problem.ts";
import type { Context } from "../model/task.ts";
import type { Certificate } from "./cuts/certificate.ts";
import { boundByCuts, fitsCuts } from "./cuts/index.ts";
import { CutHeuristic } from "./exhaustive/cut-heuristic.ts";
import { Landmarks } from "./exhaustive/landmarks.ts";
import { ExhaustiveSearch } from "./exhaustive/search.ts";
import { countingBound } from "./instant/counting.ts";
import { BoundProgress } from "./progress.ts";

export interface ProofInput {
  /** When to search exhaustively as well as by cuts. */
  readonly exhaustive: "never" | "if-small" | "always";
  readonly certify?: boolean;
}

/** Up to so many targets, a short search without cuts often settles the matter before cuts would have begun. */
const TINY_TARGETS = 24;
const TINY_WORK = 3000;
/** Up to so many, exhaustive search has a fair chance; with cuts to guide it, up to the second. */
const SMALL_TARGETS = 40;
const SMALL_GUIDED_TARGETS = 100;

/** Raises the lower bound by cuts and then, if asked, by ruling out one length after another until a plan turns up. */
export function prove(problem: Problem, input: ProofInput, context: Context): Sliced {
  const effort = new BoundProgress(context);
  return effort.meter(raiseBound(problem, context.random, input, effort));
}

function* raiseBound(problem: Problem, random: Random, { exhaustive }: ProofInput, effort: BoundProgress): Sliced {
  effort.report({ steps: countingBound(problem), method: "counting" });
  if (effort.isProved() || !fitsCuts(problem)) return;
  const all = yield* listConfigurations(problem);
  if (!all || exhaustive === "never") {
    yield* boundByCuts(problem, all, effort, { random });
    return;
  }
  const targets = problem.requiredCount;
  const search = (certificate: Certificate | undefined, work: number): Sliced =>
    deepen(problem, all, certificate, effort, work);
  if (targets <= TINY_TARGETS) yield* search(undefined, TINY_WORK);
  if (effort.isProved()) return;
  // There is no telling whether better cuts or more search will be quicker, so they take turns.
  const interlude = targets <= SMALL_GUIDED_TARGETS ? search : undefined;
  const certificate = yield* boundByCuts(problem, all, effort, { random, interlude });
  const isSmall = targets <= (certificate ? SMALL_GUIDED_TARGETS : SMALL_TARGETS);
  if (!effort.isProved() && (isSmall || exhaustive === "always")) yield* search(certificate, Number.POSITIVE_INFINITY);
}

/** Searches until the optimum is proved, or `work` or memory runs out. */
function* deepen(
  problem: Problem,
  all: Configurations,
  certificate: Certificate | undefined,
  effort: BoundProgress,
  work: number,
): Sliced {
  const guide = certificate && (yield* CutHeuristic.from(certificate));
  const search = new ExhaustiveSearch(problem, all, yield* Landmarks.of(problem), guide);
  const limit = effort.used + work;
  while (!effort.isProved()) {
    const steps = effort.lowerBound();
    const slices = search.findWalk(steps);
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) {
      yield slice.value;
      if (effort.isProved() || effort.used > limit) return;
    }
    if (slice.value === "too-large") return;
    if (slice.value === "impossible") effort.report({ steps: steps + 1, method: "exhaustive-search" });
    else effort.reportWalk(slice.value, problem.agents);
    yield 1;
  }
}
