import { MOST_PIXELS } from "../limits.ts";
import type { Source } from "../text/source.ts";

/** An image reduced to what a map needs. Its first row is the top. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly grey: Uint8Array;
  /** 1 for each pixel that is not fully opaque, if the image can have any. */
  readonly translucent?: Uint8Array;
  /** Whether its format blurs the greys. */
  readonly isLossy?: boolean;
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

/** From red, green, blue and alpha. */
export function pictureOf(width: number, height: number, rgba: Uint8Array, hasAlpha: boolean): Picture {
  const grey = new Uint8Array(width * height);
  const translucent = hasAlpha ? new Uint8Array(grey.length) : undefined;
  for (let i = 0; i < grey.length; i++) {
    grey[i] = Math.round(luma(rgba[4 * i], rgba[4 * i + 1], rgba[4 * i + 2]));
    if (translucent && rgba[4 * i + 3] < 255) translucent[i] = 1;
  }
  return { width, height, grey, translucent };
}

/** Runs a library's decoder, and turns its complaint into the file's refusal. */
export function decoded<Image>(source: Source, format: string, decode: () => Image): Image {
  try {
    return decode();
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    if (/exceed/.test(reason)) source.fail(`the ${format} image is past a limit: ${reason}.`, undefined, "too-large");
    return source.fail(`the ${format} image is damaged, cut off or of a rare kind (${reason}). Save it again as PNG.`);
  }
}
