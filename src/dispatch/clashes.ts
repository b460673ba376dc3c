import { distanceBetweenSegments, type Point } from "../graph/segments.ts";

/** What a dispatcher must know of robots that drive between any points of a site. */
export interface Bodies {
  /** Between centres. Two moves clash if they come nearer, and those of one step never do. */
  readonly separation: number;
  /** The longest move of the whole plan, of which a dispatcher may have only a sortie. */
  readonly stride: number;
  /** The range that two places need, or Infinity beyond `limit`. Without it, their distance. */
  readonly linkLength?: (a: Point, b: Point, limit: number) => number;
}

/** For each move, at its position `t * k + i`, each other robot's last earlier move that clashes with it. */
export function clashesOf(
  points: Float64Array,
  tracks: Int32Array,
  agents: number,
  { separation }: Bodies,
): Map<number, number[]> {
  const clashes = new Map<number, number[]>();
  const pointOf = (at: number): Point => [points[2 * tracks[at]], points[2 * tracks[at] + 1]];
  let side = separation;
  for (let at = agents; at < tracks.length; at++) {
    for (const axis of [0, 1])
      side = Math.max(side, separation + Math.abs(pointOf(at)[axis] - pointOf(at - agents)[axis]));
  }
  // Two moves that clash have their middles in the same square of this side, or in neighbouring ones.
  const squares = new Map<string, number[]>();
  for (let at = agents; at < tracks.length && agents > 1; at++) {
    if (tracks[at] === tracks[at - agents]) continue;
    const [from, to] = [pointOf(at - agents), pointOf(at)];
    const [column, row] = [0, 1].map((axis) => Math.floor((from[axis] + to[axis]) / 2 / side));
    const last = new Map<number, number>();
    for (let i = 0; i < 9; i++) {
      for (const other of squares.get(`${column + (i % 3) - 1},${row + Math.floor(i / 3) - 1}`)?.toReversed() ?? []) {
        if ((at - other) % agents === 0 || other < (last.get(other % agents) ?? 0)) continue;
        if (distanceBetweenSegments(from, to, pointOf(other - agents), pointOf(other)) < separation - 1e-9)
          last.set(other % agents, other);
      }
    }
    if (last.size > 0) clashes.set(at, [...last.values()]);
    if (!squares.get(`${column},${row}`)?.push(at)) squares.set(`${column},${row}`, [at]);
  }
  return clashes;
}
