import { Random } from "../graph/random.ts";
import type { Problem } from "../team/problem.ts";
import { type Desk, type Sliced, slicedTask, type Task, type TaskKind } from "../team/task.ts";
import type { Walk } from "../team/walk.ts";
import { tune } from "./anneal/tune.ts";
import { oneAgentSearch } from "./one-agent/task.ts";
import type { Pacing } from "./episodes.ts";
import { shorten } from "./shorten.ts";
import { firstWalk } from "./starts/first.ts";
import { followWalk } from "./starts/follow.ts";
import { liftWalk } from "./starts/lift.ts";
import { startWalk } from "./starts/portfolio.ts";
import { wholeStretch } from "./stretch.ts";

/** One entrant of the race between starts. */
export type Recipe =
  | { readonly kind: "portfolio"; readonly variant: number }
  /** Follows a short walk of one agent, which finds the best order of a sparse graph's parts. */
  | { readonly kind: "one-agent" }
  /** Adds agents to the annealed plan of half the team. */
  | { readonly kind: "half-team" };

/** Builds the first good plan, in near-linear time. */
export const firstStart: TaskKind<undefined> = {
  supports: (): boolean => true,
  create: (problem: Problem, seed: number): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      desk.walk = yield* firstWalk(problem, new Random(seed));
    }),
};

/** Builds a start with part of its budget, and anneals it with the rest: only then can starts be compared. */
export const entering: TaskKind<{ readonly recipe: Recipe; readonly pacing: Pacing }> = {
  supports: (): boolean => true,
  create: (problem: Problem, seed: number, { recipe, pacing }): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      const random = new Random(seed);
      const report = (walk: Walk): void => {
        desk.walk = walk;
      };
      const start = yield* build(problem, recipe, pacing, random, desk);
      report(start);
      const progress = (): number => desk.standing.spent;
      if (progress() < 1) yield* shorten(problem, wholeStretch(problem, start), { manner: "whole", pacing, random, progress }, report);
    }),
};

/** The entrants in the order of their promise; the list goes round again with other variants. */
export function recipeFor(problem: Problem, entrant: number): Recipe {
  const { agents, model } = problem;
  if (tune.RECIPE >= 0)
    return tune.RECIPE === 100
      ? { kind: "one-agent" }
      : tune.RECIPE === 101
        ? { kind: "half-team" }
        : { kind: "portfolio", variant: tune.RECIPE };
  return { kind: "portfolio", variant: entrant };
}

export function* build(problem: Problem, recipe: Recipe, pacing: Pacing, random: Random, desk: Desk): Sliced<Walk> {
  const work = Math.min(0.8, tune.SW * Math.sqrt(problem.agents / 4)) * pacing.work;
  if (recipe.kind === "portfolio") return yield* startWalk(problem, random, recipe.variant, work);
  if (recipe.kind === "one-agent") {
    const guide = yield* oneAgentWalk(smallerTeam(problem, 1), work / 2, random);
    const width = Math.min(32, Math.floor(work / (4 * problem.agents * guide.length)));
    return yield* followWalk(problem, guide, 1, random, Math.max(1, width));
  }
  const half = smallerTeam(problem, problem.agents >> 1);
  let walk = yield* startWalk(half, random, 0, work / 2);
  const drive = { manner: "whole" as const, pacing: { ...pacing, horizon: work }, random, progress: (): number => desk.standing.spent / 0.7 };
  yield* shorten(half, wholeStretch(half, walk), drive, (shorter) => {
    walk = shorter;
  });
  return yield* liftWalk(problem, walk, half.agents, random);
}

/** The same mission, as near as a smaller team can share it. */
function smallerTeam(problem: Problem, agents: number): Problem {
  const { start } = problem;
  const first = start.kind === "fixed" ? ({ kind: "holding", vertex: start.vertices[0] } as const) : start;
  return { ...problem, agents, model: "graph", hypergraph: undefined, start: first };
}

function* oneAgentWalk(problem: Problem, work: number, random: Random): Sliced<Walk> {
  const task = oneAgentSearch.create(problem, random.bits() >>> 0, {});
  const slice = Math.min(1000, 1 + work / 4);
  let best: Walk | undefined;
  for (let used = slice; ; used += slice) {
    const standing = {
      steps: Number.POSITIVE_INFINITY,
      lowerBound: problem.requiredCount - 1,
      spent: Math.min(1, used / work),
    };
    const { walk, done } = task.advance(slice, standing);
    best = walk ?? best;
    if (best && (done || used >= work)) return best;
    yield slice;
  }
}
