import type { Walls } from "../network/network.ts";
import { FREE, OCCUPIED, type Raster, UNKNOWN } from "../site/ground/occupancy-map.ts";
import { type Box, intersect, padBox } from "./geometry.ts";

/** An occupancy image as ink to lay over the cells: 0 is clear and 255 is a wall. */
export interface MapImage {
  readonly width: number;
  readonly height: number;
  readonly ink: Uint8Array;
  /** Where it lies on the layout. */
  readonly box: Box;
  /** The part of `box` that is no empty margin. Absent if the image is blank. */
  readonly content?: Box;
}

export interface Picture extends Raster {
  readonly grey: Uint8Array;
  readonly isNegative?: boolean;
}

/** For a caller who gives a prepared network, and not its map. */
export function imageOfWalls({ width, height, blocked }: Walls): Picture {
  return {
    width,
    height,
    pixels: blocked.map((is) => (is ? OCCUPIED : FREE)),
    grey: blocked.map((is) => (is ? 0 : 255)),
  };
}

/** Every browser's canvas holds this many pixels a side. */
const LONGEST_SIDE = 4096;

/** The mapped part of an image that lies at `whole` on the layout. A huge one is shrunk, keeping its thin walls. */
export function mapImageOf(image: Picture, whole: Box): MapImage {
  const part = mappedPart(image);
  const corner = image.pixels[0];
  const content = pixelsBox(image, (pixel) => pixel !== UNKNOWN && pixel !== corner);
  const shrink = Math.ceil(Math.max(part.width, part.height) / LONGEST_SIDE);
  const width = Math.ceil(part.width / shrink);
  const height = Math.ceil(part.height / shrink);
  const ink = new Uint8Array(width * height);
  const invert = image.isNegative ? 0 : 255;
  for (let row = 0; row < part.height; row++) {
    const from = (part.y + row) * image.width + part.x;
    const to = Math.floor(row / shrink) * width;
    for (let column = 0; column < part.width; column++) {
      const at = to + Math.floor(column / shrink);
      ink[at] = Math.max(ink[at], image.grey[from + column] ^ invert);
    }
  }
  const pixel = whole.width / image.width;
  const placed = ({ x, y, width, height }: Box): Box => {
    return { x: whole.x + x * pixel, y: whole.y + y * pixel, width: width * pixel, height: height * pixel };
  };
  const box = placed({ ...part, width: width * shrink, height: height * shrink });
  return { width, height, ink, box, content: content && placed(content) };
}

/** The pixels that are known, with a small margin. Mapping tools leave wide borders of unknown space. */
function mappedPart(image: Picture): Box {
  const all = { x: 0, y: 0, width: image.width, height: image.height };
  const known = pixelsBox(image, (pixel) => pixel !== UNKNOWN);
  return known ? intersect(all, padBox(known, Math.ceil(0.03 * Math.max(known.width, known.height)))) : all;
}

function pixelsBox({ width, height, pixels }: Picture, isChosen: (pixel: number) => boolean): Box | undefined {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (!isChosen(pixels[row * width + column])) continue;
      left = Math.min(left, column);
      right = Math.max(right, column + 1);
      top = Math.min(top, row);
      bottom = row + 1;
    }
  }
  return right === 0 ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
}
