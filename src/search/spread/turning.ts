import { IntList, sumOf } from "../../base/int-list.ts";
import { edgeLengths } from "../../dispatch/geometry.ts";
import { edgeCount } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";

/** A slower turn is still priced in full, but planned as this many steps. */
const MOST_STEPS = 3;

/** What a quarter turn costs the search. */
export class Turning {
  /** The whole steps that an agent waits for it. */
  readonly steps: number;
  /** Its time, in moves. */
  readonly time: number;
  /** A further cost in moves, whatever the agent's price. */
  cost = 0;
  /** Whether the vertices have places, without which there are no turns. */
  readonly isKnown: boolean;
  /** On average, in the units of the points. */
  readonly edgeLength: number;
  private readonly points: Float64Array;

  constructor(problem: Problem) {
    const { driving, points = gridPoints(problem) } = problem;
    this.points = points;
    this.isKnown = points.length > 0;
    this.edgeLength = (this.isKnown && sumOf(edgeLengths(problem.graph, points)) / edgeCount(problem.graph)) || 1;
    this.time = driving ? (driving.turnTime * driving.speed) / this.edgeLength : 0;
    this.steps = Math.min(MOST_STEPS, Math.round(this.time));
  }

  get matters(): boolean {
    return this.time > 0 || this.cost > 0;
  }

  /** The turn at b on the way from a to c, to the nearest quarter; 0 if a or c is -1. */
  quarters(a: number, b: number, c: number): number {
    if (a < 0 || c < 0) return 0;
    const { points } = this;
    const inX = points[2 * b] - points[2 * a];
    const inY = points[2 * b + 1] - points[2 * a + 1];
    const outX = points[2 * c] - points[2 * b];
    const outY = points[2 * c + 1] - points[2 * b + 1];
    const along = inX * outX + inY * outY;
    const across = Math.abs(inX * outY - inY * outX);
    return along >= across ? 0 : -along > across ? 2 : 1;
  }
}

/** Where a turn takes steps, repeats each configuration until every agent has had the time to turn on it. */
export function withTurns(problem: Problem, tracks: Walk): Walk {
  const turning = problem.driving && new Turning(problem);
  if (!turning?.steps) return tracks;
  const { agents } = problem;
  const slowed = new IntList(tracks.length);
  const cameFrom = new Int32Array(agents).fill(-1);
  const arrivedAt = new Int32Array(agents);
  for (let row = 0, step = 0; row < tracks.length; row += agents) {
    const moves = (i: number): boolean => row + agents < tracks.length && tracks[row + agents + i] !== tracks[row + i];
    let leaving = step;
    for (let i = 0; i < agents; i++) {
      if (!moves(i)) continue;
      leaving = Math.max(
        leaving,
        arrivedAt[i] + turning.steps * turning.quarters(cameFrom[i], tracks[row + i], tracks[row + agents + i]),
      );
      cameFrom[i] = tracks[row + i];
    }
    for (; step <= leaving; step++) slowed.append(tracks, row, row + agents);
    for (let i = 0; i < agents; i++) if (moves(i)) arrivedAt[i] = step;
  }
  return slowed.view();
}

export function gridPoints({ grid }: Problem): Float64Array {
  if (!grid) return new Float64Array(0);
  const { cellOf, width } = grid;
  return new Float64Array(2 * cellOf.length).map((_, i) =>
    i & 1 ? Math.floor(cellOf[i >> 1] / width) : cellOf[i >> 1] % width,
  );
}
