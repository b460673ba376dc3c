import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { findComponents, verticesOfComponent } from "../../graph/components.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { type Configurations, transitionGraph, walkThrough } from "../../model/configurations.ts";
import { hasNamedAgents, homesOf, type Problem, withoutNames } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import { thereAndBack, type Walk } from "../../model/walk.ts";
import type { Verdict } from "./search.ts";

const MOST_ARCS = 8_000_000;

/**
 * Decides whether any plan exists, and finds one. Steps are reversible, so one does exactly if some component of the
 * graph of configurations holds a start, an end and every target.
 */
export function* anyWalk(problem: Problem, all: Configurations): Sliced<Verdict> {
  if (all.count === 0) return "impossible";
  const steps = yield* transitionGraph(all, MOST_ARCS);
  if (!steps) return "too-large";
  const sets = nameless(problem);
  const components = findComponents(steps);
  const { componentOf, sizes } = components;
  const ends = all.ends(sets);
  const isEnd = ends && new Set(ends);
  const hasEnd = new Uint8Array(sizes.length).fill(ends ? 0 : 1);
  for (const c of ends ?? []) hasEnd[componentOf[c]] = 1;

  const search = new BreadthFirst(steps);
  for (const start of all.starts(sets) ?? componentOf.keys()) {
    const component = componentOf[start];
    if (!hasEnd[component] || sizes[component] * all.agents < sets.requiredCount) continue;
    hasEnd[component] = 0;
    const held = new Set(walkThrough(all.members, all.agents, verticesOfComponent(components, component)));
    yield 0.01 * all.count + 0.05 * sizes[component] * all.agents;
    if (sets.required.some((isRequired, v) => isRequired && !held.has(v))) continue;

    const path = new IntList();
    path.push(start);
    const unvisited = sets.required.slice();
    for (let left = sets.requiredCount, done = 0; ; ) {
      for (; done < path.length; done++) {
        for (const v of all.verticesOf(path.items[done])) {
          left -= unvisited[v];
          unvisited[v] = 0;
        }
      }
      if (left === 0) break;
      yield extend(path, search, (c) => all.verticesOf(c).some((v) => unvisited[v]));
    }
    if (problem.end.kind === "own-start")
      return thereAndBack(nameAgents(sets, walkThrough(all.members, all.agents, path.view())).tracks, all.agents);
    yield extend(path, search, (c) => (sets.end.kind === "start" ? c === start : (isEnd?.has(c) ?? true)));
    return named(problem, walkThrough(all.members, all.agents, path.view())) ?? "too-large";
  }
  return "impossible";
}

/** Goes on to the nearest configuration that is wanted, which must exist. Returns the work done. */
function extend(path: IntList, search: BreadthFirst, isWanted: (c: number) => boolean): number {
  search.run(path.last, 0);
  for (const c of search.pathFrom(search.nearest(isWanted)).reverse().slice(1)) path.push(c);
  return 0.3 * search.reached;
}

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
