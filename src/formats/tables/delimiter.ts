import { findNamedEnds } from "./column-names.ts";
import { ALIGNED, splitFields, WORDS } from "./fields.ts";

/** Rarest inside a field first: a file of semicolons may have commas in its numbers, but seldom the reverse. */
const MARKS = ["\t", ";", ",", "|"];
/** The commas of `(0, 1)` and of a Python dictionary say nothing about the file. */
const BRACKETED = /\([^()"]*\)|\{'[^{]*/g;
const NUMBERS_WITH_SPACES = /^[\d.]+ +[\d.]+( |$)/;
const DECIMAL_COMMA_WEIGHT = /^\S*[^\s,]\s+[^\s,]+\s+-?\d+,\d+$/;

const split = (line: string, delimiter: string): string[] => (splitFields(line, delimiter) ?? []).filter(Boolean);
const firstTwo = (line: string, delimiter: string): string[] => split(line, delimiter).slice(0, 2);
const isHeader = (line: string, delimiter: string): boolean =>
  findNamedEnds(split(line, delimiter))?.isCertain === true;

/** Picks what parts the fields of these first lines. `isCsv` says that the file's name promises a mark. */
export function chooseDelimiter(firstLines: readonly string[], isCsv: boolean): string {
  const lines = firstLines.map((line) => line.replace(BRACKETED, "_"));
  const top = lines.slice(0, 12);
  // The first lines may be titles, with any punctuation.
  const body = lines.slice(Math.min(5, lines.length >> 1));
  const rowsSplitBy = (delimiter: string): string[] => body.filter((line) => split(line, delimiter).length > 1);

  const scores = MARKS.map((mark) => rowsSplitBy(mark).length);
  const byHeader = MARKS.find((mark, i) => (scores[i] > 0 || isCsv) && top.some((line) => isHeader(line, mark)));
  if (byHeader) return byHeader;
  const best = Math.max(...scores);
  const words = rowsSplitBy(WORDS).length;
  if (best === 0 && words === 0) return MARKS.find((mark) => top.some((line) => split(line, mark).length > 1)) ?? WORDS;

  const mark = MARKS[scores.indexOf(best)];
  const splitsEnough = best > 0 && (mark === "\t" ? best >= words : 2 * best > words);
  // Tabs that line columns up leave different fields empty in different rows.
  const widths = (delimiter: string): number => new Set(lines.map((line) => splitFields(line, delimiter)?.length)).size;
  if (splitsEnough && mark === "\t" && widths(mark) > 1 && widths(ALIGNED) === 1) return ALIGNED;
  if (splitsEnough && ((isCsv && mark !== "\t") || !liesWithinWords(mark, rowsSplitBy(mark), top))) return mark;
  return isAligned(body) ? ALIGNED : WORDS;
}

/** Whether spaces part the fields, though the mark splits these rows too. */
function liesWithinWords(mark: string, rows: readonly string[], top: readonly string[]): boolean {
  const unmarked = top.filter((line) => split(line, mark).length < 2);
  if (unmarked.some((line) => split(line, WORDS).length <= 3 && isHeader(line, WORDS))) return true;
  if (rows.every((line) => firstTwo(line, mark).some((field) => NUMBERS_WITH_SPACES.test(field)))) return true;
  if (mark === ",") return rows.every((line) => DECIMAL_COMMA_WEIGHT.test(line));
  if (mark === "|") return rows.every((line) => split(line, WORDS).length === 2 && split(line, mark).length > 2);
  // Typed by hand, some rows have a tab and some a space.
  const isOneWordEach = rows.every((line) => firstTwo(line, mark).every((field) => !field.includes(" ")));
  return mark === "\t" && isOneWordEach && unmarked.some((line) => split(line, WORDS).length === 2);
}

function isAligned(rows: readonly string[]): boolean {
  const widths = new Set(rows.map((line) => split(line, ALIGNED).length));
  const namesHoldSpaces = rows.some((line) => firstTwo(line, ALIGNED).some((field) => /\p{L} \S/u.test(field)));
  return widths.size === 1 && !widths.has(1) && namesHoldSpaces;
}
