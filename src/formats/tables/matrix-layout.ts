import { entryValue } from "../text/matrix-entries.ts";
import { findNamedEnds } from "./column-names.ts";
import { isNumber } from "./fields.ts";
import type { Row, Table } from "./table.ts";

/** Where a table keeps a matrix, and its vertices' names. */
export interface MatrixLayout {
  readonly size: number;
  readonly columnNames?: readonly string[];
  readonly hasRowNames: boolean;
  /** The sampled rows, from the matrix's first on. */
  readonly rows: readonly Row[];
}

/** Finds the column of a row's name, which a header may spell in another letter case or Unicode form; or -1. */
export function columnFinder(names: readonly string[]): (name: string) => number {
  const keyOf = (name: string): string => name.normalize().toLowerCase();
  const columns = new Map([
    ...names.map((name, i) => [keyOf(name), i] as const),
    ...names.map((name, i) => [name, i] as const),
  ]);
  return (name) => columns.get(name) ?? columns.get(keyOf(name)) ?? -1;
}

export const isEntry = (field: string): boolean => !Number.isNaN(entryValue(field));

/** A row's entries, without its name. A row such as `0110` is one entry a digit. */
export function entriesOf({ fields }: Row, hasRowNames: boolean): readonly string[] {
  if (fields.length === 1 && !hasRowNames && /^[01]+$/.test(fields[0])) return [...fields[0]];
  return hasRowNames ? fields.slice(1) : fields;
}

/** How the table would be read as a matrix, if it has rows of numbers at all. */
export function findMatrixLayout({ sample, sampleIsAll }: Table): MatrixLayout | undefined {
  for (const [at, { fields }] of sample.slice(0, 12).entries()) {
    const rows = sample.slice(at + 1);
    // The corner may be blank, a word or missing. Rows may come in any order, unless their names are numbers.
    for (const names of isNumber(fields[0]) ? [fields] : [fields.slice(1), fields]) {
      const columnOf = columnFinder(names);
      const columns = rows.slice(0, names.length).map((row) => columnOf(row.fields[0]));
      const namesRows =
        columns.length > 1 && columns.every((column, i) => column === i || (column >= 0 && !isNumber(names[column])));
      const fits = names !== fields || rows[0]?.fields.length === names.length + 1;
      if (namesRows && fits && new Set(columns).size === columns.length) {
        return { size: names.length, columnNames: names, hasRowNames: true, rows };
      }
    }
    // pandas numbers the columns. In a table of distances, such a row would have one row fewer below it.
    const isNumbering = fields.length > 2 && fields.every((field, i) => field === String(i));
    const hasAllRows =
      rows.length === fields.length || (!sampleIsAll && rows.length < fields.length && rows[0].fields[0] !== "1");
    if (isNumbering && hasAllRows && rows[0].width === fields.length)
      return { size: fields.length, columnNames: fields, hasRowNames: false, rows };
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
