import { InputError } from "../../base/input-error.ts";
import { MOST_CHARACTERS } from "../limits.ts";
import { pastLimit } from "./wording.ts";

/** The label for `TextDecoder`. What is not UTF-8 and has no mark is in `legacy`, which is Excel's by default. */
export function encodingOf(bytes: Uint8Array, legacy = "windows-1252"): string {
  if (bytes[0] + bytes[1] === 0xff + 0xfe) return bytes[0] === 0xff ? "utf-16le" : "utf-16be";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return "utf-8";
  } catch {
    return legacy;
  }
}

/** The text without its byte-order mark, and with every line ending in `\n` alone. */
export function decodeText(bytes: Uint8Array, legacy?: string): string {
  if (bytes.length > MOST_CHARACTERS) {
    throw new InputError("too-large", `This is too much text: ${pastLimit(bytes.length, MOST_CHARACTERS, "bytes")}`);
  }
  const encoding = encodingOf(bytes, legacy);
  // Unless it streams, Node 20 takes Windows-1252 for Latin-1.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding !== "utf-8" });
  // Python's csv module on Windows ends its lines in \r\r\n, and DOS tools end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text)
    .replace(/^(\ufeff|ï»¿)+/, "")
    .replace(/\r\r\n|\r\n?/g, "\n");
}
