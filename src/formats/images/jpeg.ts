import jpeg from "jpeg-js";
import { MOST_PIXELS } from "../limits.ts";
import type { Source } from "../text/source.ts";
import { checkSize, decoded, type Picture, pictureOf } from "./picture.ts";

const OPTIONS = { useTArray: true, maxResolutionInMP: MOST_PIXELS / 1e6, maxMemoryUsageInMB: 2000 } as const;

/** As in Nav2, the pixels count as they are stored: an EXIF orientation does not turn them. */
export function decode(source: Source): Picture {
  const { width, height, data } = decoded(source, "JPEG", () => jpeg.decode(source.bytes, OPTIONS));
  checkSize(source, width, height);
  return { ...pictureOf(width, height, data, false), isLossy: true };
}
