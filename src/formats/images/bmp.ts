import * as bmp from "bmp-ts";
import { Buffer } from "buffer/index.js";
import { MOST_PIXELS } from "../limits.ts";
import type { Source } from "../text/source.ts";
import { decoded, type Picture, pictureOf } from "./picture.ts";

const OPTIONS = { toRGBA: true, maxResolutionInMP: MOST_PIXELS / 1e6 };

export function decode(source: Source): Picture {
  // bmp-ts takes its memory from the global Buffer, which a browser lacks.
  if (!("Buffer" in globalThis)) Object.assign(globalThis, { Buffer });
  const image = decoded(source, "BMP", () => bmp.decode(Buffer.from(source.bytes) as never, OPTIONS));
  // Most files leave their fourth byte at 0, and mean no transparency by it.
  const hasAlpha = image.data.some((byte, i) => i % 4 === 3 && byte > 0);
  return pictureOf(image.width, image.height, image.data, hasAlpha);
}
