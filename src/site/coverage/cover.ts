import type { Point } from "../ground/frame.ts";

/** Counts the passes over samples of the ground, for a tool or a sensor. */
export interface Cover {
  /** How many samples are to be covered, and how many of those are. */
  readonly total: number;
  readonly covered: number;
  /** The square metres that one sample stands for. */
  readonly sampleArea: number;
  /** Adds a pass along a straight move, or with -1 takes that same pass away. */
  paint(from: Point, to: Point, by: 1 | -1): void;
  /** Whether the ground at a point is to be covered, and is not. */
  isMissed(point: Point): boolean;
}

export function paintRoute(cover: Cover, route: readonly Point[], by: 1 | -1 = 1): void {
  for (let i = Math.min(1, route.length - 1); i < route.length; i++)
    cover.paint(route[i - 1] ?? route[i], route[i], by);
}

export function shareOf({ covered, total }: Cover): number {
  return total > 0 ? covered / total : 1;
}
