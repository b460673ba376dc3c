// Measures clearance the slow way, with nothing from src: each blocked pixel becomes a quadrilateral in the world,
// and a move is measured against its four sides.

const cross = (o, a, b) => (a[0] - o[0]) * (b[1] - o[1]) - (a[1] - o[1]) * (b[0] - o[0]);

export function pointToSegment(p, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = dx === 0 && dy === 0 ? 0 : ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy);
  const t = Math.max(0, Math.min(1, along));
  return Math.hypot(p[0] - a[0] - t * dx, p[1] - a[1] - t * dy);
}

export function segmentToSegment(a, b, c, d) {
  const straddles = (p, q) => Math.min(p, q) < -1e-12 && Math.max(p, q) > 1e-12;
  if (straddles(cross(a, b, c), cross(a, b, d)) && straddles(cross(c, d, a), cross(c, d, b))) return 0;
  return Math.min(pointToSegment(a, c, d), pointToSegment(b, c, d), pointToSegment(c, a, b), pointToSegment(d, a, b));
}

const sidesOf = (corners) => corners.map((corner, i) => [corner, corners[(i + 1) % 4]]);
const holds = (sides, p) => sides.every(([a, b]) => cross(a, b, p) >= 0);

/**
 * Returns `clearance(from, to, limit)`: the distance in metres from a straight move to the nearest pixel that is not
 * free, or to the outside of the image; `limit` if that is less. `isFree(column, row)` counts rows from the top.
 * All round a mask is free.
 */
export function pixelJudge({ width, height, resolution, origin: [x0, y0, yaw] }, isFree, isMask = false) {
  const corner = (right, up) => {
    const [length, angle] = [resolution * Math.hypot(right, up), yaw + Math.atan2(up, right)];
    return [x0 + length * Math.cos(angle), y0 + length * Math.sin(angle)];
  };
  const rectangle = (x, y, w, h) => sidesOf([corner(x, y), corner(x + w, y), corner(x + w, y + h), corner(x, y + h)]);
  const outline = rectangle(0, 0, width, height);
  const blocked = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (!isFree(column, row)) blocked.push([...corner(column, height - 1 - row), column, height - 1 - row]);
    }
  }
  return (from, to, limit) => {
    if (!isMask && (!holds(outline, from) || !holds(outline, to))) return 0;
    const toSides = (sides) => Math.min(...sides.map(([a, b]) => segmentToSegment(from, to, a, b)));
    let least = isMask ? limit : Math.min(limit, toSides(outline));
    const near = Math.hypot(to[0] - from[0], to[1] - from[1]) + limit + 2 * resolution;
    for (const pixel of blocked) {
      if (Math.abs(pixel[0] - from[0]) > near || Math.abs(pixel[1] - from[1]) > near) continue;
      const sides = rectangle(pixel[2], pixel[3], 1, 1);
      least = Math.min(least, holds(sides, from) ? 0 : toSides(sides));
    }
    return least;
  };
}

/** By the angle that the ring makes round the point. */
export function isInRing(ring, [x, y]) {
  const turns = ring.map((a, i) => {
    const b = ring[(i + 1) % ring.length];
    return Math.atan2(cross([x, y], a, b), (a[0] - x) * (b[0] - x) + (a[1] - y) * (b[1] - y));
  });
  return Math.abs(turns.reduce((sum, turn) => sum + turn)) > Math.PI;
}

/** From a straight move to the nearest side of any ring. */
export function ringClearance(rings, from, to) {
  const toRing = (ring) => ring.map((a, i) => segmentToSegment(from, to, a, ring[(i + 1) % ring.length]));
  return Math.min(...rings.flatMap(toRing));
}
