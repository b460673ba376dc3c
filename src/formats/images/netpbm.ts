import { counted } from "../../base/text.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";
import { checkSize, luma, type Picture, toByte } from "./picture.ts";

const [LINE_FEED, RETURN, SPACE, HASH, DIGIT_ZERO] = [10, 13, 32, 35, 48];

/** PGM, and its relatives PBM (bits) and PPM (colour). Kinds 1 to 3 are text, and 4 to 6 the same in binary. */
export function decode(source: Source): Picture {
  const { bytes } = source;
  const kind = bytes[1] - DIGIT_ZERO;
  const isBitmap = kind % 3 === 1;
  const channels = kind % 3 === 0 ? 3 : 1;
  let at = 2;
  let line = 1;
  const number = (what: string, mostDigits = 15): number => {
    for (let inComment = false; at < bytes.length; at++) {
      if (bytes[at] === LINE_FEED) line++;
      inComment = bytes[at] === HASH || (inComment && bytes[at] !== LINE_FEED && bytes[at] !== RETURN);
      if (!inComment && bytes[at] > SPACE) break;
    }
    const start = at;
    let value = 0;
    while (at - start < mostDigits && bytes[at] >= DIGIT_ZERO && bytes[at] <= DIGIT_ZERO + 9)
      value = 10 * value + bytes[at++] - DIGIT_ZERO;
    if (at > start) return value;
    return source.expected(what, at < bytes.length ? quoted(String.fromCharCode(bytes[at])) : undefined, line);
  };
  const width = number("the width");
  const height = number("the height");
  const most = isBitmap ? 1 : number("the largest grey value");
  if (most < 1 || most > 0xffff) source.fail(`expected a largest grey value from 1 to 65535, but found ${most}.`);
  checkSize(source, width, height);

  const rowBytes = kind === 4 ? Math.ceil(width / 8) : width * channels * (kind > 4 && most > 255 ? 2 : 1);
  // One whitespace byte ends the header, since the first pixel may look like another. CRLF shows in the length.
  at++;
  if (bytes[at - 1] === RETURN && bytes[at] === LINE_FEED && bytes.length - at === rowBytes * height + 1) at++;
  if (bytes.length - at < rowBytes * height) {
    const found = counted(Math.max(bytes.length - at, 0), "byte");
    source.fail(`expected ${width} by ${height} pixels, but found only ${found} of them. The file may be cut off.`);
  }
  if (kind === 5 && most === 255)
    return { width, height, grey: new Uint8Array(bytes.subarray(at, at + width * height)) };

  const sample = (x: number, y: number): number => {
    if (kind === 4) return (bytes[at + y * rowBytes + (x >> 3)] >> (7 - (x & 7))) & 1;
    if (kind < 4) return number("a pixel", isBitmap ? 1 : undefined);
    return most > 255 ? 256 * bytes[at++] + bytes[at++] : bytes[at++];
  };
  const grey = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const value = channels === 3 ? luma(sample(x, y), sample(x, y), sample(x, y)) : sample(x, y);
      if (value > most) source.fail(`expected grey values up to ${most}, but pixel ${x},${y} has ${value}.`);
      grey[y * width + x] = toByte(isBitmap ? 1 - value : value, most);
    }
  }
  return { width, height, grey };
}
