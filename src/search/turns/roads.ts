import { lengthOf } from "../../dispatch/geometry.ts";
import { findArc, type Graph, reverseArcs } from "../../graph/graph.ts";
import type { Grid } from "../../network/network.ts";

/** A mean move and a quarter turn cost this much together. Whole costs keep the search's arguments unboxed. */
const COST_SCALE = 2048;
const DEAREST_MOVE = 30_000;
/** In a side: there is no heading, and so no turn. */
const NO_HEADING = 0x8000;
/** The side of a visit at which a route begins or ends. */
export const END_SIDE = NO_HEADING;

/** The ground that the turn search works on. */
export interface Ground {
  readonly graph: Graph;
  readonly points: Float64Array;
  readonly required: Uint8Array;
  readonly grid?: Grid;
}

/**
 * A graph with the costs of moves and turns. A visit to a vertex uses two *sides*, which are arcs that leave it. Each is
 * packed in one integer: half the move's cost in the high 16 bits, and its heading, measured in cost, in the low.
 */
export interface Roads extends Ground {
  readonly sides: Int32Array;
  /** For each arc, the one that goes back. */
  readonly reverse: Int32Array;
  readonly halfTurn: number;
  readonly meanMove: number;
  /** A side that is not yet chosen, at the least that any can cost. */
  readonly looseSide: number;
  /** The most that one move changes x and y together. */
  readonly stride: number;
}

/** A quarter turn costs as much as driving `turnLength`. Without that, every move costs 1 and a turn a half. */
export function roadsOf({ graph, points, required, grid }: Ground, turnLength?: number): Roads {
  const { vertexCount, offsets, neighbors } = graph;
  const costOf = (u: number, v: number): number => (turnLength === undefined ? 1 : lengthOf(points, u, v));
  const reverse = reverseArcs(graph);
  let [total, least, most, stride] = [0, Infinity, 0, 0];
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = neighbors[arc];
      const cost = costOf(u, v);

      total += cost;
      least = Math.min(least, cost);
      most = Math.max(most, cost);
      stride = Math.max(
        stride,
        Math.abs(points[2 * v] - points[2 * u]) + Math.abs(points[2 * v + 1] - points[2 * u + 1]),
      );
    }
  }
  const mean = total / neighbors.length;
  const scale = Math.min(COST_SCALE / (mean + (turnLength ?? 0.5)), DEAREST_MOVE / most);
  const quarter = Math.round(scale * (turnLength ?? 0.5));
  const halfOf = (cost: number): number => Math.max(1, Math.round((scale * cost) / 2) || 0) << 16;

  const sides = new Int32Array(neighbors.length);
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = neighbors[arc];
      const x = points[2 * v] - points[2 * u];
      const y = points[2 * v + 1] - points[2 * u + 1];
      const heading = Math.round(quarter * (2 + Math.atan2(y, x) / (Math.PI / 2)));
      sides[arc] = halfOf(costOf(u, v)) | (x === 0 && y === 0 ? NO_HEADING : heading);
    }
  }
  const costs = { halfTurn: (2 * quarter) | 0, meanMove: halfOf(mean) >> 15, looseSide: halfOf(least) | NO_HEADING };
  return { graph, points, required, grid, sides, reverse, stride, ...costs };
}

/** The cost of a visit with these sides: half of each move, and the turn. */
export function visitCost(a: number, b: number, halfTurn: number): number {
  const moves = (a >> 16) + (b >> 16);
  return (a | b) & NO_HEADING ? moves : moves + Math.abs(halfTurn - Math.abs((a & 0xffff) - (b & 0xffff)));
}

/** The side of v that faces its neighbour, or the end side if `neighbor` is negative. */
export function sideOf({ graph, sides }: Roads, v: number, neighbor: number): number {
  return neighbor < 0 ? END_SIDE : sides[findArc(graph, v, neighbor)];
}

/** The cost of the visit `route[at]`. Negative entries, and the array's own ends, part one route from the next. */
export function costAt(roads: Roads, route: Int32Array, at: number): number {
  const before = sideOf(roads, route[at], at > 0 ? route[at - 1] : -1);
  return visitCost(before, sideOf(roads, route[at], at + 1 < route.length ? route[at + 1] : -1), roads.halfTurn);
}

export function routeCost(roads: Roads, route: Int32Array): number {
  let cost = 0;
  for (let at = 0; at < route.length; at++) cost += costAt(roads, route, at);
  return cost;
}
