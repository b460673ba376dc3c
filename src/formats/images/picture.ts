import { MOST_PIXELS } from "../limits.ts";
import type { Source } from "../text/source.ts";

/** An image reduced to what a map needs. Its first row is the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly grey: Uint8Array;
  /** 1 for each pixel that is not fully opaque, if the image can have any. */
  readonly translucent?: Uint8Array;
}

export function checkSize(source: Source, width: number, height: number): void {
  if (width === 0 || height === 0) source.fail(`expected an image with pixels, but its size is ${width} by ${height}.`);
  source.limit(width * height, MOST_PIXELS, "pixels");
}

/** The brightness of a colour, by Rec. 601. */
export function luma(red: number, green: number, blue: number): number {
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

/** A sample from 0 to `most` as one from 0 to 255. */
export function toByte(sample: number, most: number): number {
  return Math.round((sample * 255) / most);
}
