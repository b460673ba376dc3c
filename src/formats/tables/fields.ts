import { NUMBER } from "../text/lines.ts";

/** Fields are parted by any run of spaces and tabs. */
export const WORDS = " ";
/** Fields are lined up in columns, at least two spaces apart, and may hold single spaces. */
export const ALIGNED = "  ";

const SPECIAL = /["'([{#]/;
const CLOSING: Record<string, string | undefined> = { "(": ")", "[": "]", "{": "}", "'": "'" };
const LONGEST_BRACKETED = 500;
const GAPS: Record<string, RegExp | undefined> = { [WORDS]: /\s+/g, [ALIGNED]: /\s{2,}|\t/g };

/**
 * Splits a row into trimmed fields, and drops a comment at its end. Quotes and brackets keep a field whole,
 * as in `"Smith, J."` and NetworkX's `(0, 1)`. Gives undefined if a double quote is still open at the end.
 *
 * Between marks, `#` may belong to a name such as `Apt # B`. It starts a comment only after what `isWhole` accepts.
 */
export function splitFields(
  row: string,
  delimiter: string,
  isWhole = (field: string): boolean => NUMBER.test(field),
): string[] | undefined {
  const gap = GAPS[delimiter];
  const text = gap ? row.trim() : row;
  if (!SPECIAL.test(text)) return gap ? text.split(gap) : text.split(delimiter).map((field) => field.trim());

  const fields: string[] = [];
  for (let at = 0; at <= text.length; ) {
    while (text[at] === " ") at++;
    if (fields.length > 0 && text[at] === "#" && gap && (fields.length > 1 || text[at + 1] === " ")) break;
    // NetworkX ends a row with a Python dictionary, which may hold anything.
    if (fields.length > 1 && text[at] === "{" && text.trimEnd().endsWith("}"))
      return [...fields, text.slice(at).trim()];
    const closed = endOfEnclosed(text, at, delimiter);
    if (closed < 0) return undefined;
    const [end, next] = findDelimiter(text, closed, delimiter);
    const hash = gap ? -1 : text.slice(closed, end).search(/\s#\s+\p{L}/u);
    const before = hash < 0 || fields.length === 0 ? undefined : text.slice(at, closed + hash).trim();
    const comment = before !== undefined && (before.length === closed - at || isWhole(before)) ? hash : -1;
    const field = text.slice(at, comment < 0 ? end : closed + comment).trim();
    fields.push(field.length === closed - at ? unquoted(field) : field);
    if (comment >= 0) break;
    at = next;
  }
  return fields;
}

/** Where the next delimiter starts, and where the field after it does. */
function findDelimiter(text: string, from: number, delimiter: string): [number, number] {
  const gap = GAPS[delimiter];
  if (gap) gap.lastIndex = from;
  const start = gap ? (gap.exec(text)?.index ?? -1) : text.indexOf(delimiter, from);
  if (start < 0) return [text.length, text.length + 1];
  return [start, gap ? gap.lastIndex : start + 1];
}

/** Just past the quote or bracket that closes the one at `at`; `at` itself if none opens there; -1 for an open `"`. */
function endOfEnclosed(text: string, at: number, delimiter: string): number {
  const opening = text[at];
  const endsField = (end: number): boolean => end === text.length || text[end] === delimiter[0] || /\s/.test(text[end]);
  if (opening === '"') {
    for (let i = text.indexOf('"', at + 1); i >= 0; i = text.indexOf('"', i + 1)) {
      // Spreadsheets double a quote, and R puts a backslash before it.
      if (text[i - 1] === "\\" && delimiter === WORDS && text.includes('"', i + 1) && !endsField(i + 1)) continue;
      if (text[i + 1] !== '"') return i + 1;
      i++;
    }
    return -1;
  }
  const closing = CLOSING[opening];
  for (let i = at + 1, depth = 1; closing && i < Math.min(text.length, at + LONGEST_BRACKETED); i++) {
    if (text[i] === closing && --depth === 0) return endsField(i + 1) ? i + 1 : at;
    if (text[i] === opening) depth++;
  }
  return at;
}

function unquoted(field: string): string {
  if (field[0] === '"') return field.slice(1, -1).replace(/""|\\"(?!")/g, '"');
  return field[0] === "'" ? field.slice(1, -1) : field;
}
