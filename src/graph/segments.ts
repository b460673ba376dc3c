export type Point = readonly [x: number, y: number];

export function distanceBetween(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** The point that lies this share of the way from `a` to `b`. */
export function between(a: Point, b: Point, share: number): Point {
  return [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const x = point[0] - a[0];
  const y = point[1] - a[1];
  const t = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((x - t * dx) ** 2 + (y - t * dy) ** 2);
}

const isLeftOf = (a: Point, b: Point, p: Point): boolean =>
  (b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0]);

export function doCross(a: Point, b: Point, c: Point, d: Point): boolean {
  return isLeftOf(a, b, c) !== isLeftOf(a, b, d) && isLeftOf(c, d, a) !== isLeftOf(c, d, b);
}

export function distanceBetweenSegments(a: Point, b: Point, c: Point, d: Point): number {
  if (doCross(a, b, c, d)) return 0;
  const fromFirst = Math.min(distanceToSegment(a, c, d), distanceToSegment(b, c, d));
  return Math.min(fromFirst, distanceToSegment(c, a, b), distanceToSegment(d, a, b));
}

/**
 * The least and greatest x, between two heights, of the ground that a disc sweeps from `a` to `b`. Where it sweeps none,
 * the first exceeds the second. That ground is convex, and its outline lies on the two discs and the two flanks.
 */
export function sweptSpan(a: Point, b: Point, radius: number, low: number, high: number): [from: number, to: number] {
  let from = Infinity;
  let to = -Infinity;
  for (let end = 0; end < 2; end++) {
    const x = end ? b[0] : a[0];
    const y = end ? b[1] : a[1];
    const gap = Math.max(low - y, y - high, 0);
    if (gap > radius) continue;
    const halfChord = Math.sqrt(radius * radius - gap * gap);
    from = Math.min(from, x - halfChord);
    to = Math.max(to, x + halfChord);
  }
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  if (dy === 0) return [from, to];
  const scale = radius / Math.sqrt(dx * dx + dy * dy);
  for (let flank = -scale, i = 0; i < 2; flank = scale, i++) {
    const x = a[0] - flank * dy;
    const y = a[1] + flank * dx;
    const enters = Math.max(0, ((dy > 0 ? low : high) - y) / dy);
    const leaves = Math.min(1, ((dy > 0 ? high : low) - y) / dy);
    if (enters > leaves) continue;
    from = Math.min(from, x + enters * dx, x + leaves * dx);
    to = Math.max(to, x + enters * dx, x + leaves * dx);
  }
  return [from, to];
}

/** The least and greatest x and y of `x0, y0, x1, y1, ...`. */
export function extentOf(points: ArrayLike<number>): [left: number, top: number, right: number, bottom: number] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    top = Math.min(top, points[i + 1]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return [left, top, right, bottom];
}
