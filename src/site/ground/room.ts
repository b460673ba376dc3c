import { IntList } from "../../base/int-list.ts";
import { between, distanceBetween, type Point } from "../../graph/segments.ts";
import type { MapSettings } from "../../network/network.ts";
import { Clearance } from "./clearance.ts";
import { Lattice, toImage, toWorld } from "./frame.ts";
import { FREE, type Raster } from "./occupancy-map.ts";
import { CLOSED, closeGround, forbiddenGround } from "./rings.ts";

/** In metres, added to the radius, so that a place still fits once it is rounded. */
const ROUNDING = 5e-6;
const PIXELS_ACROSS_A_TOOL = 8;
const MOST_SPLIT_PIXELS = 4_000_000;
/** Where in its pixel a robot may stand. The sides come after the centre, for a door that is only just wide enough. */
const SPOTS = [0.5, 0.5, 0, 0.5, 0.5, 0, 0, 0];
const UNTRIED = 0;

/** The pixels in which a robot can stand, and how they are joined. Pixels are numbered as in the image, from the top. */
export class StandingRoom {
  readonly map: Raster;
  /** With the resolution of `map`, which may be finer than the site's. */
  readonly settings: MapSettings;
  readonly clearance: Clearance;
  /** For each pixel, 0 or else the number of the spot in it where the robot stands, from 1. */
  readonly spots: Uint8Array;
  /** 1 where nothing is near, so that no move to a neighbour needs a test. 2 where the robot cannot stand. */
  private readonly openness: Uint8Array;

  constructor(site: Raster, settings: MapSettings) {
    const wanted = Math.ceil(
      (PIXELS_ACROSS_A_TOOL * settings.resolution) / Math.min(settings.cell, settings.toolWidth) - 0.01,
    );
    const parts = Math.max(1, Math.min(wanted, Math.floor(Math.sqrt(MOST_SPLIT_PIXELS / site.pixels.length))));
    this.map = parts > 1 ? split(site, parts) : site;
    this.settings = { ...settings, resolution: settings.resolution / parts };
    this.clearance = new Clearance(this.map, this.settings, settings.robotRadius + ROUNDING);
    this.spots = new Uint8Array(this.map.pixels.length);
    this.openness = this.opennessOfPixels();
  }

  /** Adds all pixels to which a robot can drive from this point, at which it fits. Returns them, the nearest first. */
  spreadFrom(point: Point): Int32Array {
    const queue = new IntList();
    for (const at of this.around(point)) if (this.enter(point, at)) queue.push(at);
    const { spots, openness } = this;
    const { width } = this.map;
    for (let head = 0; head < queue.length; head++) {
      const from = queue.items[head];
      for (let side = 0; side < 4; side++) {
        const to = from + (side < 2 ? 2 * side - 1 : (2 * side - 5) * width);
        if (spots[to] !== UNTRIED || openness[to] === 2) continue;
        if (openness[from] === 1 && openness[to] === 1) spots[to] = 1;
        else if (!this.enter(this.pointOf(from), to)) continue;
        queue.push(to);
      }
    }
    return queue.view();
  }

  /** Each separate part of the room, in turn. Only the part that is yielded is in `spots`. */
  *parts(): Generator<Int32Array> {
    const isSeen = new Uint8Array(this.spots.length);
    for (let at = 0; at < isSeen.length; at++) {
      if (isSeen[at] || this.openness[at] === 2 || this.map.pixels[at] !== FREE) continue;
      const centre = this.pointOf(at, 1);
      if (!this.clearance.isClear(centre, centre) || !this.clearance.fits(centre)) continue;
      const part = this.spreadFrom(centre);
      yield part;
      for (const pixel of part) [isSeen[pixel], this.spots[pixel]] = [1, UNTRIED];
    }
  }

  /** Whether a robot can drive straight between two pixels of the room that share a side. */
  joins(from: number, to: number): boolean {
    return (
      (this.openness[from] === 1 && this.openness[to] === 1) ||
      this.clearance.isClear(this.pointOf(from), this.pointOf(to))
    );
  }

  /** Whether a pixel of the room lies at its edge. */
  isEdge(at: number): boolean {
    const { spots, map } = this;
    return !(spots[at - 1] && spots[at + 1] && spots[at - map.width] && spots[at + map.width]);
  }

  pointOf(at: number, spot: number = this.spots[at]): Point {
    const { width, height } = this.map;
    const { resolution } = this.settings;
    const x = (at % width) + SPOTS[2 * spot - 2];
    const y = height - 1 - Math.floor(at / width) + SPOTS[2 * spot - 1];
    return toWorld(this.settings, x * resolution, y * resolution);
  }

  /** The pixel under a point, or -1 off the image. */
  pixelOf([x, y]: Point): number {
    const { width, height } = this.map;
    const [column, up] = toImage(this.settings, x, y).map((value) => Math.floor(value / this.settings.resolution));
    return column >= 0 && column < width && up >= 0 && up < height ? (height - 1 - up) * width + column : -1;
  }

  /** A pixel of the room from which a robot can drive straight to this very point; -1 if there is none. */
  pixelBeside(point: Point): number {
    return this.around(point).find((at) => this.spots[at] && this.clearance.isClear(this.pointOf(at), point)) ?? -1;
  }

  /** The point within a distance that is nearest and accepted, of those at which the robot fits. */
  nearest(point: Point, most: number, accept: (found: Point, at: number) => boolean): Point | undefined {
    const { width, height } = this.map;
    const { resolution } = this.settings;
    const [x, y] = toImage(this.settings, point[0], point[1]).map((value) => value / resolution);
    let found: Point | undefined;
    let least = most / resolution;
    const bottom = Math.max(0, Math.floor(y - least));
    const left = Math.max(0, Math.floor(x - least));
    for (let up = bottom; up < height && up < y + least; up++) {
      for (let column = left; column < width && column < x + least; column++) {
        const at = (height - 1 - up) * width + column;
        if (this.openness[at] === 2 || (column + 0.5 - x) ** 2 + (up + 0.5 - y) ** 2 >= least ** 2) continue;
        const spot = this.pointOf(at, this.spots[at] || 1);
        if (accept(spot, at)) [found, least] = [spot, distanceBetween(spot, point) / resolution];
      }
    }
    return found;
  }

  /** Whether a robot that stands at this point can drive into the room. */
  isReachedFrom(point: Point): boolean {
    const isBeside = this.around(point).some((at) => this.spots[at] && this.leadsOff(point, this.pointOf(at)));
    return isBeside || (this.settings.field !== undefined && this.clearance.fits(point));
  }

  /** A robot may stand so that it just touches a wall, where the room's own margin is not kept. */
  private leadsOff(from: Point, to: Point): boolean {
    return this.clearance.isClear(between(from, to, 1e-3), to);
  }

  private around(point: Point): number[] {
    const at = this.pixelOf(point);
    const { width } = this.map;
    const offsets = [0, -1, 1, -width, width, -width - 1, 1 - width, width - 1, width + 1];
    return at < 0 ? [] : offsets.map((offset) => at + offset).filter((pixel) => this.openness[pixel] < 2);
  }

  private enter(from: Point, at: number): boolean {
    if (this.spots[at] !== UNTRIED || this.openness[at] === undefined) return false;
    for (let spot = 1; 2 * spot <= SPOTS.length && this.spots[at] === UNTRIED; spot++) {
      const to = this.pointOf(at, spot);
      // At the image's sides, the next number is a pixel of another row.
      const isNear = Math.abs(to[0] - from[0]) + Math.abs(to[1] - from[1]) < 6 * this.settings.resolution;
      if (isNear && this.leadsOff(from, to)) this.spots[at] = spot;
    }
    return this.spots[at] !== UNTRIED;
  }

  private opennessOfPixels(): Uint8Array {
    const { map, settings, clearance } = this;
    const { width, height, pixels } = map;
    const radius = clearance.radius / settings.resolution;
    const lattice = Lattice.ofPixels(map, settings);
    const [near, within] = [radius + 2, Math.max(0, radius - 1)].map((reach) => {
      const closed = new Uint8Array(pixels.length);
      for (const rings of forbiddenGround(settings)) closeGround(lattice, rings, reach, closed);
      return closed;
    });
    const [outer, inner] = [radius + 2, Math.max(0, radius - 1) * Math.SQRT1_2];
    for (let at = 0; at < pixels.length; at++) {
      const x = (at % width) + 0.5;
      const y = height - 0.5 - Math.floor(at / width);
      const { obstacles } = clearance;
      if (pixels[at] !== FREE || within[at] & CLOSED.cell) near[at] = 2;
      else if (!(near[at] & CLOSED.cell) && obstacles.isBoxClear(x - outer, y - outer, x + outer, y + outer))
        near[at] = 1;
      else near[at] = settings.field || obstacles.isBoxClear(x - inner, y - inner, x + inner, y + inner) ? 0 : 2;
    }
    return near;
  }
}

/** The same image with each pixel split into `parts` by `parts`. */
function split({ width, height, pixels, whyNotFree }: Raster, parts: number): Raster {
  const finer = new Uint8Array(pixels.length * parts * parts);
  for (let at = 0; at < finer.length; at++) {
    finer[at] = pixels[Math.floor(at / (width * parts * parts)) * width + Math.floor((at % (width * parts)) / parts)];
  }
  return { width: width * parts, height: height * parts, pixels: finer, whyNotFree };
}
