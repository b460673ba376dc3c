import { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { type Desk, slicedTask, type Task, type TaskKind } from "../../model/task.ts";
import type { Walk } from "../../model/walk.ts";
import { shorten } from "../anneal/by-region.ts";
import type { Pacing } from "../anneal/run.ts";
import { followWalk } from "../beam/follow.ts";
import { wholeStretch } from "../segment/segment.ts";
import { oneAgentSearch } from "../tsp/task.ts";
import { liftWalk } from "./add-agents.ts";
import { firstWalk } from "./first.ts";
import { startWalk } from "./multi-start.ts";

/** One entrant of the race between starts. */
export type Recipe =
  | { readonly kind: "portfolio"; readonly variant: number }
  /** Follows a short walk of one agent, which finds the best order of a graph's rooms. */
  | { readonly kind: "one-agent" };

/** A team of four builds its start in this share of an entry. Larger teams take more: annealing does less for them. */
const BUILDING_SHARE = 0.5;
const MOST_BUILDING_SHARE = 0.85;
const GUIDE_SLICE = 1000;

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
      const progress = (): number => desk.standing.spent;
      const report = (walk: Walk): void => {
        desk.walk = walk;
      };
      const share = Math.min(MOST_BUILDING_SHARE, BUILDING_SHARE * Math.sqrt(Math.max(1, problem.agents / 4)));
      const start = yield* build(problem, recipe, random, share * pacing.work, () => progress() / share);
      report(start);
      if (progress() >= 1) return;
      yield* shorten(problem, wholeStretch(problem, start), { manner: "whole", pacing, random, progress }, report);
    }),
};

/** Adds agents to a plan for fewer. */
export const lifting: TaskKind<{ readonly agents: number; readonly walk: Walk }> = {
  supports: (): boolean => true,
  create: (problem: Problem, seed: number, { agents, walk }): Task =>
    slicedTask(function* (desk: Desk): Sliced {
      desk.walk = yield* liftWalk(problem, walk, agents, new Random(seed));
    }),
};

function* build(problem: Problem, recipe: Recipe, random: Random, work: number, shareUsed: () => number): Sliced<Walk> {
  if (recipe.kind === "portfolio") return yield* startWalk(problem, random, recipe.variant, work, shareUsed);
  return yield* followWalk(problem, yield* oneAgentWalk(alone(problem), random, work, shareUsed), 1, random, 1);
}

/** The same mission, as near as one agent can share it. */
function alone(problem: Problem): Problem {
  const { start } = problem;
  const first = start.kind === "fixed" ? ({ kind: "holding", vertex: start.vertices[0] } as const) : start;
  return { ...problem, agents: 1, model: "graph", hypergraph: undefined, start: first };
}

function* oneAgentWalk(problem: Problem, random: Random, work: number, shareUsed: () => number): Sliced<Walk> {
  const task = oneAgentSearch.create(problem, random.bits() >>> 0, {});
  const slice = Math.min(GUIDE_SLICE, 1 + work / 4);
  const standing = { steps: Number.POSITIVE_INFINITY, lowerBound: problem.requiredCount - 1 };
  let best: Walk | undefined;
  for (;;) {
    const spent = Math.min(1, shareUsed());
    const { walk, done } = task.advance(slice, { ...standing, spent });
    best = walk ?? best;
    if (best && (done || spent === 1)) return best;
    yield slice;
  }
}
