import { BreadthFirst } from "../graph/breadth-first.ts";
import { Sight } from "../model/contact/sight.ts";
import type { Problem } from "../model/problem.ts";
import type { Bodies } from "./clashes.ts";
import { lengthOf } from "./geometry.ts";
import { HopDistance } from "./hop-distance.ts";

/**
 * The radios of a plan: the robots, then the base if there is one. Ranges are in edges under `path` contact, and in
 * the units of the problem's points otherwise.
 */
export interface Radios {
  readonly count: number;
  /** The most that one move changes a distance. */
  readonly stride: number;
  /** The plan's range and two more moves, which always suffices. */
  readonly sureRange: number;
  /** No two radios are ever further apart. Infinity if walls can part them at any range. */
  widest(): number;
  /**
   * The distance from radio i's place of step s to radio j's of step t. Up to `limit` it may be overstated, but not
   * past `limit`; beyond, it may be understated, but stays beyond.
   */
  distance(i: number, s: number, j: number, t: number, limit: number): number;
  /** Present under `sight` contact. */
  readonly inSight?: (i: number, s: number, j: number, t: number) => boolean;
}

export function radiosOf(problem: Problem, tracks: Int32Array, bodies?: Bodies): Radios {
  return problem.contact.kind === "path" ? alongPaths(problem, tracks) : inStraightLines(problem, tracks, bodies);
}

function alongPaths({ graph, grid, agents, base, range }: Problem, tracks: Int32Array): Radios {
  const count = agents + (base ? 1 : 0);
  const hops = new HopDistance(graph, grid);
  const vertexOf = (i: number, step: number): number => (i < agents ? tracks[step * agents + i] : (base?.vertex ?? 0));
  // For each pair, the two steps and the distance last measured. A step changes it by 1 at most, which spares most searches.
  const measured = new Int32Array(3 * count * count).fill(graph.vertexCount + range);
  const distance = (i: number, s: number, j: number, t: number, limit: number): number => {
    if (i > j) return distance(j, t, i, s, limit);
    const at = 3 * (i * count + j);
    const most = measured[at + 2] + Math.abs(s - measured[at]) + Math.abs(t - measured[at + 1]);
    if (most <= limit) return most;
    const edges = hops.between(vertexOf(i, s), vertexOf(j, t), limit);
    if (edges > limit) return edges;
    measured[at] = s;
    measured[at + 1] = t;
    measured[at + 2] = edges;
    return edges;
  };
  const widest = (): number => {
    const search = new BreadthFirst(graph);
    const last = search.run(tracks[0]) - 1;
    return Math.min(last, 2 * search.distance[search.order[last]]);
  };
  return { count, stride: 1, sureRange: range + 2, widest, distance };
}

function inStraightLines(problem: Problem, tracks: Int32Array, bodies?: Bodies): Radios {
  const linkLength = bodies?.linkLength;
  const { agents, base, contact, points: vertexPoints = new Float64Array(0) } = problem;
  // The base's point follows those of the vertices.
  const points = new Float64Array(vertexPoints.length + 2);
  points.set(vertexPoints);
  if (base?.point) points.set(base.point, vertexPoints.length);
  const placeOf = (i: number, step: number): number => (i < agents ? tracks[step * agents + i] : points.length / 2 - 1);

  let stride = bodies?.stride ?? 0;
  let farthest = base ? lengthOf(points, tracks[0], placeOf(agents, 0)) : 0;
  for (let at = 0; at < tracks.length; at++) {
    if (at >= agents) stride = Math.max(stride, lengthOf(points, tracks[at - agents], tracks[at]));
    farthest = Math.max(farthest, lengthOf(points, tracks[0], tracks[at]));
  }
  const sight = contact.kind === "sight" ? new Sight(contact.walls) : undefined;
  const sureRange = ("reach" in contact ? contact.reach : 0) + 2 * stride;
  return {
    count: agents + (base ? 1 : 0),
    stride,
    sureRange,
    widest: () => (sight || linkLength ? Infinity : 2 * farthest),
    distance(i, s, j, t, limit) {
      const [a, b] = [placeOf(i, s), placeOf(j, t)];
      if (!linkLength) return lengthOf(points, a, b);
      const length = linkLength([points[2 * a], points[2 * a + 1]], [points[2 * b], points[2 * b + 1]], limit);
      // Of a way beyond the limit nothing more is known, so a higher limit is tried a move at a time.
      return length <= limit || limit >= sureRange ? length : Math.min(limit + stride, sureRange);
    },
    inSight:
      sight &&
      ((i, s, j, t) => {
        const a = 2 * placeOf(i, s);
        const b = 2 * placeOf(j, t);
        return sight.isClear(points[a], points[a + 1], points[b], points[b + 1]);
      }),
  };
}
