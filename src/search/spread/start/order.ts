import { groupByKey, IntList } from "../../../base/int-list.ts";
import { ITEMS_PER_SLICE, ITEMS_PER_UNIT, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import { anchorOf, type Problem } from "../../../model/problem.ts";
import type { Context } from "../../../model/task.ts";
import { type Cells, cutIntoCells } from "../centres.ts";
import { routeThrough } from "./route.ts";

/** Cells of this radius, and the team's route through their centres. */
function* routeOfCells(problem: Problem, radius: number, context: Context): Sliced<Cells & { route: Int32Array }> {
  const { graph } = problem;
  const cells = yield* cutIntoCells(graph, radius, context.random.below(graph.vertexCount), problem.required);
  return { ...cells, route: yield* routeThrough(problem, cells.centres, radius, context) };
}

/**
 * Orders the required vertices for a team that advances on a front: a route through cells of this radius, and in
 * each cell from the side of the one before to the side of the one after.
 */
export function* orderByFronts(problem: Problem, radius: number, context: Context): Sliced<Int32Array> {
  if (problem.requiredCount === 0) return new Int32Array(0);
  const cells = yield* routeOfCells(problem, radius, context);
  const { cellOf, route } = cells;
  const { members, offsets: starts } = groupByKey(cellOf, cells.centres.length);
  const origin = anchorOf(problem.start);
  const finish = problem.end.kind === "free" ? -1 : [anchorOf(problem.end), origin, route[0]].find((v) => v >= 0);
  const search = new BreadthFirst(problem.graph);
  const distancesFrom = (source: number, vertices: Int32Array): Int32Array => {
    search.run(source, 0);
    return vertices.map((v) => search.expandUntil(v));
  };
  const farthestFrom = (source: number, vertices: Int32Array): number => {
    const distances = distancesFrom(source, vertices);
    return vertices[distances.indexOf(distances.reduce((a, b) => Math.max(a, b)))];
  };
  const order = new IntList();
  for (const [at, centre] of route.entries()) {
    const cell = members.subarray(starts[cellOf[centre]], starts[cellOf[centre] + 1]);
    const wanted = cell.filter((v) => problem.required[v]);
    let entry = route[at - 1] ?? origin;
    let exit = route[at + 1] ?? finish;
    if (entry < 0) entry = farthestFrom(exit < 0 ? centre : exit, wanted);
    if (exit < 0) exit = farthestFrom(entry, wanted);
    const behind = distancesFrom(entry, wanted);
    const ahead = distancesFrom(exit, wanted);
    const places = wanted
      .map((_, i) => i)
      .sort((a, b) => behind[a] - ahead[a] - behind[b] + ahead[b] || behind[a] - behind[b]);
    order.append(places.map((i) => wanted[i]));
    yield (2 * search.reached + 10 * wanted.length) / ITEMS_PER_UNIT;
  }
  return order.toArray();
}

/** Orders the required vertices as a walk: a route through cells of this radius, and in each the nearest vertex next. */
export function* orderByCells(problem: Problem, radius: number, context: Context): Sliced<Int32Array> {
  const { graph, required } = problem;
  if (problem.requiredCount === 0) return new Int32Array(0);
  const { offsets, neighbors, vertexCount: n } = graph;
  const origin = anchorOf(problem.start);
  const { centres, cellOf, route } = yield* routeOfCells(problem, radius, context);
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

  let here = origin < 0 ? route[0] : origin;
  let work = 0;
  visit(here);
  for (const centre of route) {
    const cell = cellOf[centre];
    while (leftIn[cell] > 0) {
      // Of the nearest, the one that is most nearly cut off goes first.
      let next = -1;
      search.run(here, 0);
      for (let depth = 1; next < 0; depth++) {
        for (let i = search.reached, end = search.expandTo(depth); i < end; i++) {
          const v = search.order[i];
          if (isLeft[v] && cellOf[v] === cell && (next < 0 || exitsOf(v) < exitsOf(next))) next = v;
        }
      }
      for (const v of search.pathFrom(next).reverse()) visit(v);
      here = next;
      work += search.reached + 4;
      if (work < ITEMS_PER_SLICE) continue;
      yield work / ITEMS_PER_UNIT;
      work = 0;
    }
  }
  return order.toArray();
}
