import { lengthOf } from "../../dispatch/geometry.ts";
import type { TimedProblem } from "../../dispatch/timetable.ts";
import { degree, type Graph } from "../../graph/graph.ts";

export const MICROSECONDS = 1e6;
/** In millidegrees. */
const QUARTER = 90_000;
const MOST_PAIRS = 30_000_000;

/** A visit is a pair of arcs at a vertex. On a dense graph, or at a huge hub, there are too many to go through. */
export function canPriceVisits(graph: Graph): boolean {
  let pairs = 0;
  for (let v = 0; v < graph.vertexCount; v++) pairs += degree(graph, v) ** 2;
  return pairs <= MOST_PAIRS;
}

/** The driving rule in whole numbers, none of which overstates a time. Arrays follow `graph.neighbors`. */
export interface DrivingTables {
  /** The microseconds of the move along each arc. */
  readonly moveTimes: Float64Array;
  /** Millidegrees from 0 to 359,999. An arc's and its reverse's differ by 180,000. */
  readonly headings: Int32Array;
  /** The most that rounding adds to the angle between two headings. */
  readonly headingError: number;
  /** Microseconds. 0 if an edge has no length, and so no heading. */
  readonly quarterTurn: number;
}

export function drivingTablesOf({ graph, points, driving }: TimedProblem): DrivingTables {
  const { vertexCount, offsets, neighbors } = graph;
  const moveTimes = new Float64Array(neighbors.length);
  const headings = new Int32Array(neighbors.length);
  let headingError = 0;
  let quarterTurn = Math.floor(driving.turnTime * MICROSECONDS);
  for (let u = 0; u < vertexCount; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const low = Math.min(u, neighbors[arc]);
      const high = Math.max(u, neighbors[arc]);
      const length = lengthOf(points, low, high);
      const radians = Math.atan2(points[2 * high + 1] - points[2 * low + 1], points[2 * high] - points[2 * low]);
      const heading = (radians / (Math.PI / 2)) * QUARTER;
      moveTimes[arc] = Math.floor((length / driving.speed) * MICROSECONDS);
      headings[arc] = (Math.round(heading) + (u === low ? 4 : 6) * QUARTER) % (4 * QUARTER);
      if (Math.abs(heading - Math.round(heading)) > 1e-6) headingError = 1;
      if (length === 0) quarterTurn = 0;
    }
  }
  return { moveTimes, headings, headingError, quarterTurn };
}

/** The microseconds of the turn in a visit that comes in against one arc of a vertex, and leaves along another. */
export function turnTimeOf({ headings, headingError, quarterTurn }: DrivingTables, a: number, b: number): number {
  const angle = Math.abs(2 * QUARTER - Math.abs(headings[a] - headings[b]));
  return Math.floor((quarterTurn * Math.max(0, angle - headingError)) / QUARTER);
}
