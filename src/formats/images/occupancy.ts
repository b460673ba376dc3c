import { sumOf } from "../../base/int-list.ts";
import { counted } from "../../base/text.ts";
import { FREE, OCCUPIED, type OccupancyMap, UNKNOWN } from "../../site/ground/occupancy-map.ts";
import { refuseForeignBytes, refuseForeignText } from "../detect/foreign-files.ts";
import { extensionOf, headOf } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";
import type { Picture } from "./picture.ts";

/** The grey that ROS's map savers give to unknown ground. */
const SAVED_UNKNOWN = 205;
/** JPEG blurs a grey by about this much. */
const BLUR = 10;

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
export function classify(source: Source, picture: Picture, thresholds: Thresholds, blockGrey?: number): OccupancyMap {
  const { width, height, grey, translucent } = picture;
  const states = new Uint8Array(256).map((_, value) => stateOf(value, thresholds));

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

  const free = opaque.reduce((sum, count, value) => (states[value] === FREE ? sum + count : sum), 0);
  const hidden = translucent && pixels.length - sumOf(opaque);
  const whyNotFree =
    hidden && (free === 0 || hiddenFree > free)
      ? `The image has ${counted(hidden, "transparent pixel")}, and Nav2 takes those for unknown ground. To make them free, save it on an opaque white background.`
      : undefined;
  if (whyNotFree) source.warnings.push(whyNotFree);
  if (thresholds.mode !== "trinary") source.notes.push(`In ${thresholds.mode} mode, only pixels of no cost are free.`);
  const given = source.options.blockGrey;
  return {
    kind: "occupancy",
    width,
    height,
    pixels,
    grey,
    origin: [0, 0, 0],
    blockGrey: typeof given === "number" ? given : (blockGrey ?? SAVED_UNKNOWN + (picture.isLossy ? BLUR : 0)),
    ...((thresholds.negate || thresholds.mode === "raw") && { isNegative: true }),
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
