// Lengths and turns among `points`, which hold `x0, y0, x1, y1, ...`.

import { endsOfEdges, type Graph } from "../graph/graph.ts";
/** In quarter turns; less is the rounding of coordinates. */
export const LEAST_TURN = 1e-4;

export function lengthOf(points: Float64Array, from: number, to: number): number {
  const x = points[2 * to] - points[2 * from];
  const y = points[2 * to + 1] - points[2 * from + 1];
  return Math.sqrt(x * x + y * y);
}

/** The quarter turns, from 0 to 2, between the move from a to b and the move from c to d. 0 if either has no length. */
export function quartersBetween(points: Float64Array, a: number, b: number, c: number, d: number): number {
  const x = points[2 * b] - points[2 * a];
  const y = points[2 * b + 1] - points[2 * a + 1];
  const nextX = points[2 * d] - points[2 * c];
  const nextY = points[2 * d + 1] - points[2 * c + 1];
  const across = Math.abs(x * nextY - y * nextX);
  const along = x * nextX + y * nextY;
  if (across === 0) return along < 0 ? 2 : 0;
  return along === 0 ? 1 : Math.atan2(across, along) / (Math.PI / 2);
}

/** For each position `t * k + i`, the quarter turns that robot i makes before its move of step t. */
export function turnsOf(points: Float64Array, tracks: Int32Array, agents: number): Float64Array {
  const turns = new Float64Array(tracks.length);
  for (let robot = 0; robot < agents; robot++) {
    // A robot begins facing its first move, and keeps its heading over a wait.
    let last = -1;
    for (let at = agents + robot; at < tracks.length; at += agents) {
      if (lengthOf(points, tracks[at - agents], tracks[at]) === 0) continue;
      if (last >= 0) {
        turns[at] = quartersBetween(points, tracks[last - agents], tracks[last], tracks[at - agents], tracks[at]);
      }
      last = at;
    }
  }
  return turns;
}

export function edgeLengths(graph: Graph, points: Float64Array): Float64Array {
  const ends = endsOfEdges(graph);
  return new Float64Array(ends.length / 2).map((_, e) => lengthOf(points, ends[2 * e], ends[2 * e + 1]));
}
