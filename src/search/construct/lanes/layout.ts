import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import type { Graph } from "../../../graph/graph.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Grid } from "../../../network/network.ts";
import type { Order } from "../../follow/order.ts";
import { coverWithLanes, type LaneParams } from "./cover.ts";
import { Passes } from "./passes.ts";
import { orderOfPasses, type Spacing } from "./timing.ts";

/** How a graph is cut into lanes and stops. */
export interface Layout extends Spacing {
  /** Without lanes or a grid, there are only stops. */
  readonly params?: LaneParams;
}

/** The work that the tour may take, for each vertex: more for small graphs, where it is soon done. */
const TOUR_WORK_PER_VERTEX = 0.7;
const MOST_EXTRA_TOUR_WORK = 60_000;
const EXTRA_TOUR_WORK_PER_VERTEX = 4;
const WIDTH_PER_SPAN = 1.25;

/** Some vertex must be required. */
export function* orderOfLayout(problem: Problem, { params, ...spacing }: Layout, random: Random): Sliced<Order> {
  const { grid, graph } = problem;
  const lanes = grid && params ? yield* coverWithLanes(problem, grid, params) : new Passes();
  const extraWork = Math.min(MOST_EXTRA_TOUR_WORK, EXTRA_TOUR_WORK_PER_VERTEX * graph.vertexCount);
  return yield* orderOfPasses(problem, lanes, spacing, TOUR_WORK_PER_VERTEX * graph.vertexCount + extraWork, random);
}

/** The widest lanes that make sense; 0 where there can be none. */
export function widestLane({ graph, grid, model, agents }: Problem): number {
  return grid && model === "graph" ? Math.min(agents, Math.ceil(WIDTH_PER_SPAN * spanOf(graph, grid))) : 0;
}

/** How many constants a layout has. */
export const SHAPE_LENGTH = 8;

/**
 * Lanes `width` wide, or only stops if that is 0. No one layout suits every map, so `shape` places each constant in the
 * range that does well, from 0 to 1. By default it is the middle.
 */
export function layoutFor({ agents, grid, range }: Problem, width: number, shape: readonly number[] = []): Layout {
  let next = 0;
  const draw = (low: number, high: number): number => low + (high - low) * (shape[next++] ?? 0.5);
  if (width === 0)
    return { reach: Math.round(agents * draw(0.6, 1.2)), capacity: grid ? undefined : agents ** 1.25 * draw(2.5, 7) };
  return { params: drawParams(width, range, draw), reach: Math.round(Math.sqrt(agents * width) * draw(0.2, 0.7)) };
}

function drawParams(width: number, range: number, draw: (low: number, high: number) => number): LaneParams {
  return {
    width,
    bridgedSize: Math.round(width * draw(0.1, 0.5)),
    setUp: width * draw(0.4, 1.4),
    // A team with range to spare need not keep in line.
    swerve: draw(0.2, 1) / Math.min(range, 3),
    tidiness: draw(0.2, 0.45),
    upright: draw(0.85, 1.15),
    leastYield: Math.sqrt(width) * draw(0.3, 0.8),
    runOn: draw(0.3, 0.8),
  };
}

/** How far a map is free from wall to wall, as seen from the average cell, in its narrower direction. */
export function spanOf(graph: Graph, { width, cellOf }: Grid): number {
  const { vertexCount, offsets, neighbors } = graph;
  const neighborAt = (v: number, shift: number): number => {
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++)
      if (cellOf[neighbors[arc]] === cellOf[v] + shift) return neighbors[arc];
    return -1;
  };
  const meanRun = (shift: number): number => {
    let total = 0;
    for (let first = 0; first < vertexCount; first++) {
      if (neighborAt(first, -shift) >= 0) continue;
      let length = 0;
      for (let v = first; v >= 0; v = neighborAt(v, shift)) length++;
      total += length * length;
    }
    return total / vertexCount;
  };
  return Math.round(Math.min(meanRun(1), meanRun(width)));
}
