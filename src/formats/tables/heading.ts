// Finds where a table's rows start, below any titles, header or line of counts.
import { quoted } from "../text/wording.ts";
import { findColumn, findNamedEnds } from "./column-names.ts";
import { isNumber, splitFields, WORDS } from "./fields.ts";
import type { Row, Table } from "./table.ts";

const MOST_TITLES = 12;
const MISSING_VALUE = /^(|na|n\/a|nan|none|null|-?inf|-|\?|\{.*)$/i;

export interface Heading {
  readonly header?: readonly string[];
  /** The place in the sample of the first edge. */
  readonly start: number;
  /** Whether that edge may as well be a header. */
  readonly isInDoubt?: boolean;
}

/** `wanted` holds the columns that the user asked for by name. */
export function findHeading(table: Table, wanted: readonly string[]): Heading {
  const { sample, comments, delimiter } = table;
  const isNamed = (fields: readonly string[]): boolean =>
    wanted.length > 0
      ? wanted.every((name) => findColumn(fields, name) >= 0)
      : findNamedEnds(fields)?.isCertain === true;
  // Of several such rows the last is the header, and the others are titles such as "Trips from Oslo to Bergen".
  const named = sample.slice(0, MOST_TITLES).findLastIndex(({ fields }, at) => {
    const isTitle = (row: Row): boolean =>
      String(row.fields) !== String(fields) &&
      (row.fields.length !== fields.length || countRecurring(table, row) === 0);
    const fitsRows = delimiter !== WORDS || (sample[at + 1]?.fields.length ?? fields.length) >= fields.length - 1;
    return isNamed(fields) && fitsRows && sample.slice(0, at).every(isTitle);
  });
  if (named >= 0) return { header: sample[named].fields, start: named + 1 };
  const commented = splitFields(comments.at(-1)?.replace(/^[#%/]+/, "") ?? "", delimiter) ?? [];
  if (commented.length === sample[0]?.fields.length && isNamed(commented)) return { header: commented, start: 0 };

  if (sample.length === 1 && sample[0].fields[0] === "") return { header: sample[0].fields, start: 1 };
  let header: readonly string[] | undefined;
  let start = 0;
  for (; start < Math.min(MOST_TITLES, sample.length - 1); start++) {
    const kind = kindOfRow(table, start, header !== undefined);
    if (kind === "edge" || kind === "either") return { header, start, isInDoubt: kind === "either" };
    // What passed for a header is a title after all if another follows it.
    header = kind === "header" ? sample[start].fields : undefined;
  }
  return { header, start };
}

/** A row is no edge when it is unlike the rows below, and its words come up in none of them. */
function kindOfRow(table: Table, at: number, isBelowHeader: boolean): "title" | "header" | "edge" | "either" {
  const { sample, delimiter } = table;
  const row = sample[at];
  const { fields } = row;
  const isLoose = (each = row): boolean => countRecurring(table, each) === 0;
  if (fields.every(isNumber) && fields.length > 1) return !isBelowHeader && isCounts(table, row) ? "title" : "edge";
  if (fields.filter(Boolean).length < 2) {
    // It may be an edge with an end missing or with the wrong delimiter, which the reader will refuse.
    const isTitle = isNumber(fields[0]) ? delimiter === WORDS : !/^\d+\W\d+$/.test(fields[0]) && isLoose();
    return isTitle && !isBelowHeader ? "title" : "edge";
  }

  // Further titles may follow, so the columns are judged by the lower rows.
  const body = sample.slice(at + 1 + Math.min(MOST_TITLES, (sample.length - at - 1) >> 1)).map((each) => each.fields);
  if (fields[0] === "" && body.every((each) => each[0] !== "")) return "header";
  const isLabel = (field: string, column: number): boolean =>
    !isNumber(field) &&
    !MISSING_VALUE.test(field) &&
    body.every((each) => isNumber(each[column] ?? "")) &&
    !recurs(table, row, field);
  const isUnlike = fields.some(isLabel);
  if (isBelowHeader && !isUnlike) return "edge";
  const isSentence =
    delimiter === WORDS && /^\p{L}/u.test(fields[2] ?? "") && body.every((each) => each.length < fields.length);
  if (isSentence && countRecurring(table, row) <= Number(fields.length > 3)) return "title";
  if (isLoose() && at + 2 < sample.length && hasHeaderNames(table, at + 1) && isLoose(sample[at + 1])) return "title";
  if (isUnlike ? isLoose() || !fields.some(isNumber) : isLoose() && hasHeaderNames(table, at)) return "header";
  if (isUnlike) return "either";
  if (!isLoose() || hasKin(table, at) || at + 2 >= sample.length) return "edge";
  const families = new Set(sample.slice(at + 1).flatMap((each) => each.fields.slice(0, 2).map(shapeOf)));
  return families.size === 1 && !table.holdsEdges ? "header" : "either";
}

/** Names such as `v1` and `v2` make a header, unless the vertices have such names too. */
function hasHeaderNames(table: Table, at: number): boolean {
  const { fields } = table.sample[at];
  return (
    findNamedEnds(fields) !== undefined && (!hasKin(table, at) || (fields[0] === "u" && at + 2 < table.sample.length))
  );
}

/** Whether a lower row has an id of the same family as this row's first. */
function hasKin({ sample }: Table, at: number): boolean {
  const shape = shapeOf(sample[at].fields[0]);
  return sample.slice(at + 1).some(({ fields }) => fields.slice(0, 2).some((field) => shapeOf(field) === shape));
}

/** What ids of one family share: `n1` and `n27`, or `a` and `b`. */
export function shapeOf(id: string): string {
  return id.length === 1 && !isNumber(id) ? "a" : id.replace(/\d+/g, "0");
}

/** How many of the row's first two fields come up in another row. */
function countRecurring(table: Table, row: Row): number {
  return row.fields.filter(Boolean).filter((field, i) => i < 2 && recurs(table, row, field)).length;
}

function recurs(table: Table, { fields, text, line }: Row, field: string): boolean {
  const whole = table.source.text;
  // A search of the text is much quicker than splitting it.
  if (!text.includes(field) || whole.indexOf(field) === whole.lastIndexOf(field)) return false;
  for (const other of table.rows()) {
    if (other.line !== line && other.fields.includes(field) && String(other.fields) !== String(fields)) return true;
  }
  return false;
}

/** Whether a first row `n m` or `n n m` counts the rows below it, and cannot be an edge like them. */
function isCounts(table: Table, { fields, line }: Row): boolean {
  const [n, m] = [Number(fields[0]), Number(fields.at(-1))];
  if (fields.length > 3 || (fields.length === 3 && fields[0] !== fields[1])) return false;
  let [count, least, most, isWidthAlike] = [0, Infinity, 0, false];
  for (const row of table.rows(line + 1)) {
    const [u, v] = row.fields.map(Number);
    if (++count > m || !(u <= n && v <= n)) return false;
    [least, most] = [Math.min(least, u, v), Math.max(most, u, v)];
    isWidthAlike ||= row.fields.length === 2;
  }
  if (count !== m || most - least >= n) return false;
  const { warnings } = table.source;
  if (!isWidthAlike || fields.length === 3) return true;
  if (m > n)
    warnings.push(
      `Read line ${line} as the counts of vertices and edges. If it is an edge, put the header "source target" above it.`,
    );
  else if (m >= 4) warnings.push(`Read line ${line} as an edge. If it counts the vertices and edges, start it with #.`);
  return m > n;
}

/** The rows of a list of neighbours or hyperedges. Words above rows of nothing but whole numbers are a title. */
export function listedRows(table: Table): Iterable<Row> {
  const { sample, source } = table;
  const start = sample.findLastIndex(({ fields }) => fields.some((field) => /\D/.test(field))) + 1;
  const words = sample.slice(0, start).flatMap(({ fields }) => fields);
  if (start === 0 || start > 3 || 2 * start > sample.length || 2 * words.filter(isNumber).length >= words.length)
    return table.rows();
  source.warnings.push(`Skipped ${quoted(words.join(" "))} as a title or header.`);
  return table.rows(sample[start].line);
}
