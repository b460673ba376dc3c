import type { Random } from "../base/random.ts";
import type { Sliced } from "../base/work.ts";
import { type Configurations, listConfigurations } from "../model/configurations.ts";
import { type Method, serves } from "../model/features.ts";
import type { Problem } from "../model/problem.ts";
import type { Context } from "../model/task.ts";
import type { Certificate } from "./cuts/certificate.ts";
import { boundByCuts, fitsCuts } from "./cuts/index.ts";
import { CutHeuristic } from "./exhaustive/cut-heuristic.ts";
import { Landmarks } from "./exhaustive/landmarks.ts";
import { ExhaustiveSearch } from "./exhaustive/search.ts";
import { BoundProgress } from "./progress.ts";
import { ENDS_RANGE_AND_TARGETS, keepsConfigurations, relaxed } from "./relaxation.ts";

export interface ProofInput {
  /** When to search exhaustively as well as by cuts. */
  readonly exhaustive: "never" | "if-small" | "always";
  /** Bounds come with their arguments, and cuts have their say before exhaustive search, which has none. */
  readonly certify?: boolean;
}

/** Up to so many targets, a short search without cuts often settles the matter before cuts would have begun. */
const TINY_TARGETS = 24;
const TINY_WORK = 3000;
/** Up to so many, exhaustive search has a fair chance; with cuts to guide it, up to the second. */
const SMALL_TARGETS = 40;
const SMALL_GUIDED_TARGETS = 100;

/** Unlike the other bounds, it is given the problem itself. */
const exhaustiveSearch: Method = {
  name: "exhaustive-search",
  handles: [
    ...ENDS_RANGE_AND_TARGETS,
    ...(["restricted", "hypergraph", "return-each", "end-holding", "straight", "sight", "base", "turn-time"] as const),
  ],
};

/** Raises the lower bound by cuts and then, if asked, by ruling out one length after another until a plan turns up. */
export function prove(problem: Problem, input: ProofInput, context: Context): Sliced {
  const progress = new BoundProgress(context, input.certify);
  return progress.meter(raiseBound(problem, context.random, input, progress));
}

function* raiseBound(problem: Problem, random: Random, input: ProofInput, progress: BoundProgress): Sliced {
  const { exhaustive, certify } = input;
  if (progress.isProved() || !fitsCuts(problem)) return;
  const loose = relaxed(problem);
  const searches = exhaustive !== "never" && serves(exhaustiveSearch, problem);
  const all = searches || keepsConfigurations(problem) ? yield* listConfigurations(problem) : undefined;
  const listed = keepsConfigurations(problem) ? all : undefined;
  if (!all || !searches) {
    yield* boundByCuts(loose, listed, progress, { random });
    return;
  }
  const targets = problem.requiredCount;
  const search = (certificate: Certificate | undefined, work: number): Sliced =>
    deepen(problem, all, listed && certificate, progress, work);
  if (targets <= TINY_TARGETS && !certify) yield* search(undefined, TINY_WORK);
  if (progress.isProved()) return;
  // There is no telling whether better cuts or more search will be quicker, so they take turns.
  const interlude = targets <= SMALL_GUIDED_TARGETS && !certify ? search : undefined;
  const certificate = yield* boundByCuts(loose, listed, progress, { random, interlude });
  const isSmall = targets <= (listed && certificate ? SMALL_GUIDED_TARGETS : SMALL_TARGETS);
  if (progress.isProved() || !(isSmall || exhaustive === "always")) return;
  yield* search(certificate, Number.POSITIVE_INFINITY);
}

/** Searches until the optimum is proved, or `work` or memory runs out. */
function* deepen(
  problem: Problem,
  all: Configurations,
  certificate: Certificate | undefined,
  progress: BoundProgress,
  work: number,
): Sliced {
  const guide = certificate && (yield* CutHeuristic.from(certificate));
  const search = new ExhaustiveSearch(problem, all, yield* Landmarks.of(problem), guide);
  const limit = progress.used + work;
  while (!progress.isProved()) {
    const steps = progress.lowerBound();
    const slices = search.findWalk(steps);
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) {
      yield slice.value;
      if (progress.isProved() || progress.used > limit) return;
    }
    if (slice.value === "too-large") return;
    if (slice.value === "impossible") progress.report(steps + 1, exhaustiveSearch.name);
    else progress.reportWalk(slice.value, problem.agents);
    yield 1;
  }
}
