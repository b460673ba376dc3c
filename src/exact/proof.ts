import { boundByCuts, fitsCuts } from "../bounds/by-cuts.ts";
import { type Configurations, listConfigurations } from "../bounds/configurations.ts";
import { countingBound } from "../bounds/counting.ts";
import { Effort } from "../bounds/effort.ts";
import { Random } from "../graph/random.ts";
import type { Problem } from "../team/problem.ts";
import { type Desk, type Sliced, slicedTask, type Task, type TaskKind } from "../team/task.ts";
import { ExhaustiveSearch } from "./exhaustive.ts";
import { Guide } from "./guide.ts";
import { Landmarks } from "./landmarks.ts";

export interface ProofInput {
  /** When to search exhaustively once the bounds have stalled. */
  readonly exhaustive: "never" | "if-small" | "always";
}

/** Up to so many targets, a short search without cuts often settles the matter before cuts would have begun. */
const TINY_TARGETS = 24;
const TINY_WORK = 3000;
/** Up to so many, exhaustive search has a fair chance; with cuts to guide it, up to the second. */
const SMALL_TARGETS = 40;
const SMALL_GUIDED_TARGETS = 100;

/** Raises the lower bound by cuts and then, if asked, by ruling out one length after another until a plan turns up. */
export const proof: TaskKind<ProofInput> = {
  supports: (): boolean => true,
  create: (problem: Problem, seed: number, input: ProofInput): Task =>
    slicedTask((desk) => {
      const effort = new Effort(desk);
      return effort.meter(prove(problem, new Random(seed), input, effort, desk));
    }),
};

function* prove(problem: Problem, random: Random, { exhaustive }: ProofInput, effort: Effort, desk: Desk): Sliced {
  effort.report({ steps: countingBound(problem), method: "counting" });
  if (effort.isProved() || !fitsCuts(problem)) return;
  const all = yield* listConfigurations(problem);
  const maySearch = all !== undefined && exhaustive !== "never";
  const targets = problem.requiredCount;
  if (maySearch && targets <= TINY_TARGETS) {
    const limit = effort.used + TINY_WORK;
    if (yield* deepen(problem, all, undefined, effort, desk, limit)) return;
  }
  const cuts = yield* boundByCuts(problem, all, effort, random);
  if (!maySearch || effort.isProved()) return;
  if (exhaustive === "if-small" && targets > (cuts ? SMALL_GUIDED_TARGETS : SMALL_TARGETS)) return;
  const guide = cuts && (yield* Guide.from(cuts));
  yield* deepen(problem, all, guide, effort, desk, Number.POSITIVE_INFINITY);
}

/** Returns whether the optimum is now proved. Gives up when the work used passes `limit`, or memory runs out. */
function* deepen(
  problem: Problem,
  all: Configurations,
  guide: Guide | undefined,
  effort: Effort,
  desk: Desk,
  limit: number,
): Sliced<boolean> {
  const search = new ExhaustiveSearch(problem, all, yield* Landmarks.of(problem), guide);
  while (!effort.isProved()) {
    const steps = effort.lowerBound();
    const slices = search.findWalk(steps);
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) {
      yield slice.value;
      if (effort.isProved() || effort.used > limit) return effort.isProved();
    }
    if (slice.value === "too-large") return false;
    if (slice.value !== "impossible") {
      desk.walk = slice.value;
      return true;
    }
    effort.report({ steps: steps + 1, method: "exhaustive-search" });
    yield 1;
  }
  return true;
}
