import { Unzip, UnzipInflate } from "fflate";
import { InputError } from "../../base/input-error.ts";
import { MOST_UNZIPPED_BYTES } from "../limits.ts";
import type { Source } from "../text/source.ts";

/** Deflate expands at most 1,032 times, so the limit is overrun by no more than 17 MB. */
const SLICE_BYTES = 1 << 14;
/** What macOS adds to an archive. */
const RESOURCE_FORK = /(^|\/)(__MACOSX\/|\._)/;

/** The entries whose paths match, in the archive's order. The sizes that an archive declares are not trusted. */
export async function unzip(source: Source, wanted: RegExp): Promise<Map<string, Uint8Array>> {
  const entries = new Map<string, Uint8Array<ArrayBuffer>[]>();
  let size = 0;
  const archive = new Unzip((entry) => {
    if (!wanted.test(entry.name) || RESOURCE_FORK.test(entry.name)) return;
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    entries.set(entry.name, pieces);
    entry.ondata = (error, piece) => {
      if (error) throw error;
      size += piece.length;
      source.limit(size, MOST_UNZIPPED_BYTES, "unpacked bytes");
      pieces.push(piece);
    };
    entry.start();
  });
  archive.register(UnzipInflate);
  try {
    const { bytes } = source;
    for (let at = 0; at < bytes.length; at += SLICE_BYTES) {
      archive.push(bytes.subarray(at, at + SLICE_BYTES), at + SLICE_BYTES >= bytes.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    source.fail("the archive is damaged, cut off, locked or packed in an unusual way. Unpack it first.");
  }
  const files = new Map<string, Uint8Array>();
  for (const [path, pieces] of entries) files.set(path, new Uint8Array(await new Blob(pieces).arrayBuffer()));
  return files;
}
