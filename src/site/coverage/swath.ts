import type { Point } from "../../graph/segments.ts";
import { Sight } from "../../model/contact/sight.ts";
import { wallsOf } from "../ground/occupancy-map.ts";
import type { StandingRoom } from "../ground/room.ts";
import { Cover, type Sampling } from "./cover.ts";

/** Wanted, and so near a wall that the tool may pass on its other side. */
const SHELTERED = 2;
const NUDGE = 1e-4;

/** The ground that a tool sweeps: all within half its width of a move, on the robot's side of any wall. */
export class Swath extends Cover {
  /** In samples, as is the robot's radius. */
  private readonly reach: number;
  private readonly body: number;
  private readonly sight?: Sight;

  /** By default the samples are the room's pixels. */
  constructor(
    room: StandingRoom,
    width: number,
    pixels: Uint8Array,
    sampling: Sampling = { cell: room.settings.resolution },
  ) {
    super(room, pixels, sampling);
    const { map, settings, clearance } = room;
    const { resolution, robotRadius, field } = settings;
    this.reach = width / 2 / sampling.cell + 1e-7;
    this.body = robotRadius / sampling.cell;
    if (field || width <= 2 * robotRadius + resolution) return;
    this.sight = new Sight(wallsOf(map, settings));
    const near = width / 2 / resolution;
    for (let at = 0; at < this.wanted.length; at++) {
      const x = this.lattice.xOf(at);
      const y = this.lattice.yOf(at);
      if (this.wanted[at] && !clearance.obstacles.isBoxClear(x - near, y - near, x + near, y + near))
        this.wanted[at] = SHELTERED;
    }
  }

  paint(from: Point, to: Point, by: 1 | -1): void {
    const { lattice, passes, wanted, reach, sight } = this;
    const { columns, rows } = lattice;
    // The same order whichever way the move is driven, so that a pass is taken away exactly.
    const isInOrder = from[1] < to[1] || (from[1] === to[1] && from[0] <= to[0]);
    const a = lattice.locate(isInOrder ? from : to);
    const b = lattice.locate(isInOrder ? to : from);
    const isDown = a[1] <= b[1];
    // Nudged, so that of the samples exactly on the two flanks, only one row counts.
    const x0 = (isDown ? a[0] : b[0]) + NUDGE;
    const y0 = (isDown ? a[1] : b[1]) + NUDGE;
    const dx = isDown ? b[0] - a[0] : a[0] - b[0];
    const dy = Math.abs(b[1] - a[1]);
    const length = Math.sqrt(dx * dx + dy * dy);
    // Each flank of the swath runs between the heights at which it leaves one end's disc and meets the other's.
    const rise = length > 0 ? (reach * dx) / length : 0;
    const slope = dy > 1e-9 ? dx / dy : 0;
    const halfWidth = dy > 1e-9 ? (reach * length) / dy : 0;
    const edgeAt = (y: number, side: number): number => {
      const along = y + side * rise;
      if (along > 0 && along < dy && dy > 1e-9) return x0 + y * slope + side * halfWidth;
      const gap = along <= 0 ? y : y - dy;
      return (along <= 0 ? x0 : x0 + dx) + side * Math.sqrt(Math.max(0, reach * reach - gap * gap));
    };
    const threshold = by > 0 ? 0 : 1;
    let changed = 0;
    for (let row = Math.max(0, Math.ceil(y0 - reach)), last = Math.min(rows - 1, y0 + dy + reach); row <= last; row++) {
      const end = row * columns + Math.min(columns - 1, Math.floor(edgeAt(row - y0, 1)));
      for (let at = row * columns + Math.max(0, Math.ceil(edgeAt(row - y0, -1))); at <= end; at++) {
        const kind = wanted[at];
        if (kind === 0 || (kind === SHELTERED && sight && !this.isOpen(at, x0, y0, dx, dy, sight))) continue;
        if (passes[at] === threshold) changed++;
        passes[at] += by;
      }
    }
    this.covered += by * changed;
  }

  /** Whether no wall stands between a sample and the nearest point of a move. */
  private isOpen(at: number, x0: number, y0: number, dx: number, dy: number, sight: Sight): boolean {
    const { lattice, body } = this;
    const x = at % lattice.columns;
    const y = (at - x) / lattice.columns;
    const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
    if ((x - x0 - t * dx) ** 2 + (y - y0 - t * dy) ** 2 <= body * body) return true;
    const sample = lattice.pointAt(x, y);
    const eye = lattice.pointAt(x0 + t * dx, y0 + t * dy);
    return sight.isClear(eye[0], eye[1], sample[0], sample[1]);
  }
}
