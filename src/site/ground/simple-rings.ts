import { orient2d } from "robust-predicates";
import { between, type Point } from "../../graph/segments.ts";
import type { Ring } from "./polygons.ts";

const isSame = (p: Point, q: Point): boolean => p[0] === q[0] && p[1] === q[1];
/** 1 if `r` lies left of the line from `p` to `q`, -1 if right, and 0 if exactly on it. */
const side = (p: Point, q: Point, r: Point): number => -Math.sign(orient2d(p[0], p[1], q[0], q[1], r[0], r[1]));

export function withoutRepeats(points: readonly Point[]): Point[] {
  return points.filter((point, i) => !isSame(point, points[(i + 1) % points.length]));
}

/** Whether `inner` lies in `outer`, for rings that may touch but do not cross. */
export function encloses(outer: Ring, inner: Ring): boolean {
  for (const point of inner) {
    const place = placeOf(point, outer);
    if (place !== "border") return place === "inside";
  }
  return true;
}

export function placeOf(point: Point, ring: Ring): "inside" | "border" | "outside" {
  let isInside = false;
  for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
    const b = ring[i];
    if (isSame(point, a) || liesWithin(point, a, b)) return "border";
    if (a[1] > point[1] !== b[1] > point[1] && side(a, b, point) > 0 === b[1] > a[1]) isInside = !isInside;
  }
  return isInside ? "inside" : "outside";
}

/** On the segment, and at neither end. */
function liesWithin(p: Point, a: Point, b: Point): boolean {
  return (p[0] - a[0]) * (p[0] - b[0]) + (p[1] - a[1]) * (p[1] - b[1]) < 0 && side(a, b, p) === 0;
}

/** A point at which the ring passes through itself. It may touch itself, as rings traced from pixels do. */
export function findCrossing(ring: Ring): Point | undefined {
  const at = (i: number): Point => ring[(i + ring.length) % ring.length];
  // Only sides that overlap along one axis are compared: the axis along which they overlap least.
  const travel = (axis: number): number => ring.reduce((sum, p, i) => sum + Math.abs(p[axis] - at(i + 1)[axis]), 0);
  const axis = travel(0) <= travel(1) ? 0 : 1;
  const lows = Float64Array.from(ring, (p, i) => Math.min(p[axis], at(i + 1)[axis]));
  const order = Int32Array.from(ring.keys()).sort((i, j) => lows[i] - lows[j]);

  /** Whether the ring, at its corner `j`, passes through its side `i` or that side's first corner. */
  const passesThrough = (i: number, j: number): boolean => {
    const corner = at(j);
    const isShared = isSame(corner, at(i));
    if (!isShared && !liesWithin(corner, at(i), at(i + 1))) return false;
    const [before, after] = [at(isShared ? i - 1 : i), at(i + 1)];
    const sideOf = (p: Point): number => {
      const sides = [side(before, corner, p), side(corner, after, p)];
      return side(before, corner, after) > 0 ? Math.min(...sides) : Math.max(...sides);
    };
    return sideOf(at(j - 1)) * sideOf(at(j + 1)) < 0;
  };

  for (const [rank, i] of order.entries()) {
    const [a, b] = [at(i), at(i + 1)];
    const high = Math.max(a[axis], b[axis]);
    for (let next = rank + 1; next < order.length && lows[order[next]] <= high; next++) {
      const j = order[next];
      const [c, d] = [at(j), at(j + 1)];
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) return intersection(a, b, c, d);
      if (passesThrough(i, j)) return c;
      if (passesThrough(j, i)) return a;
    }
  }
  return undefined;
}

function intersection(a: Point, b: Point, c: Point, d: Point): Point {
  const [fromA, fromB] = [a, b].map((p) => orient2d(c[0], c[1], d[0], d[1], p[0], p[1]));
  return between(a, b, fromA / (fromA - fromB));
}
