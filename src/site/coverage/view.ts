import { sumOf } from "../../base/int-list.ts";
import { distanceBetween, type Point } from "../../graph/segments.ts";
import { Sight } from "../../model/contact/sight.ts";
import type { Walls } from "../../network/network.ts";
import { along } from "../ground/frame.ts";
import { wallsOf } from "../ground/occupancy-map.ts";
import type { StandingRoom } from "../ground/room.ts";
import { Cover, type Sampling } from "./cover.ts";

/** The least looks along a range. An estimate takes all looks from a square of that side as one. */
const LOOKS = 16;
const LEAST_SAMPLES = 4000;

export type SightTest = (walls: Walls, eye: Point, point: Point) => boolean;

/** Whether a sensor at `eye` sees a point. Without walls, nothing hides it. */
export function sensorOf(range: number, walls?: Walls, test?: SightTest): (eye: Point, point: Point) => boolean {
  const sight = walls && new Sight(walls);
  return (eye, point) =>
    distanceBetween(eye, point) <= range * (1 + 1e-9) &&
    (!sight || (test ? test(walls, eye, point) : sight.isClear(eye[0], eye[1], point[0], point[1])));
}

/** So many samples in a sensor's range, and enough in all. */
export function samplingFor({ settings }: StandingRoom, pixels: Uint8Array, range: number, count: number): number {
  const { resolution } = settings;
  const area = sumOf(pixels) * resolution ** 2;
  return Math.max(resolution, Math.min(range, 25 * Math.sqrt(area / LEAST_SAMPLES)) / count);
}

/**
 * The ground that a sensor sees: all within its range that no wall hides, from points along a move. A view only gains
 * ground, and so tests only what is unseen. An estimate remembers what each small square sees, and can take a pass away.
 */
export class View extends Cover {
  private readonly sees: (eye: Point, point: Point) => boolean;
  private readonly known?: Map<number, Int32Array>;
  private readonly square: number;
  private readonly points: (Point | undefined)[];

  constructor(
    room: StandingRoom,
    private readonly range: number,
    pixels: Uint8Array,
    how: Sampling & { isEstimate?: boolean; test?: SightTest },
  ) {
    super(room, pixels, how);
    this.points = Array.from(this.wanted, (isWanted, at) => (isWanted ? this.pointOf(at) : undefined));
    this.sees = sensorOf(range, wallsOf(room.map, room.settings), how.test);
    this.known = how.isEstimate ? new Map() : undefined;
    this.square = Math.min(range / LOOKS, 0.501 * room.settings.cell);
  }

  paint(from: Point, to: Point, by: 1 | -1): void {
    const { passes, known, square } = this;
    // The same looks whichever way the move is driven, so that a pass is taken away exactly.
    const [a, b] = from[1] < to[1] || (from[1] === to[1] && from[0] <= to[0]) ? [from, to] : [to, from];
    const threshold = by > 0 ? 0 : 1;
    for (const eye of [a, ...along(a, b, square)]) {
      const key = Math.round(eye[0] / square) * 2 ** 26 + Math.round(eye[1] / square);
      const seen = known?.get(key) ?? this.seenFrom(eye);
      known?.set(key, seen);
      let changed = 0;
      for (let i = 0; i < seen.length; i++) {
        if (passes[seen[i]] === threshold) changed++;
        passes[seen[i]] += by;
      }
      this.covered += by * changed;
    }
  }

  private seenFrom(eye: Point): Int32Array {
    const { lattice, wanted, passes, known, points } = this;
    const [x, y] = lattice.locate(eye);
    const reach = this.range / Math.sqrt(this.sampleArea);
    const seen: number[] = [];
    for (let row = Math.max(0, Math.ceil(y - reach)); row <= y + reach && row < lattice.rows; row++) {
      const half = Math.sqrt(reach ** 2 - (row - y) ** 2);
      for (let column = Math.max(0, Math.ceil(x - half)); column <= x + half && column < lattice.columns; column++) {
        const at = row * lattice.columns + column;
        if (wanted[at] && (known || !passes[at]) && this.sees(eye, points[at] as Point)) seen.push(at);
      }
    }
    return Int32Array.from(seen);
  }
}
