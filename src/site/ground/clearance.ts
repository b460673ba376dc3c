import { distanceBetweenSegments, distanceToSegment, type Point } from "../../graph/segments.ts";
import type { MapSettings, Rings } from "../../network/network.ts";
import { boundsOf, toImage } from "./frame.ts";
import { Obstacles } from "./obstacles.ts";
import type { Raster } from "./occupancy-map.ts";
import { forbiddenGround, isInside, sidesOf } from "./rings.ts";

const SIDES_A_BOX = 16;
/** In metres. Places are rounded to a micrometre. */
const ROUNDING = 1e-5;

/** A run of a ring's sides, so that most moves pass it with one test of its box. */
interface Stretch {
  readonly box: readonly number[];
  readonly sides: readonly (readonly [Point, Point])[];
}

/** Exact tests of a robot's disc against a site's pixels, keep-outs and boundary. Points are in the world's frame. */
export class Clearance {
  readonly obstacles: Obstacles;
  private readonly forbidden: readonly Rings[] = forbiddenGround(this.settings);
  private readonly stretches: Stretch[] = [];

  constructor(
    map: Raster,
    readonly settings: MapSettings,
    readonly radius: number = settings.robotRadius,
  ) {
    this.obstacles = new Obstacles(map);
    for (const ring of this.forbidden.flat()) {
      const all = [...sidesOf([ring])];
      for (let first = 0; first < all.length; first += SIDES_A_BOX) {
        const sides = all.slice(first, first + SIDES_A_BOX);
        this.stretches.push({ box: boundsOf(sides.flat()), sides });
      }
    }
  }

  fits(point: Point): boolean {
    if (this.isOnWay(point, point)) return true;
    return this.isClear(point, point) && !this.forbidden.some((rings) => isInside(rings, point));
  }

  /** Whether a robot that fits at `from` can drive straight to `to`. */
  isClear(from: Point, to: Point): boolean {
    return (this.clearsPixels(from, to) && this.clearsRings(from, to)) || this.isOnWay(from, to);
  }

  /** Of a way that a robot can drive, the corners that are left once it is pulled straight. */
  pulledStraight(way: readonly Point[]): Point[] {
    const corners = [way[0]];
    for (let at = 0; at < way.length - 1; corners.push(way[at])) {
      const from = at;
      at = way.findLastIndex((point, i) => i === from + 1 || this.isClear(way[from], point));
    }
    return corners;
  }

  private clearsPixels(from: Point, to: Point): boolean {
    const { obstacles, settings } = this;
    if (settings.field) return true;
    const scale = 1 / settings.resolution;
    const a = toImage(settings, from[0], from[1]);
    const b = toImage(settings, to[0], to[1]);
    const radius = this.radius * scale;
    return (
      obstacles.isDiscClear(b[0] * scale, b[1] * scale, radius) &&
      obstacles.isSweepClear(a[0] * scale, a[1] * scale, b[0] * scale, b[1] * scale, radius)
    );
  }

  private clearsRings(from: Point, to: Point): boolean {
    const reach = Math.max(this.radius - 1e-9, 1e-9);
    const left = Math.min(from[0], to[0]) - reach;
    const right = Math.max(from[0], to[0]) + reach;
    const bottom = Math.min(from[1], to[1]) - reach;
    const top = Math.max(from[1], to[1]) + reach;
    for (const { box, sides } of this.stretches) {
      if (box[0] > right || box[2] < left || box[1] > top || box[3] < bottom) continue;
      for (const [a, b] of sides) {
        const isAside = (a[0] < left && b[0] < left) || (a[0] > right && b[0] > right);
        if (isAside || (a[1] < bottom && b[1] < bottom) || (a[1] > top && b[1] > top)) continue;
        if (distanceBetweenSegments(from, to, a, b) < reach) return false;
      }
    }
    return true;
  }

  /** The straight way from a pad into its field is the one place where a vehicle may be outside. */
  private isOnWay(from: Point, to: Point): boolean {
    const { launch = [], entries } = this.settings.field ?? {};
    const isOn = (point: Point, i: number): boolean =>
      distanceToSegment(point, launch[i], entries?.[i] as Point) < ROUNDING;
    return entries?.some((_, i) => isOn(from, i) && isOn(to, i)) ?? false;
  }
}
