import { InputError } from "../../base/input-error.ts";
import { MOST_CHARACTERS } from "../limits.ts";

const CHUNK_BYTES = 1 << 16;
/** Bytes 0x80 to 0x9f of Windows-1252, which some versions of Node decode as control characters. */
const WINDOWS_1252_SIGNS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Goes by the byte-order mark, then by where zero bytes fall, then by whether the bytes are valid UTF-8. */
export function detectEncoding(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sampled = Math.min(bytes.length, 2048);
  const zeros = [0, 0];
  for (let i = 0; i < sampled; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > sampled / 16 + 4 * zeros[0]) return "utf-16le";
  if (zeros[0] > sampled / 16 + 4 * zeros[1]) return "utf-16be";
  try {
    const strict = new TextDecoder("utf-8", { fatal: true });
    for (const piece of piecesOf(bytes)) strict.decode(piece);
    return "utf-8";
  } catch {
    return "windows-1252";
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
export function* textChunks(bytes: Uint8Array, encoding: Encoding): Generator<string> {
  const decoder = new TextDecoder(encoding, { ignoreBOM: true });
  const stream = encoding.startsWith("utf-16");
  let droppable: RegExp | undefined = /^(\ufeff|ï»¿)+/;
  for (const piece of piecesOf(bytes)) {
    let text = decoder.decode(piece, { stream });
    if (encoding === "windows-1252") {
      text = text.replace(/[\x80-\x9f]/g, (sign) => WINDOWS_1252_SIGNS[sign.charCodeAt(0) - 0x80]);
    }
    if (droppable) text = text.replace(droppable, "");
    droppable = text.endsWith("\r") ? /^\n/ : undefined;
    // Python's csv module on Windows ends its lines in \r\r\n.
    yield text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text;
  }
}

/** Decodes UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and turns CRLF and CR into LF. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = detectEncoding(bytes)): string {
  if (bytes.length > MOST_CHARACTERS) {
    throw new InputError("too-large", `The text has ${bytes.length} bytes, and the limit is ${MOST_CHARACTERS}.`);
  }
  return Array.from(textChunks(bytes, encoding)).join("");
}
