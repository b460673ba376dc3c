// A rank is a straight run of required cells. A first route drives the fewest ranks, each followed by the nearest left.
import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { END_SIDE, type Roads, sideOf } from "./roads.ts";
import type { Router } from "./router.ts";

const CELLS_PER_UNIT = 60;
const CELLS_PER_SLICE = 30_000;

/** For each vertex v, the next in its rank in one direction at `2v`, and in the other at `2v + 1`; or -1. */
export type Ranks = Int32Array;

/** Off a grid, each vertex is a rank. If the fewest take more than `work` to find, all ranks lie one way. */
export function* ranksOf(roads: Roads, work: number): Sliced<Ranks> {
  const beside = besideOf(roads);
  const isInRow = (yield* minimumCut(roads, beside, work)) ?? betterOfRowsAndColumns(beside);
  const ranks = new Int32Array(beside.length / 2);
  for (let at = 0; at < ranks.length; at++) {
    const v = at >> 1;
    const next = beside[4 * v + (isInRow[v] ? 0 : 2) + (at & 1)];
    ranks[at] = next >= 0 && isInRow[next] === isInRow[v] ? next : -1;
  }
  return ranks;
}

/** The required neighbours of each required cell: left, right, up and down. Side `s ^ 1` is opposite side s. */
function besideOf({ graph, grid, required }: Roads): Int32Array {
  const beside = new Int32Array(4 * graph.vertexCount).fill(-1);
  for (let u = 0; grid && u < graph.vertexCount; u++) {
    for (let arc = graph.offsets[u]; required[u] && arc < graph.offsets[u + 1]; arc++) {
      const v = graph.neighbors[arc];
      const shift = grid.cellOf[v] - grid.cellOf[u];
      if (required[v]) beside[4 * u + (Math.abs(shift) === grid.width ? 2 : 0) + (shift > 0 ? 1 : 0)] = v;
    }
  }
  return beside;
}

function betterOfRowsAndColumns(beside: Int32Array): Uint8Array {
  let lead = 0;
  for (let side = 0; side < beside.length; side++) if (beside[side] >= 0) lead += side & 2 ? -1 : 1;
  return new Uint8Array(beside.length / 4).fill(lead >= 0 ? 1 : 0);
}

/**
 * 1 for the cells whose rank is a row. A rank ends at each wall ahead, and one ends wherever a row meets a column, so the
 * fewest ends are a minimum cut: a wall above or below pulls a cell towards rows, and one beside it towards columns.
 */
function* minimumCut({ required }: Roads, beside: Int32Array, work: number): Sliced<Uint8Array | undefined> {
  const cells = required.length;
  const capacity = new Int8Array(beside.length);
  const supply = new Int8Array(cells);
  for (let side = 0; side < beside.length; side++) {
    if (beside[side] >= 0) capacity[side] = 1;
    else supply[side >> 2] += side & 2 ? 1 : -1;
  }
  const isInRow = new Uint8Array(cells);
  const seenIn = new Int32Array(cells);
  const cameBy = new Int32Array(cells);
  const queue = new Int32Array(cells);
  for (let source = 0, search = 0, scanned = 0, left = work; source < cells; source++) {
    while (supply[source] > 0 && !isInRow[source]) {
      let [head, size] = [0, 1];
      queue[0] = source;
      seenIn[source] = ++search;
      for (; head < size && supply[queue[head]] >= 0; head++) {
        for (let side = 4 * queue[head], end = side + 4; side < end; side++) {
          const v = beside[side];
          if (capacity[side] === 0 || seenIn[v] === search || isInRow[v]) continue;
          seenIn[v] = search;
          cameBy[v] = side;
          queue[size++] = v;
        }
      }
      if (head === size) for (let i = 0; i < size; i++) isInRow[queue[i]] = 1;
      else {
        supply[source]--;
        supply[queue[head]]++;
        for (let v = queue[head]; v !== source; v = cameBy[v] >> 2) {
          capacity[cameBy[v]]--;
          capacity[4 * v + ((cameBy[v] & 3) ^ 1)]++;
        }
      }
      scanned += size;
      if (scanned < CELLS_PER_SLICE) continue;
      left -= scanned / CELLS_PER_UNIT;
      yield scanned / CELLS_PER_UNIT;
      scanned = 0;
      if (left < 0) return undefined;
    }
  }
  return isInRow;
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
  for (let left = undriven.reduce((sum, flag) => sum + flag, 0); left > 0 && (yield* router.driveOn(route, exitOf)); ) {
    const entry = route.items[--route.length];
    const direction = ranks[2 * entry] >= 0 ? 0 : 1;
    for (let v = entry; v >= 0; v = ranks[2 * v + direction]) {
      route.push(v);
      undriven[v] = 0;
      left--;
    }
  }
  return route;
}
