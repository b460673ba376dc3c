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
  /** Whether grey 205 was blocked although the thresholds call it free. */
  readonly blockGrey?: boolean;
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
