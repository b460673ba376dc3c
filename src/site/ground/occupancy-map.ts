import { option } from "../../base/input-error.ts";
import type { MapSettings, Walls } from "../../network/network.ts";

export const OCCUPIED = 0;
export const FREE = 1;
export const UNKNOWN = 2;

/** An image whose pixels are free, occupied or unknown. Its first row is the top. */
export interface OccupancyMap {
  readonly kind: "occupancy";
  readonly width: number;
  readonly height: number;
  /** @internal {@link FREE}, {@link OCCUPIED} or {@link UNKNOWN}, at `row * width + column`. */
  readonly pixels: Uint8Array;
  /** @internal The image in 8-bit grey, for display. */
  readonly grey: Uint8Array;
  /** Metres a pixel; absent for a bare image. */
  readonly resolution?: number;
  /** The world x, y and yaw of the outer corner of the bottom-left pixel. */
  readonly origin: readonly [number, number, number];
  /** The default of that option on this map. */
  readonly blockGrey: number;
  /** @internal Whether free ground is dark. */
  readonly isNegative?: boolean;
  /** @internal Why much of the image is not free, where the reader knows. */
  readonly whyNotFree?: string;
}

/** All that geometry needs of an image. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  readonly whyNotFree?: string;
}

/** The map as a robot must take it: the free pixels of these greys are unknown ground. */
export function withoutGreys(map: OccupancyMap, [darkest, lightest]: readonly [number, number]): Raster {
  const { width, height, grey, isNegative } = map;
  const pixels = map.pixels.slice();
  for (let at = 0; at < pixels.length; at++) {
    const lightness = isNegative ? 255 - grey[at] : grey[at];
    if (pixels[at] === FREE && lightness >= darkest && lightness <= lightest) pixels[at] = UNKNOWN;
  }
  const why = `All its free ground is grey ${lightest} or darker, which a robot keeps off. Lower ${option("blockGrey")}.`;
  return { width, height, pixels, whyNotFree: map.whyNotFree ?? (map.pixels.includes(FREE) ? why : undefined) };
}

/** What blocks a line of sight. On a field nothing does: it is one free square, as large as the Earth. */
export function wallsOf({ width, height, pixels }: Raster, { origin, resolution, field }: MapSettings): Walls {
  if (field) return { width: 1, height: 1, blocked: new Uint8Array(1), toRaster: [1e-8, 0, 0.25, 0, 1e-8, 0.25] };
  const blocked = new Uint8Array(pixels.length);
  for (let at = 0; at < pixels.length; at++) if (pixels[at] !== FREE) blocked[at] = 1;
  const [x, y, yaw] = origin;
  const [cos, sin] = [Math.cos(yaw) / resolution, Math.sin(yaw) / resolution];
  return { width, height, blocked, toRaster: [cos, sin, -cos * x - sin * y, sin, -cos, height - sin * x + cos * y] };
}
