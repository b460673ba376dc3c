// Who hears whom on a site, between any points of it.
import { MinHeap } from "../../base/min-heap.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { Sight } from "../../model/contact/sight.ts";
import type { Walls } from "../../network/network.ts";

/** A way in eight directions is at most this much longer than the straight one. */
const ZIGZAG = 1.09;
/** In nodes: the side of the squares for which one measured way speaks. */
const SQUARE = 4;
const MOST_REMEMBERED = 500_000;

/** An upper bound on the shortest way between two points through free ground, by A* on a lattice of pixels. */
export class PathLength {
  private readonly walls: Walls;
  private readonly sight: Sight;
  /** In metres and in pixels. */
  private readonly pitch: number;
  private readonly stride: number;
  private readonly columns: number;
  private readonly lengths: Float32Array;
  private readonly stamps: Int32Array;
  private searches = 0;
  private readonly known = new Map<number, { from: Point; to: Point; length: number; limit: number }>();

  /** No gap that is `pitch` wide is missed. */
  constructor(walls: Walls, pitch: number) {
    const scale = Math.hypot(walls.toRaster[0], walls.toRaster[1]);
    this.walls = walls;
    this.sight = new Sight(walls);
    this.stride = Math.max(1, Math.floor(pitch * scale));
    this.pitch = this.stride / scale;
    this.columns = Math.ceil(walls.width / this.stride) + 1;
    this.lengths = new Float32Array(this.columns * (Math.ceil(walls.height / this.stride) + 1));
    this.stamps = new Int32Array(this.lengths.length);
  }

  /** Infinity if no way within `limit` is found. */
  between(from: Point, to: Point, limit: number): number {
    const straight = distanceBetween(from, to);
    if (straight > limit || this.sees(from, to)) return straight > limit ? Infinity : straight;
    if (from[0] > to[0] || (from[0] === to[0] && from[1] > to[1])) return this.between(to, from, limit);
    // A way that was measured nearby settles all but the close calls.
    const key = this.nodeAt(from, SQUARE) * this.lengths.length + this.nodeAt(to, SQUARE);
    const near = this.known.get(key);
    if (near && this.sees(from, near.from) && this.sees(to, near.to)) {
      const shift = distanceBetween(from, near.from) + distanceBetween(to, near.to);
      const error = shift === 0 ? 0 : ZIGZAG * shift + 3 * this.pitch;
      if (near.length + error <= limit) return near.length + shift;
      if (Math.min(near.length, near.limit) - error > limit) return Infinity;
    }
    const wider = limit + 4 * SQUARE * this.pitch;
    const length = this.search(from, to, wider);
    if (this.known.size > MOST_REMEMBERED) this.known.clear();
    this.known.set(key, { from, to, length, limit: wider });
    return length <= limit ? length : Infinity;
  }

  private search(from: Point, to: Point, limit: number): number {
    const { lengths, stamps, columns } = this;
    const search = ++this.searches;
    const open = new MinHeap();
    const reach = (node: number, behind: Point, before: number): void => {
      if (!(node >= 0 && node < lengths.length)) return;
      const point = this.pointOf(node);
      const length = Math.fround(before + distanceBetween(behind, point));
      const estimate = length + distanceBetween(point, to);
      if (estimate > limit || (stamps[node] === search && lengths[node] <= length) || !this.sees(behind, point)) return;
      stamps[node] = search;
      lengths[node] = length;
      open.push(node, estimate);
    };
    const around = [0, 1, -1].flatMap((row) => [0, 1, -1].map((column) => row * columns + column));
    for (const offset of around) reach(this.nodeAt(from, 1) + offset, from, 0);
    while (open.size > 0) {
      const estimate = open.leastKey;
      const node = open.pop();
      const point = this.pointOf(node);
      if (lengths[node] + distanceBetween(point, to) < estimate) continue;
      if (this.sees(point, to)) return estimate + 1e-4;
      for (const offset of around) reach(node + offset, point, lengths[node]);
    }
    return Infinity;
  }

  private sees(a: Point, b: Point): boolean {
    return this.sight.isClear(a[0], a[1], b[0], b[1]);
  }

  private nodeAt([x, y]: Point, side: number): number {
    const m = this.walls.toRaster;
    const at = (pixel: number): number => Math.round((pixel - 0.5) / this.stride / side);
    return at(m[3] * x + m[4] * y + m[5]) * this.columns + at(m[0] * x + m[1] * y + m[2]);
  }

  private pointOf(node: number): Point {
    const m = this.walls.toRaster;
    const x = (node % this.columns) * this.stride + 0.5 - m[2];
    const y = Math.floor(node / this.columns) * this.stride + 0.5 - m[5];
    const determinant = m[0] * m[4] - m[1] * m[3];
    return [(m[4] * x - m[1] * y) / determinant, (m[0] * y - m[3] * x) / determinant];
  }
}

export interface RadioRules {
  readonly contact: "path" | "straight" | "sight";
  /** Infinity for no limit. */
  readonly range: number;
  readonly base?: Point;
  /** The longest move of any robot. */
  readonly stride: number;
}

/** How a team's contact holds through a step: not at all, but for a wall that may hide a robot on the way, or throughout. */
export const LOST = 0;
export const BLIND = 1;
export const KEPT = 2;

export class Radio {
  readonly rules: RadioRules;
  private readonly sight?: Sight;
  private readonly path?: PathLength;

  /** `gap` is the width of the narrowest opening that a robot passes. */
  constructor(walls: Walls, gap: number, rules: RadioRules) {
    this.rules = rules;
    if (rules.contact === "sight") this.sight = new Sight(walls);
    if (rules.contact === "path" && walls.blocked.includes(1)) this.path = new PathLength(walls, gap / 2);
  }

  /** Whether a team of this size can lose contact at all. */
  binds(robots: number): boolean {
    return (robots > 1 || this.rules.base !== undefined) && (this.rules.range < Infinity || this.sight !== undefined);
  }

  /**
   * The range that two radios need while each is within half a move of these places, or Infinity beyond `limit`. A straight
   * distance is greatest at the ends of moves. A way round walls is not, so it gets those two half moves added.
   */
  length(a: Point, b: Point, limit: number): number {
    if (!this.path) return distanceBetween(a, b);
    return this.path.between(a, b, limit - this.rules.stride) + this.rules.stride;
  }

  /** Judges a step in which each robot may be anywhere on its move. */
  judge(from: readonly Point[], to: readonly Point[], range: number = this.rules.range): number {
    const { sight } = this;
    const sees = (a: Point, b: Point): boolean => !sight || sight.isClear(a[0], a[1], b[0], b[1]);
    const hears = (a: Point, b: Point): boolean => this.length(a, b, range) <= range * (1 + 1e-9);
    const holds = (test: typeof sees) => (a0: Point, a1: Point, b0: Point, b1: Point) =>
      test(a1, b1) && (a0 === a1 || test(a0, b1)) && (b0 === b1 || (test(a1, b0) && (a0 === a1 || test(a0, b0))));
    const isInRange = holds(hears);
    if (
      this.cutOff(
        from,
        to,
        holds((a, b) => hears(a, b) && sees(a, b)),
      ) < 0
    )
      return KEPT;
    const isBlind =
      sight &&
      this.cutOff(from, to, (a0, a1, b0, b1) => isInRange(a0, a1, b0, b1) && sees(a0, b0)) < 0 &&
      this.cutOff(to, to, (a, _, b) => hears(a, b) && sees(a, b)) < 0;
    return isBlind ? BLIND : LOST;
  }

  /** A robot that such links do not join to the base, or else to robot 0; -1 if there is none. */
  private cutOff(
    from: readonly Point[],
    to: readonly Point[],
    links: (a0: Point, a1: Point, b0: Point, b1: Point) => boolean,
  ): number {
    const { base } = this.rules;
    let apart = Array.from(from.keys()).slice(base ? 0 : 1);
    const group = [base ? -1 : 0];
    for (let head = 0; head < group.length && apart.length > 0; head++) {
      const a0 = from[group[head]] ?? base;
      const a1 = to[group[head]] ?? base;
      apart = apart.filter((j) => !(links(a0, a1, from[j], to[j]) && group.push(j)));
    }
    return apart[0] ?? -1;
  }
}
