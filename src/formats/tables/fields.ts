import { CsvError, parse } from "csv-parse/sync";
import { NUMBER } from "../text/lines.ts";

/** Fields are parted by any run of spaces and tabs. */
export const WORDS = " ";
/** Fields are lined up in columns, a tab or two spaces apart, and may hold single spaces. */
export const ALIGNED = "  ";
/** What may stand between the two ends of an edge. */
export const ARROW = /^(-{1,2}>?|<-{1,2}>|=>|→)$/;

/** What keeps a word whole: quotes, which R escapes with a backslash, and NetworkX's tuples and dictionaries. */
const ENCLOSED = /("[^"]*((""|(?<=\\)")[^"]*)*"|'[^']*'|\([^()]*(\([^()]*\)[^()]*)*\)|\[[^[\]]*\])(?!\S)|\{['}].*/
  .source;
const WORD: Record<string, RegExp | undefined> = {
  [WORDS]: new RegExp(`${ENCLOSED}|\\S+`, "g"),
  [ALIGNED]: new RegExp(`${ENCLOSED}|\\S+( \\S+)*`, "g"),
};
/** A tuple or a string as Python prints it, as a whole field. An apostrophe, as in `'t Zand`, encloses no mark. */
const PRINTED = /(?<=^|[,;|\t]) *(?:(\([^()]*\)|\[[^[\]]*\])|'([^',;|\t]*)') *(?=[,;|\t]|$)/g;

/** With a decimal point or comma. */
export function isNumber(field: string): boolean {
  return NUMBER.test(field.replace(",", "."));
}

/** Splits a row into trimmed fields, without a comment at its end. Gives undefined if a double quote is left open. */
export function splitFields(row: string, delimiter: string): string[] | undefined {
  const word = WORD[delimiter];
  if (!word) {
    const records = parseCsv([asCsv(row, delimiter, isNumber)], delimiter);
    return records instanceof CsvError ? undefined : (records[0] ?? [""]);
  }
  const words = row.match(word) ?? [];
  if (!/["'#]/.test(row)) return words;
  const comment = words.findIndex((each, i) => each[0] === "#" && i > 0 && (i > 1 || /^#( |$)/.test(each)));
  const fields = comment < 0 ? words : words.slice(0, comment);
  if (fields.some((each) => each[0] === '"' && !/.+"$/.test(each))) return undefined;
  return fields.map((each) => (/^(["']).*\1$/.test(each) ? each.slice(1, -1).replace(/""|\\"(?!")/g, '"') : each));
}

/** A line as CSV proper. `#` may belong to a name such as `Apt # B`, so it starts a comment only after a whole field. */
export function asCsv(line: string, mark: string, isWhole: (field: string) => boolean): string {
  if (!/['([#]/.test(line)) return line;
  const before = line.slice(0, Math.max(0, line.search(/\s#\s+\p{L}/u)));
  const last = before.includes(mark) ? before.slice(before.lastIndexOf(mark) + 1).trim() : "";
  const isComment = last !== "" && before.split('"').length % 2 === 1 && (last.endsWith('"') || isWhole(last));
  const text = isComment ? before : line;
  return text.includes('"') ? text : text.replace(PRINTED, '"$1$2"');
}

/** The records of these lines, or of their first `count`. */
export function parseCsv(lines: readonly string[], delimiter: string, count?: number): string[][] | CsvError {
  // With no quote there is nothing to parse, and most large files have none.
  if (!lines.some((line) => line.includes('"')))
    return lines.map((line) => line.split(delimiter).map((field) => field.trim()));
  try {
    return parse(lines.join("\n"), { delimiter, trim: true, relax_quotes: true, relax_column_count: true, to: count });
  } catch (error) {
    if (error instanceof CsvError) return error;
    throw error;
  }
}
