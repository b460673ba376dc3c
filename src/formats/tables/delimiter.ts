import { findNamedEnds } from "./column-names.ts";
import { ALIGNED, splitFields, WORDS } from "./fields.ts";

/** Rarest inside a field first: a file of semicolons may have commas in its numbers, but seldom the reverse. */
const MARKS = ["\t", ";", ",", "|"];
const NUMBERS_WITH_SPACES = /^[\d.]+ +[\d.]+( |$)/;
const DECIMAL_COMMA_WEIGHT = /^\S+\s+\S+\s+-?\d+(,\d+)?$/;

/** Picks what parts the fields of these first lines. `isCsv` says that the file's name promises a mark. */
export function chooseDelimiter(lines: readonly string[], isCsv: boolean): string {
  const split = (line: string, delimiter: string): string[] => (splitFields(line, delimiter) ?? []).filter(Boolean);
  const top = lines.slice(0, 12);
  const byHeader = MARKS.find((mark) => top.some((line) => findNamedEnds(split(line, mark))?.isCertain));

  // The first lines may be titles, with any punctuation.
  const body = lines.slice(Math.min(5, lines.length >> 1));
  const score = (delimiter: string): number => body.filter((line) => split(line, delimiter).length > 1).length;
  const scores = MARKS.map(score);
  if (byHeader && score(byHeader) > 0) return byHeader;
  const best = Math.max(...scores);
  const mark = MARKS[scores.indexOf(best)];
  const words = score(WORDS);

  const marked = body.filter((line) => line.includes(mark));
  const spacesComeFirst =
    marked.every((line) =>
      split(line, mark)
        .slice(0, 2)
        .some((field) => NUMBERS_WITH_SPACES.test(field)),
    ) ||
    (mark === "," && marked.every((line) => DECIMAL_COMMA_WEIGHT.test(line.trim()) && !/,\s/.test(line))) ||
    (mark === "|" &&
      words === best &&
      marked.every((line) => split(line, WORDS).length === 2 && split(line, mark).length > 2)) ||
    top.some(
      (line) =>
        !MARKS.some((each) => line.includes(each)) &&
        findNamedEnds(split(line, WORDS))?.isCertain &&
        split(line, WORDS).length <= 3,
    );
  const splitsEnough = mark === "\t" ? best >= words : 2 * best > words;
  if (best > 0 && splitsEnough && (!spacesComeFirst || (isCsv && mark !== "\t"))) return mark;
  if (best === 0 && words === 0) return MARKS.find((each) => top.some((line) => split(line, each).length > 1)) ?? WORDS;

  const widths = (delimiter: string): number[] => [...new Set(body.map((line) => split(line, delimiter).length))];
  const [aligned, other] = widths(ALIGNED);
  const namesHoldSpaces = body.some((line) =>
    split(line, ALIGNED)
      .slice(0, 2)
      .some((field) => /\p{L} \S/u.test(field)),
  );
  return aligned > 1 && other === undefined && namesHoldSpaces ? ALIGNED : WORDS;
}
