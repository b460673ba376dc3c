import { Unzip, UnzipInflate } from "fflate";
import { InputError } from "../../base/input-error.ts";
import { MOST_UNZIPPED_BYTES } from "../limits.ts";
import type { Source } from "../text/source.ts";
import { joined, slicesOf } from "../text/unpack.ts";

/** The last record, with the longest comment. */
const LONGEST_ENDING = 22 + 0xffff;
/** What macOS adds to an archive. */
const RESOURCE_FORK = /(^|\/)(__MACOSX\/|\._)/;

/** The entries whose paths match, in the archive's order. The sizes that an archive declares are not trusted. */
export function unzip(source: Source, wanted: RegExp): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array[]>();
  let size = 0;
  const archive = new Unzip((entry) => {
    if (!wanted.test(entry.name) || RESOURCE_FORK.test(entry.name)) return;
    const pieces: Uint8Array[] = [];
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
    for (const slice of slicesOf(source.bytes)) archive.push(slice);
    archive.push(new Uint8Array(0), true);
    // Cut between two entries, an archive lacks only its last record.
    if (!String.fromCharCode(...source.bytes.subarray(-LONGEST_ENDING)).includes("PK\x05\x06")) throw new Error("cut");
  } catch (error) {
    if (error instanceof InputError) throw error;
    source.fail("the archive is damaged, cut off, locked or packed in an unusual way. Unpack it first.");
  }
  return new Map([...entries].map(([path, pieces]) => [path, joined(pieces)]));
}
