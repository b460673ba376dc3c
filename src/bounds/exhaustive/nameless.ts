import { nameAgents } from "../../model/assignment/name-agents.ts";
import { hasNamedAgents, homesOf, type Problem, withoutNames } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";

/** The problem on sets of vertices alone, with an end that must be held counted among the targets. */
export function nameless(problem: Problem): Problem {
  const { end, required } = problem;
  return subproblem(problem, {
    driving: undefined,
    end: withoutNames(end),
    required: end.kind === "holding" ? required.with(end.vertex, 1) : required,
  });
}

/** A walk of the nameless problem as one of `problem`; undefined if the fewest moves leave someone away from home. */
export function named(problem: Problem, walk: Walk): Walk | undefined {
  if (!hasNamedAgents(problem)) return walk;
  const { tracks } = nameAgents(nameless(problem), walk);
  const homes = homesOf(problem.end, tracks.subarray(0, problem.agents));
  return !homes || tracks.subarray(-problem.agents).every((v, agent) => v === homes[agent]) ? tracks : undefined;
}
