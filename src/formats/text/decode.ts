import { InputError } from "../../base/input-error.ts";
import { MOST_CHARACTERS } from "../limits.ts";

const CHUNK_BYTES = 1 << 16;

/**
 * The label for `TextDecoder`: UTF-16 by its mark or its zero bytes, UTF-8 where that is valid, and else what an XML
 * declaration says, or Windows-1252. Validity comes before the declaration, which an editor leaves as it was.
 */
export function encodingOf(bytes: Uint8Array, name = "input"): string {
  const head = String.fromCharCode(...bytes.subarray(0, 2048));
  if (head.startsWith("\xff\xfe")) return "utf-16le";
  if (head.startsWith("\xfe\xff")) return "utf-16be";
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > head.length / 16 + 4 * zeros[0]) return "utf-16le";
  if (zeros[0] > head.length / 16 + 4 * zeros[1]) return "utf-16be";
  try {
    const strict = new TextDecoder("utf-8", { fatal: true });
    for (const piece of piecesOf(bytes)) strict.decode(piece);
    return "utf-8";
  } catch {
    const declared = /^\s*<\?xml\s[^>]*encoding\s*=\s*["'](?!utf)([\w.:-]+)/i.exec(head)?.[1] ?? "windows-1252";
    try {
      return new TextDecoder(declared).encoding;
    } catch {
      throw new InputError("unsupported", `${name}: the encoding ${declared} is not supported. Save it as UTF-8.`);
    }
  }
}

/** Cuts between UTF-8 characters, so that pieces decode alone: much faster than a streaming decoder. */
function* piecesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let from = 0, to = 0; from < bytes.length; from = to) {
    to = Math.min(from + CHUNK_BYTES, bytes.length);
    for (let back = 0; back < 3 && (bytes[to] & 0xc0) === 0x80; back++) to--;
    yield bytes.subarray(from, to);
  }
}

/** The text a piece at a time, without its byte-order mark and with every line ending in `\n` alone. */
export function* textChunks(bytes: Uint8Array, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  // Unless it streams, Node 20 also takes Windows-1252 for Latin-1.
  const stream = encoding !== "utf-8";
  let droppable: RegExp | undefined = /^(\ufeff|ï»¿)+/;
  for (const piece of piecesOf(bytes)) {
    let text = decoder.decode(piece, { stream });
    if (droppable) text = text.replace(droppable, "");
    droppable = text.endsWith("\r") ? /^\n/ : undefined;
    // Python's csv module on Windows ends its lines in \r\r\n.
    yield text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
  }
}

/** Decodes UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and turns CRLF and CR into LF. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes.length > MOST_CHARACTERS) {
    throw new InputError("too-large", `The text has ${bytes.length} bytes, and the limit is ${MOST_CHARACTERS}.`);
  }
  return Array.from(textChunks(bytes, encodingOf(bytes))).join("");
}
