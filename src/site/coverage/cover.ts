import type { Point } from "../../graph/segments.ts";
import { Lattice, toWorld } from "../ground/frame.ts";
import type { StandingRoom } from "../ground/room.ts";

/** The spacing of samples, and the angle of their rows. */
export interface Sampling {
  readonly cell: number;
  readonly angle?: number;
}

/** Counts the passes over samples of the ground, for a tool or a sensor. */
export abstract class Cover {
  readonly lattice: Lattice;
  /** 1 for each pixel of the room that is to be covered. */
  readonly pixels: Uint8Array;
  /** For each sample: above 0 if it is to be covered, and its passes. */
  readonly wanted: Uint8Array;
  readonly passes: Uint16Array;
  /** The square metres that one sample stands for. */
  readonly sampleArea: number;
  /** How many samples are to be covered, and how many of those are. */
  total = 0;
  covered = 0;
  private readonly frame: StandingRoom["settings"];

  constructor({ map, settings }: StandingRoom, pixels: Uint8Array, { cell, angle }: Sampling) {
    const lattice = new Lattice(map, { cell, angle, resolution: settings.resolution, origin: settings.origin });
    this.frame = settings;
    this.lattice = lattice;
    this.pixels = pixels;
    this.sampleArea = cell * cell;
    this.passes = new Uint16Array(lattice.columns * lattice.rows);
    this.wanted = new Uint8Array(this.passes.length);
    for (let at = 0; at < this.wanted.length; at++) {
      const x = lattice.xOf(at);
      if (
        x < 0 ||
        x >= map.width ||
        !pixels[(map.height - 1 - Math.floor(lattice.yOf(at))) * map.width + Math.floor(x)]
      )
        continue;
      this.wanted[at] = 1;
      this.total++;
    }
  }

  /** Adds a pass along a straight move, or with -1 takes that same pass away. */
  abstract paint(from: Point, to: Point, by: 1 | -1): void;

  /** The share that would be covered with these routes added. */
  shareWith(routes: readonly (readonly Point[])[]): number {
    const [passes, covered] = [this.passes.slice(), this.covered];
    for (const route of routes) paintRoute(this, route);
    const share = shareOf(this);
    this.passes.set(passes);
    this.covered = covered;
    return share;
  }

  /** Whether the ground at a point is to be covered, and is not. */
  isMissed(point: Point): boolean {
    const { columns, rows } = this.lattice;
    const [column, row] = this.lattice.locate(point).map(Math.round);
    const at = row * columns + column;
    return column >= 0 && column < columns && row < rows && this.wanted[at] > 0 && this.passes[at] === 0;
  }

  /** The samples that are to be covered, and are not. */
  missed(): Point[] {
    const { wanted, passes } = this;
    const points: Point[] = [];
    for (let at = 0; at < wanted.length; at++) if (wanted[at] && !passes[at]) points.push(this.pointOf(at));
    return points;
  }

  /** The centre of a sample's pixel. On a pixel's side it could touch a wall, and never be seen. */
  protected pointOf(at: number): Point {
    const { lattice, frame } = this;
    return toWorld(
      frame,
      (Math.floor(lattice.xOf(at)) + 0.5) * frame.resolution,
      (Math.floor(lattice.yOf(at)) + 0.5) * frame.resolution,
    );
  }
}

export function paintRoute(cover: Cover, route: readonly Point[], by: 1 | -1 = 1): void {
  for (let i = Math.min(1, route.length - 1); i < route.length; i++)
    cover.paint(route[i - 1] ?? route[i], route[i], by);
}

export function shareOf({ covered, total }: Cover): number {
  return total > 0 ? covered / total : 1;
}
