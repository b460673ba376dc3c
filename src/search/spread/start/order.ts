import { IntList } from "../../../base/int-list.ts";
import { ITEMS_PER_SLICE, ITEMS_PER_UNIT, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import type { Graph } from "../../../graph/graph.ts";
import { createProblem, FREE, type Problem } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import type { Best, Context } from "../../../model/task.ts";
import type { Walk } from "../../../model/walk.ts";
import { searchOneAgent } from "../../tsp/search.ts";
import { cutIntoCells } from "../centres.ts";

/** A detour in the tour is one for the whole team, so it is searched until it is about as short as it gets. */
const TOUR_WORK_PER_VERTEX = 5;
const TOUR_WORK_PER_CELL = 25;
const MOST_TOUR_WORK = 1_200_000;

/** The vertex near which the team must set out, or -1. */
export function originOf({ start }: Problem): number {
  return start.kind === "fixed" ? start.vertices[0] : start.kind === "holding" ? start.vertex : -1;
}

/** The problem of one agent who visits `stops` between the team's ends. */
export function problemOfOne(problem: Problem, stops: Uint8Array): Problem {
  const { end } = problem;
  const origin = originOf(problem);
  const finish = end.kind === "holding" ? end.vertex : end.kind === "within" ? end.vertices[0] : -1;
  const loose = end.kind === "free" ? FREE : ({ kind: "start" } as const);
  return subproblem(problem, {
    agents: 1,
    range: 1,
    contact: { kind: "path" },
    base: undefined,
    required: stops,
    start: origin < 0 ? FREE : { kind: "fixed", vertices: Int32Array.of(origin) },
    end: finish < 0 ? loose : { kind: "within", vertices: Int32Array.of(finish) },
  });
}

/** One agent's short walk. It is searched for `work` after the first that is found. */
function* tourOf(alone: Problem, work: number, context: Context): Sliced<Walk> {
  let tour: Walk | undefined;
  let left = work;
  const report = (walk: Walk): void => {
    tour = walk;
  };
  const budget = { ...context.budget, work, spent: (): number => Math.min(1, 1 - left / work) };
  for (const done of searchOneAgent(alone, {}, { ...context, budget, report, best: () => nothingBetter(alone) })) {
    yield done;
    if (tour) left -= done;
    if (left < 0) break;
  }
  if (!tour) throw new Error("The search for one agent gave no walk.");
  return tour;
}

/** What a search for one agent is told in place of the team's best plan and bound. */
export function nothingBetter({ requiredCount }: Problem): Best {
  return { steps: Infinity, lowerBound: requiredCount - 1 };
}

/**
 * Orders the required vertices: a short tour through cells of this radius, and in each cell the nearest vertex next.
 * `graph` is the problem's, perhaps with fewer edges.
 */
export function* orderByCells(problem: Problem, graph: Graph, radius: number, context: Context): Sliced<Int32Array> {
  const { required } = problem;
  if (problem.requiredCount === 0) return new Int32Array(0);
  const { offsets, neighbors, vertexCount: n } = graph;
  const origin = originOf(problem);
  const { centres, cellOf } = yield* cutIntoCells(graph, radius, context.random.below(n), required);
  const stops = new Uint8Array(n);
  for (const centre of centres) stops[centre] = 1;
  const { start, end } = problemOfOne(problem, stops);
  const tour = yield* tourOf(
    createProblem(graph, 1, { required: stops, start, end }),
    Math.min(MOST_TOUR_WORK, TOUR_WORK_PER_VERTEX * n + TOUR_WORK_PER_CELL * centres.length),
    context,
  );

  const isLeft = required.slice();
  const leftIn = new Int32Array(centres.length);
  for (let v = 0; v < n; v++) if (isLeft[v]) leftIn[cellOf[v]]++;
  const order = new IntList();
  const visit = (v: number): void => {
    if (!isLeft[v]) return;
    isLeft[v] = 0;
    leftIn[cellOf[v]]--;
    order.push(v);
  };
  const exitsOf = (v: number): number => {
    let exits = 0;
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) exits += isLeft[neighbors[arc]];
    return exits;
  };
  const search = new BreadthFirst(graph);
  const way = new IntList();
  let here = origin < 0 ? tour[0] : origin;
  let work = 0;
  visit(here);
  for (const stop of tour) {
    const cell = cellOf[stop];
    while (stops[stop] && leftIn[cell] > 0) {
      // Of the nearest, the one that is most nearly cut off goes first.
      let next = -1;
      search.run(here, 0);
      for (let depth = 1; next < 0; depth++) {
        for (let i = search.reached, end = search.expandTo(depth); i < end; i++) {
          const v = search.order[i];
          if (isLeft[v] && cellOf[v] === cell && (next < 0 || exitsOf(v) < exitsOf(next))) next = v;
        }
      }
      for (let v = next; v !== here; v = search.parentOf(v)) way.push(v);
      while (way.length > 0) visit(way.items[--way.length]);
      here = next;
      work += search.reached + 4;
      if (work < ITEMS_PER_SLICE) continue;
      yield work / ITEMS_PER_UNIT;
      work = 0;
    }
  }
  return order.toArray();
}
