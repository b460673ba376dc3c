import { counted } from "../../base/text.ts";
import { FREE, OCCUPIED, type OccupancyMap, UNKNOWN } from "../../maps/occupancy-map.ts";
import { startsWithBytes } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";
import { decodeNetpbm } from "./netpbm.ts";
import type { Picture } from "./picture.ts";
import { decodePng } from "./png.ts";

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

export async function decodePicture(source: Source): Promise<Picture> {
  if (startsWithBytes(source.bytes, /^\x89PNG/)) return decodePng(source);
  if (startsWithBytes(source.bytes, /^P[1-6]/)) return decodeNetpbm(source);
  return source.fail("expected a PGM or PNG image, but found another kind of file. Save it as one of those.");
}

/** Sorts the pixels into free, occupied and unknown, as Nav2's map server does from Jazzy on. */
export function classify(source: Source, picture: Picture, thresholds: Thresholds): OccupancyMap {
  const { width, height, grey, translucent } = picture;
  const states = new Uint8Array(256).map((_, value) => stateOf(value, thresholds));
  const unknownIsFree = states[SAVED_UNKNOWN] === FREE;
  const blockGrey = unknownIsFree && source.options.blockGrey === true;
  if (blockGrey) states[SAVED_UNKNOWN] = UNKNOWN;

  const pixels = new Uint8Array(grey.length);
  let savedUnknown = 0;
  for (let i = 0; i < grey.length; i++) {
    if (translucent?.[i] && thresholds.mode !== "raw") {
      pixels[i] = UNKNOWN;
    } else {
      pixels[i] = states[grey[i]];
      if (grey[i] === SAVED_UNKNOWN) savedUnknown++;
    }
  }

  const greyPixels = `${counted(savedUnknown, "pixel")} of grey ${SAVED_UNKNOWN}`;
  if (savedUnknown > 0 && blockGrey) source.notes.push(`Blocked ${greyPixels}.`);
  else if (savedUnknown > 0 && unknownIsFree) {
    source.warnings.push(
      `free_thresh ${thresholds.free} makes ${greyPixels} free, though map savers use that grey for unknown ground. --block-grey blocks it.`,
    );
  }
  if (thresholds.mode !== "trinary") source.notes.push(`In ${thresholds.mode} mode, only pixels of no cost are free.`);
  return { kind: "occupancy", width, height, pixels, grey, origin: [0, 0, 0], ...(blockGrey && { blockGrey }) };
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
