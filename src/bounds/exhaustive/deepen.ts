import type { Sliced } from "../../base/work.ts";
import type { Configurations } from "../../model/configurations.ts";
import type { Method } from "../../model/features.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import { configurationAt, stepsOf, type Walk } from "../../model/walk.ts";
import type { BoundProgress } from "../progress.ts";
import { anyWalk, named, nameless } from "./any-walk.ts";
import { Arrangements, hasRing, MOST_ARRANGED } from "./arrangements.ts";
import type { CutHeuristic } from "./cut-heuristic.ts";
import { Landmarks } from "./landmarks.ts";
import { ExhaustiveSearch, type Verdict } from "./search.ts";

/** Unlike the other bounds, it is given the problem itself. */
export const exhaustiveSearch: Method = {
  name: "exhaustive-search",
  handles: [
    ...(["restricted", "hypergraph", "range", "straight", "sight", "base", "targets", "turn-time"] as const),
    ...(["start", "return", "return-each", "end-holding", "end-within"] as const),
  ],
};

/** For a run that holds no plan: reports one, or the bound Infinity if there is none. */
export function* decideIfPlanExists(problem: Problem, all: Configurations, progress: BoundProgress): Sliced {
  const verdict = yield* anyWalk(problem, all);
  if (verdict === "impossible") progress.report(Infinity, exhaustiveSearch.name);
  else if (verdict !== "too-large") progress.reportWalk(verdict, problem.agents);
}

/** Rules out one length after another, until the optimum is proved, or `work` or memory runs out. */
export function* deepen(
  problem: Problem,
  all: Configurations,
  guide: CutHeuristic | undefined,
  progress: BoundProgress,
  work: number,
): Sliced {
  const { graph, agents, start, end } = problem;
  const sets = nameless(problem);
  const landmarks = yield* Landmarks.of(sets);
  const limit = progress.used + work;
  function* verdictOf(search: ExhaustiveSearch, steps: number): Sliced<Verdict | undefined> {
    const slices = search.findWalk(steps);
    let slice = slices.next();
    for (; !slice.done; slice = slices.next()) {
      yield slice.value;
      if (progress.isProved() || progress.used > limit) return undefined;
    }
    yield 1;
    return slice.value;
  }
  function* shortest(search: ExhaustiveSearch): Sliced<Walk | undefined> {
    while (!progress.isProved() && progress.used <= limit) {
      const steps = progress.lowerBound();
      const verdict = yield* verdictOf(search, steps);
      if (verdict !== "impossible") return verdict === "too-large" ? undefined : verdict;
      progress.report(steps + 1, exhaustiveSearch.name);
    }
    return undefined;
  }

  // Sets are far fewer than arrangements, so they rule out what they can first.
  const onSets = yield* shortest(new ExhaustiveSearch(sets, all, landmarks, guide));
  const walk = onSets && named(problem, onSets);
  if (walk) progress.reportWalk(walk, agents);
  if (walk || !onSets || !returnsEach(end)) return;
  if (agents > MOST_ARRANGED || (end.kind === "within" && start.kind !== "fixed")) return;

  const arrangements = new Arrangements(graph, all);
  const arranged = (): ExhaustiveSearch => {
    guide?.unvisitAll();
    return new ExhaustiveSearch(sets, all, landmarks, guide, { arrangements, end });
  };
  let found: Verdict | undefined = yield* shortest(arranged());
  if (found && rotates(found, agents)) {
    // The bound stands, since the rules allow a ring. The plan is the shortest that can be driven.
    arrangements.allowsRings = false;
    const search = arranged();
    found = "impossible";
    for (let steps = progress.lowerBound(); found === "impossible" && steps < progress.bestSteps(); steps++) {
      found = yield* verdictOf(search, steps);
    }
  }
  if (typeof found === "object") progress.reportWalk(found, agents);
}

function rotates(tracks: Walk, k: number): boolean {
  const steps = Array.from({ length: stepsOf(tracks, k) }, (_, step) => step);
  return steps.some((step) => hasRing(configurationAt(tracks, k, step), configurationAt(tracks, k, step + 1)));
}
