// Finds where a table's edges start, below any titles, header or line of counts.
import { option } from "../../../base/input-error.ts";
import { NUMBER } from "../../text/lines.ts";
import { quoted } from "../../text/wording.ts";
import { splitFields, WORDS } from "../fields.ts";
import { type Row, Rows, type Table } from "../rows.ts";
import { findNamedEnds } from "./column-names.ts";

const MOST_TITLES = 12;
const MISSING_VALUE = /^(|na|n\/a|nan|none|null|-?inf|-|\?|\{.*)$/i;

export interface Heading {
  readonly header?: readonly string[];
  /** The place in the sample of the first edge. */
  readonly start: number;
  /** Set when the header might be an edge, or the first edge a header. */
  readonly doubt?: string;
}

const isNumber = (field: string): boolean => NUMBER.test(field.replace(",", "."));

/** `wanted` holds the columns that the user asked for by name. */
export function findHeading(table: Table, wanted: readonly string[]): Heading {
  const { sample } = table;
  const isNamed = (fields: readonly string[]): boolean =>
    wanted.length > 0
      ? wanted.every((name) => findColumn(fields, name) >= 0)
      : findNamedEnds(fields)?.isCertain === true;

  // Of several such rows the last is the header, and the others are titles such as "Trips from Oslo to Bergen".
  const top = sample.slice(0, MOST_TITLES);
  for (let at = top.length - 1; at >= 0; at--) {
    const { fields } = top[at];
    const isTitle = (row: Row): boolean =>
      String(row.fields) !== String(fields) && (row.fields.length !== fields.length || isLoose(table, row));
    const fitsRows = table.delimiter !== WORDS || (sample[at + 1]?.fields.length ?? fields.length) >= fields.length - 1;
    if (isNamed(fields) && fitsRows && top.slice(0, at).every(isTitle)) return { header: fields, start: at + 1 };
  }

  const heading = guessHeading(table);
  if (heading.header && wanted.length === 0) return heading;
  const commented = splitFields(table.comments.at(-1)?.replace(/^[#%/]+/, "") ?? "", table.delimiter) ?? [];
  const fits = commented.length === sample[heading.start]?.fields.length;
  return fits && isNamed(commented)
    ? { header: commented, start: heading.header ? heading.start - 1 : heading.start }
    : heading;
}

export function findColumn(header: readonly string[], name: string): number {
  const exact = header.indexOf(name);
  return exact >= 0 ? exact : header.findIndex((field) => field.toLowerCase() === name.trim().toLowerCase());
}

type Verdict = "title" | "header" | "edge" | "probably a header" | "probably an edge";

/** Without names that settle it, goes down the rows until one is an edge. */
function guessHeading(table: Table): Heading {
  const { sample } = table;
  let header: readonly string[] | undefined;
  let start = 0;
  for (; start < Math.min(MOST_TITLES, sample.length - 1); start++) {
    const verdict = judgeRow(table, start, header !== undefined);
    const row = sample[start];
    if (verdict === "edge") break;
    if (verdict === "probably an edge") return { header, start, doubt: doubtOf(row, "an edge") };
    if (verdict === "probably a header")
      return { header: row.fields, start: start + 1, doubt: doubtOf(row, "a header") };
    // What passed for a header is a title after all if another follows it.
    header = verdict === "header" ? row.fields : undefined;
  }
  return { header, start };
}

/** A row is no edge when it is unlike the rows below, and its words come up in none of them. */
function judgeRow(table: Table, at: number, isBelowHeader: boolean): Verdict {
  const row = table.sample[at];
  const { fields } = row;
  if (fields.filter(Boolean).length < 2) {
    // It may be an edge with an end missing or with the wrong delimiter, which the reader will refuse.
    const text = fields.join("");
    if (isBelowHeader || /^\d+\W\d+$/.test(text)) return "edge";
    return (isNumber(text) ? fields.length === 1 && table.delimiter === WORDS : isLoose(table, row)) ? "title" : "edge";
  }
  if (fields.every(isNumber)) return !isBelowHeader && isCounts(table, row) ? "title" : "edge";

  // Further titles may follow, so the columns are judged by the lower rows.
  const below = table.sample.slice(at + 1).map((each) => each.fields);
  const body = below.slice(Math.min(MOST_TITLES - at, below.length >> 1));
  if (fields[0] === "" && body.every((each) => each[0] !== "")) return "header";
  const wordsOverNumbers = fields.map(
    (field, column) =>
      !isNumber(field) && !MISSING_VALUE.test(field) && body.every((each) => isNumber(each[column] ?? "")),
  );
  const isUnlike = wordsOverNumbers.includes(true);
  const isWider =
    table.delimiter === WORDS &&
    fields.slice(2).some((field) => /^\p{L}/u.test(field)) &&
    body.every((each) => each.length < fields.length);
  if (isBelowHeader && !isUnlike) return "edge";

  const recurring = countRecurring(table, row);
  if (isWider && recurring <= Number(fields.length > 3)) return "title";
  const isAboveHeader = below.length > 1 && hasHeaderNames(table, at + 1) && isLoose(table, table.sample[at + 1]);
  if (isAboveHeader && recurring < 2) return "title";
  if (wordsOverNumbers.includes(true, 2) && recurring < 2 && !fields.some(isNumber)) return "header";
  if (recurring > 0) return recurring === 1 && (isUnlike || isWider) ? "probably an edge" : "edge";
  if (isUnlike) return "header";

  if (hasHeaderNames(table, at)) return "header";
  if (hasKin(table, at) || below.length < 2) return "edge";
  // Spreadsheets nearly always have a header, and a large graph seldom starts with an edge that touches no other.
  return table.delimiter === WORDS || below.length < 10 ? "probably an edge" : "probably a header";
}

function doubtOf({ fields, line }: Row, reading: "an edge" | "a header"): string {
  const mend =
    reading === "an edge"
      ? `name its columns with ${option("sourceColumn")} and ${option("targetColumn")}`
      : 'put the header "source,target" above it';
  return `Read line ${line}, ${quoted(fields.join(" "))}, as ${reading}. If it is not one, ${mend}.`;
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

/** Whether the row, as an edge, would touch no other. */
function isLoose(table: Table, row: Row): boolean {
  return countRecurring(table, row) === 0;
}

/** How many of the row's first two fields come up in another row. */
function countRecurring(table: Table, { fields, line }: Row): number {
  const unseen = new Set(fields.filter(Boolean).slice(0, 2));
  const { size } = unseen;
  const visit = (other: Row): void => {
    if (
      other.line === line ||
      !other.fields.some((field) => unseen.has(field)) ||
      String(other.fields) === String(fields)
    )
      return;
    for (const field of other.fields) unseen.delete(field);
  };
  table.sample.forEach(visit);
  if (!table.sampleIsAll) for (const rows = new Rows(table); unseen.size > 0 && rows.next(); ) visit(rows);
  return size - unseen.size;
}

/** Whether a first row `n m` or `n n m` counts the rows below it, and cannot be an edge like them. */
function isCounts(table: Table, { fields, line }: Row): boolean {
  const [n, m] = [Number(fields[0]), Number(fields.at(-1))];
  if (fields.length > 3 || (fields.length === 3 && fields[0] !== fields[1])) return false;
  let count = 0;
  let least = Number.POSITIVE_INFINITY;
  let most = 0;
  let isWidthAlike = false;
  for (const rows = new Rows(table); rows.next(); ) {
    if (rows.line <= line) continue;
    const [u, v] = [Number(rows.fields[0]), Number(rows.fields[1])];
    if (++count > m || !(u <= n && v <= n)) return false;
    [least, most] = [Math.min(least, u, v), Math.max(most, u, v)];
    isWidthAlike ||= rows.fields.length === fields.length;
  }
  if (count !== m || most - least >= n) return false;
  if (!isWidthAlike || fields.length === 3) return true;
  if (m > n) {
    const mend = 'put the header "source target" above it';
    table.source.warnings.push(`Read line ${line} as the counts of vertices and edges. If it is an edge, ${mend}.`);
    return true;
  }
  if (m >= 4)
    table.source.warnings.push(`Read line ${line} as an edge. If it counts the vertices and edges, start it with #.`);
  return false;
}
