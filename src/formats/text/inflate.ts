import { InputError } from "../../base/input-error.ts";
import { MOST_BYTES } from "../limits.ts";
import { Source } from "./source.ts";

const SLICE_BYTES = 1 << 15;
/** Past this size, a gzip may not be more than `MOST_EXPANSION` times its packed size. Real graphs pack 3 to 30 times. */
const FREE_BYTES = 256_000_000;
const MOST_EXPANSION = 100;
const KEPT_BYTES = 16_000_000;

/** Hands `take` the unpacked data a piece at a time, with how many packed bytes have gone in. It may throw to stop. */
export async function inflate(
  source: Source,
  format: "gzip" | "deflate",
  packed: readonly Uint8Array[],
  take: (piece: Uint8Array, fed: number) => void,
): Promise<void> {
  const stream = new DecompressionStream(format);
  const writer = stream.writable.getWriter();
  const reader = stream.readable.getReader();
  let fed = 0;
  const feed = async (): Promise<void> => {
    for (const part of packed) {
      for (let at = 0; at < part.length; at += SLICE_BYTES) {
        const slice = new Uint8Array(part.subarray(at, at + SLICE_BYTES));
        fed += slice.length;
        await writer.write(slice);
      }
    }
    await writer.close();
  };
  // Whatever stops the writing also stops the reading, which reports it.
  feed().catch(() => {});
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) take(next.value, fed);
  } catch (error) {
    await reader.cancel().catch(() => {});
    if (error instanceof InputError) throw error;
    source.fail("the compressed data is damaged or cut off.");
  }
}

/** The same file, unpacked if it is gzipped. */
export async function unpacked(source: Source): Promise<Source> {
  const isGzip = source.bytes[0] === 0x1f && source.bytes[1] === 0x8b;
  return isGzip ? new Source(await gunzip(source), source.options) : source;
}

/** A large file is unpacked twice, first only to measure it, so that refusing one takes no memory. */
async function gunzip(source: Source): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let size = 0;
  await inflate(source, "gzip", [source.bytes], (piece, fed) => {
    size += piece.length;
    if (size <= KEPT_BYTES) kept.push(piece);
    source.limit(size, MOST_BYTES, "unpacked bytes");
    if (size > FREE_BYTES && size > MOST_EXPANSION * fed) {
      const message = `it expands over ${MOST_EXPANSION} times, to more than ${FREE_BYTES / 1e6} MB. If that is right, unpack it first.`;
      source.fail(message, undefined, "too-large");
    }
  });
  const bytes = new Uint8Array(size);
  let filled = 0;
  const append = (piece: Uint8Array): void => {
    bytes.set(piece, filled);
    filled += piece.length;
  };
  if (size <= KEPT_BYTES) kept.forEach(append);
  else await inflate(source, "gzip", [source.bytes], append);
  return bytes;
}
