import type { Random } from "../base/random.ts";
import type { Sliced } from "../base/work.ts";
import { listConfigurations } from "../model/configurations.ts";
import { serves } from "../model/features.ts";
import { type Problem, returnsEach } from "../model/problem.ts";
import type { Context } from "../model/task.ts";
import { boundByCuts, fitsCuts } from "./cuts/index.ts";
import type { Weighting } from "./cuts/weighting.ts";
import { CutHeuristic } from "./exhaustive/cut-heuristic.ts";
import { decideIfPlanExists, deepen, exhaustiveSearch } from "./exhaustive/deepen.ts";
import { BoundProgress } from "./progress.ts";
import { keepsConfigurations, relaxed } from "./relaxation.ts";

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
  const isKnown = progress.bestSteps() < Infinity;
  if (!isKnown && (!listed || returnsEach(problem.end))) yield* decideIfPlanExists(problem, all, progress);
  const search = function* (weighting: Weighting | undefined, work: number): Sliced {
    const guide = listed && weighting && (yield* CutHeuristic.from(weighting));
    yield* deepen(problem, all, guide, progress, work);
  };
  if (targets <= TINY_TARGETS && !certify) yield* search(undefined, TINY_WORK);
  if (progress.isProved()) return;
  // There is no telling whether better cuts or more search will be quicker, so they take turns.
  const interlude = targets <= SMALL_GUIDED_TARGETS && !certify ? search : undefined;
  // Count cuts cannot guide the search, so where it has a fair chance they would only delay it.
  const counts = certify === true || targets > SMALL_TARGETS;
  const weighting = yield* boundByCuts(loose, listed, progress, { random, interlude, counts });
  const isSmall = targets <= (listed && weighting ? SMALL_GUIDED_TARGETS : SMALL_TARGETS);
  if (progress.isProved() || !(isSmall || exhaustive === "always")) return;
  yield* search(weighting, Infinity);
}
