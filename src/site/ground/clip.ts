// Unions and intersections of polygons, each given as its outline and then its holes.
import { type Geom, intersection, union } from "polyclip-ts";
import { distanceBetween, distanceToSegment, type Point } from "../../graph/segments.ts";
import type { Rings } from "../../network/network.ts";
import { type Ring, signedArea } from "./polygons.ts";

/** The pieces that result, the largest first. */
export function clip(operation: "union" | "intersection", [first, ...others]: readonly Rings[]): Rings[] {
  const pieces = { union, intersection }[operation](first as Geom, ...(others as Geom[]));
  return pieces.map((rings) => rings.map((ring) => ring.slice(1))).sort((a, b) => areaOf(b) - areaOf(a));
}

export function areaOf(rings: Rings): number {
  return rings.reduce((sum, ring, i) => sum + (i > 0 ? -1 : 1) * Math.abs(signedArea(ring)), 0);
}

/** The rectangle that reaches `aside` to each side of a stretch, and `beyond` past its ends. */
export function strip(from: Point, to: Point, aside: number, beyond: number = aside): Rings {
  const length = distanceBetween(from, to);
  const [x, y] = length > 0 ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
  const corner = (end: Point, along: number, left: number): Point => [
    end[0] + along * x - left * y,
    end[1] + along * y + left * x,
  ];
  return [
    [
      corner(from, -beyond, aside),
      corner(from, -beyond, -aside),
      corner(to, beyond, -aside),
      corner(to, beyond, aside),
    ],
  ];
}

/** Douglas and Peucker: some of the corners, whose ring passes within `tolerance` of all the others. */
export function simplified(ring: Ring, tolerance: number): Ring {
  const kept: Point[] = [];
  const spans = [[0, ring.length]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [from, to] = span;
    let [worst, most] = [-1, tolerance];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToSegment(ring[i], ring[from], ring[to % ring.length]);
      if (distance > most) [worst, most] = [i, distance];
    }
    if (worst < 0) kept.push(ring[from]);
    else spans.push([worst, to], [from, worst]);
  }
  return kept.length > 2 ? kept : ring;
}
