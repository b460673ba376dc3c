// Tests on the start of a file, which both the detection of its format and some readers need.
import { ANY_COMMENT } from "./lines.ts";
import type { Source } from "./source.ts";

export const LISTG_TITLE = /^Graph \d+, order (\d+)\.$/;

/** Matches the first bytes, each taken as the character of that code. */
export function startsWithBytes(bytes: Uint8Array, pattern: RegExp): boolean {
  return pattern.test(String.fromCharCode(...bytes.subarray(0, 64)));
}

/** The first 16,000 characters. Patterns that try every place in them cannot take long. */
export function headOf(source: Source): string {
  return (source.chunks().next().value ?? "").slice(0, 16_000);
}

/** Whether the rows look like `1: 2 3`, below at most a title. An id such as `GO:0005` does not. */
export function hasColonRows(source: Source): boolean {
  const lines = headOf(source)
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line !== "" && !ANY_COMMENT.test(line));
  if (LISTG_TITLE.test(lines[0] ?? "")) return lines[1]?.includes(":") ?? true;
  const hasColon = (line: string): boolean => /^("[^"]*" ?|[^:,;{\t"]+):(\s|$)|^\d+:\d+([ ,]\d+)*$/.test(line);
  const body = lines.slice(lines.length > 2 ? 1 : 0, 40);
  return body.length > 0 && body.filter(hasColon).length >= 0.75 * body.length;
}
