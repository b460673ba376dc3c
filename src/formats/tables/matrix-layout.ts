import { entryValue } from "../text/matrix-entries.ts";
import { findNamedEnds } from "./column-names.ts";
import { isNumber } from "./fields.ts";
import type { Row, Table } from "./table.ts";

const TOTAL = /^((grand|row|col(umn)?)[ _]?)?(totals?|sums?|all|degree)$/i;

/** Where a table keeps a matrix, and its vertices' names. */
export interface MatrixLayout {
  readonly size: number;
  readonly columnNames?: readonly string[];
  readonly hasRowNames: boolean;
  /** The sampled rows, from the matrix's first on. */
  readonly rows: readonly Row[];
}

export const isEntry = (field: string): boolean => !Number.isNaN(entryValue(field));

/** A row's entries, without its name. A row such as `0110` is one entry a digit. */
export function entriesOf({ fields }: Row, hasRowNames: boolean): readonly string[] {
  if (fields.length === 1 && !hasRowNames && /^[01]+$/.test(fields[0])) return [...fields[0]];
  return hasRowNames ? fields.slice(1) : fields;
}

/** These rows of the table with their names first, and without a row or a column that is named as one of totals. */
export function* withoutMargins({ sample }: Table, rows: Iterable<Row>): Generator<Row> {
  const body = sample.slice(sample.length >> 1);
  const width = Math.max(...body.map((row) => row.width));
  const hasNamesLast = body.every(({ fields }) => isEntry(fields[0]) && !isEntry(fields[width - 1] ?? ""));
  const header = sample.slice(0, 12).find(({ fields }) => fields.length > 2 && TOTAL.test(fields[fields.length - 1]));
  // A vertex may have such a name too.
  const hasTotals =
    header &&
    body.every(({ fields }) => {
      const [total, ...entries] = fields
        .slice(Number(!isEntry(fields[0]) || header.fields[0] === ""))
        .map(entryValue)
        .reverse();
      return Math.abs(entries.reduce((rest, entry) => rest - entry, total)) <= 1e-6 * total;
    });
  for (const row of rows) {
    let { fields } = row;
    if (hasNamesLast && fields.length === width) fields = [fields[width - 1], ...fields.slice(0, -1)];
    else if (hasTotals) fields = fields.slice(0, -1);
    const isTotals = TOTAL.test(fields[0]) && (hasTotals || !header);
    if (fields.length > 0 && !isTotals) yield { ...row, fields };
  }
}

/** How the table would be read as a matrix, if it has rows of numbers at all. */
export function findMatrixLayout(table: Table): MatrixLayout | undefined {
  const sample = [...withoutMargins(table, table.sample)];
  for (const [at, { fields }] of sample.slice(0, 12).entries()) {
    const rows = sample.slice(at + 1);
    const namesRows = (names: readonly string[]): boolean =>
      rows.length > 1 && rows.slice(0, names.length).every((row, i) => row.fields[0] === names[i]);
    // The corner may be blank, a word or missing.
    for (const names of isNumber(fields[0]) ? [fields] : [fields.slice(1), fields]) {
      const fits = names !== fields || rows[0]?.fields.length === names.length + 1;
      if (fits && new Set(names).size > Math.max(1, names.length / 2) && namesRows(names)) {
        return { size: names.length, columnNames: names, hasRowNames: true, rows };
      }
    }
    // pandas numbers the columns. In a table of distances, such a row comes again down the first column.
    const isNumbering =
      fields.every((field, i) => field === String(i)) && !(rows.length < fields.length && namesRows(fields.slice(1)));
    if (
      isNumbering &&
      rows.length > 2 &&
      rows.length <= fields.length &&
      rows.every((row) => row.fields.length === fields.length)
    ) {
      return { size: fields.length, columnNames: fields, hasRowNames: false, rows };
    }
    const hasRowNames = !isEntry(fields[0]);
    const entries = entriesOf(sample[at], hasRowNames);
    const isLoneCount = fields.length === 1 && rows.length > 0 && entriesOf(rows[0], false).length !== entries.length;
    if (entries.length === 0 || isLoneCount || !entries.every(isEntry)) continue;
    const above = sample[at - 1]?.fields.filter(Boolean);
    const columnNames = above?.length === entries.length && !findNamedEnds(above)?.isCertain ? above : undefined;
    return { size: entries.length, columnNames, hasRowNames, rows: sample.slice(at) };
  }
  return undefined;
}
