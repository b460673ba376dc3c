import { option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { FREE, OCCUPIED, type OccupancyMap, UNKNOWN } from "../../site/ground/occupancy-map.ts";
import { refuseForeignBytes, refuseForeignText } from "../detect/foreign-files.ts";
import { extensionOf, headOf } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";
import type { Picture } from "./picture.ts";

/** The grey that ROS's map savers give to unknown ground. */
const SAVED_UNKNOWN = 205;

/** How a map server reads grey values. */
export interface Thresholds {
  readonly mode: "trinary" | "scale" | "raw";
  readonly negate: boolean;
  readonly free: number;
  readonly occupied: number;
}

export const USUAL_THRESHOLDS: Thresholds = { mode: "trinary", negate: false, free: 0.196, occupied: 0.65 };

/** Each decoder is loaded when a file first calls for it. */
const DECODERS = [
  ["\x89PNG", () => import("./png.ts")],
  ["\xff\xd8\xff", () => import("./jpeg.ts")],
  ["BM", () => import("./bmp.ts")],
  ...[1, 2, 3, 4, 5, 6].map((kind) => [`P${kind}`, () => import("./netpbm.ts")] as const),
] as const;

export async function decodePicture(source: Source): Promise<Picture> {
  const load = DECODERS.find(([magic]) => source.startsWith(magic))?.[1];
  if (load) return (await load()).decode(source);
  refuseForeignBytes(source, extensionOf(source));
  refuseForeignText(source, headOf(source));
  return source.fail("expected a PGM, PNG, BMP or JPEG image, but found another kind of file.");
}

/** Sorts the pixels into free, occupied and unknown, as Nav2's map server does from Jazzy on. */
export function classify(source: Source, picture: Picture, thresholds: Thresholds): OccupancyMap {
  const { width, height, grey, translucent } = picture;
  const states = new Uint8Array(256).map((_, value) => stateOf(value, thresholds));
  const unknownIsFree = states[SAVED_UNKNOWN] === FREE;
  const blockGrey = unknownIsFree && source.options.blockGrey === true;
  if (blockGrey) states[SAVED_UNKNOWN] = UNKNOWN;

  const pixels = new Uint8Array(grey.length);
  const opaque = new Float64Array(256);
  let hiddenFree = 0;
  for (let i = 0; i < grey.length; i++) {
    // A colour that a PNG marks as clear comes from its decoder as black, which raw mode would call free.
    if (translucent?.[i] && (thresholds.mode !== "raw" || grey[i] === 0)) {
      pixels[i] = UNKNOWN;
      if (states[grey[i]] === FREE) hiddenFree++;
    } else {
      pixels[i] = states[grey[i]];
      opaque[grey[i]]++;
    }
  }

  const freeAmong = (from: number, to: number): number =>
    opaque.reduce(
      (sum, count, value) => (value >= from && value <= to && states[value] === FREE ? sum + count : sum),
      0,
    );
  const free = freeAmong(0, 255);
  const hidden = translucent && pixels.length - opaque.reduce((sum, count) => sum + count);
  const whyNotFree =
    hidden && (free === 0 || hiddenFree > free)
      ? `The image has ${counted(hidden, "transparent pixel")}, and Nav2 takes those for unknown ground. To make them free, save it on an opaque white background.`
      : undefined;
  if (whyNotFree) source.warnings.push(whyNotFree);
  const blurred = picture.isLossy && !unknownIsFree ? freeAmong(SAVED_UNKNOWN, SAVED_UNKNOWN + 10) : 0;
  if (blurred > free / 100) {
    source.warnings.push(
      `JPEG blurs grey ${SAVED_UNKNOWN}, which marks unknown ground, so that ${counted(blurred, "pixel")} of about that grey are free, as in Nav2. Use the map's PGM or PNG, or lower free_thresh to 0.1.`,
    );
  }

  const savedUnknown = opaque[SAVED_UNKNOWN];
  const greyPixels = `${counted(savedUnknown, "pixel")} of grey ${SAVED_UNKNOWN}`;
  if (savedUnknown > 0 && blockGrey) source.notes.push(`Blocked ${greyPixels}.`);
  else if (savedUnknown > 0 && unknownIsFree) {
    source.warnings.push(
      `free_thresh ${thresholds.free} makes ${greyPixels} free, though map savers use that grey for unknown ground. ${option("blockGrey")} blocks it.`,
    );
  }
  if (thresholds.mode !== "trinary") source.notes.push(`In ${thresholds.mode} mode, only pixels of no cost are free.`);
  return {
    kind: "occupancy",
    width,
    height,
    pixels,
    grey,
    origin: [0, 0, 0],
    ...(blockGrey && { blockGrey }),
    ...(whyNotFree && { whyNotFree }),
  };
}

function stateOf(grey: number, { mode, negate, free, occupied }: Thresholds): number {
  if (mode === "raw") return grey === 0 ? FREE : grey <= 100 ? OCCUPIED : UNKNOWN;
  // The server compares 32-bit floats, which matters for a grey that falls on a threshold.
  const brightness = Math.fround(grey / 255);
  const occupancy = negate ? brightness : Math.fround(1 - brightness);
  if (occupancy >= Math.fround(occupied)) return OCCUPIED;
  if (occupancy <= Math.fround(free)) return FREE;
  return mode === "scale" ? OCCUPIED : UNKNOWN;
}
