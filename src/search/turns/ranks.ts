// A rank is a straight run of required cells. A first route drives ranks, each followed by the nearest left.
import { IntList, sumOf } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { END_SIDE, type Roads, sideOf } from "./roads.ts";
import type { Router } from "./router.ts";

/** For each vertex v, the next in its rank in one direction at `2v`, and in the other at `2v + 1`; or -1. */
export type Ranks = Int32Array;

/** All ranks are rows, or all columns, whichever are fewer. Off a grid, each vertex is a rank. */
export function ranksOf({ graph, grid, required }: Roads): Ranks {
  const [rows, columns] = [0, 1].map(() => new Int32Array(2 * graph.vertexCount).fill(-1));
  let lead = 0;
  for (let u = 0; grid && u < graph.vertexCount; u++) {
    for (let arc = graph.offsets[u]; required[u] && arc < graph.offsets[u + 1]; arc++) {
      const v = graph.neighbors[arc];
      if (!required[v]) continue;
      const shift = grid.cellOf[v] - grid.cellOf[u];
      const isInRow = Math.abs(shift) !== grid.width;
      (isInRow ? rows : columns)[2 * u + Number(shift > 0)] = v;
      lead += isInRow ? 1 : -1;
    }
  }
  return lead >= 0 ? rows : columns;
}

/** An end of the rank that holds v. */
export function rankEndOf(ranks: Ranks, v: number, direction: number): number {
  let end = v;
  while (ranks[2 * end + direction] >= 0) end = ranks[2 * end + direction];
  return end;
}

/** Drives every rank, from `first`. */
export function* rankRoute(roads: Roads, router: Router, ranks: Ranks, first: number): Sliced<IntList> {
  const undriven = roads.required.slice();
  const route = new IntList(undriven.length);
  const exitOf = (v: number): number => {
    if (!undriven[v] || (ranks[2 * v] >= 0 && ranks[2 * v + 1] >= 0)) return -1;
    const next = Math.max(ranks[2 * v], ranks[2 * v + 1]);
    return next < 0 ? END_SIDE : sideOf(roads, v, next);
  };
  route.push(first);
  for (let left = sumOf(undriven); left > 0 && (yield* router.driveOn(route, exitOf)); ) {
    const entry = route.pop();
    const direction = ranks[2 * entry] >= 0 ? 0 : 1;
    for (let v = entry; v >= 0; v = ranks[2 * v + direction]) {
      route.push(v);
      undriven[v] = 0;
      left--;
    }
  }
  return route;
}
