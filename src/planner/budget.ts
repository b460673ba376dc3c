// One budget, spent on several problems in turn.
import { InputError } from "../base/input-error.ts";
import { nameAgents } from "../model/assignment/name-agents.ts";
import type { Problem } from "../model/problem.ts";
import type { Walk } from "../model/walk.ts";
import type { Clock } from "../solver/clock.ts";
import type { Limits, Request, Solution } from "../solver/request.ts";

/** With `isNamed`, column i of the walk is agent i, and naming the agents afresh would break a rule. */
export type Solved = Solution & { readonly isNamed?: boolean };

/** Plans with a share of the budget that is left. Column i of the walk is agent i. */
export type Solve = (problem: Problem, share: number, from?: Walk) => Promise<Walk>;

/** Takes a share of what is left. Once that is nothing, each part still gets its first plan. */
export function takeShare(limits: Limits, clock: Clock, share: number): Limits {
  const { timeLimitMs, iterations, seed, threads, signal } = limits;
  const work = iterations && Math.floor(share * clock.left(1));
  clock.charge(work ?? 0);
  if (clock.aborted) return { seed, threads, timeLimitMs: 0 };
  return {
    seed,
    threads,
    signal,
    iterations: work,
    timeLimitMs: timeLimitMs && share * Math.max(0, timeLimitMs - clock.elapsedMs),
  };
}

export function solverOn(
  limits: Limits,
  clock: Clock,
  solve: (problem: Problem, request: Request) => Promise<Solved>,
): Solve {
  return async (problem, share, from) => {
    const request: Request = { ...takeShare(limits, clock, share), algorithm: "auto", from };
    if (from && !(request.iterations ?? request.timeLimitMs)) return from;
    const { walk, isNamed } = await solve(problem, request).catch((error: unknown) => {
      // A small share may run out before the first plan.
      if (!(error instanceof InputError) || !request.timeLimitMs || clock.isLate) throw error;
      return solve(problem, { ...request, timeLimitMs: 0 });
    });
    return isNamed ? walk : nameAgents(problem, walk).tracks;
  };
}
