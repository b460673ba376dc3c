import { MOST_BYTES } from "../limits.ts";
import { Source } from "./source.ts";

/** Deflate expands at most 1,032 times, so one slice overruns a limit by no more than 17 MB. */
const SLICE_BYTES = 1 << 14;
/** Past this size, a gzip may not be more than `MOST_EXPANSION` times its packed size. Real graphs pack 3 to 30 times. */
const FREE_BYTES = 256_000_000;
const MOST_EXPANSION = 100;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Packed data in pieces small enough to unpack before a limit is looked at. */
export function* slicesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE_BYTES) yield bytes.subarray(at, at + SLICE_BYTES);
}

export function joined(pieces: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let filled = 0;
  for (const piece of pieces) {
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return bytes;
}

/** The same file, unpacked if it is gzipped. */
export async function unpacked(source: Source): Promise<Source> {
  if (!isGzip(source.bytes)) return source;
  const gunzip = new (await import("./gunzip.ts")).Gunzip(source.name);
  const pieces: Uint8Array[] = [];
  let fed = 0;
  let size = 0;
  for (const slice of slicesOf(source.bytes)) {
    fed += slice.length;
    for (const piece of gunzip.push(slice)) size += pieces[pieces.push(piece) - 1].length;
    source.limit(size, MOST_BYTES, "unpacked bytes");
    if (size > FREE_BYTES && size > MOST_EXPANSION * fed) {
      const message = `it expands over ${MOST_EXPANSION} times, to more than ${FREE_BYTES / 1e6} MB. If that is right, unpack it first.`;
      source.fail(message, undefined, "too-large");
    }
  }
  gunzip.end();
  return new Source(joined(pieces), source.options);
}
