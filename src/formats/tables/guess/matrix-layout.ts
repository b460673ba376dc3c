import { NUMBER } from "../../text/lines.ts";
import { entryValue } from "../../text/matrix-entries.ts";
import type { Row, Table } from "../rows.ts";
import { findNamedEnds } from "./column-names.ts";

/** Where a table keeps a matrix, and its vertices' names. */
export interface MatrixLayout {
  readonly size: number;
  readonly columnNames?: readonly string[];
  readonly hasRowNames: boolean;
  /** The sampled rows, from the matrix's first on. */
  readonly rows: readonly Row[];
}

/** A row's entries, without its name. A row such as `0110` is one entry a digit. */
export function entriesOf({ fields }: Row, hasRowNames: boolean): readonly string[] {
  if (fields.length === 1 && !hasRowNames && /^[01]+$/.test(fields[0])) return [...fields[0]];
  return hasRowNames ? fields.slice(1) : fields;
}

const isEntry = (field: string): boolean => !Number.isNaN(entryValue(field));

/** Whether a first row such as `0 1 2 3` comes again down the first column, as in a table of distances. */
function isSymmetricWith(first: readonly string[], rows: readonly Row[]): boolean {
  return rows.length < first.length && rows.every(({ fields }, i) => fields[0] === first[i + 1]);
}

/** How the table would be read as a matrix, if it has rows of numbers at all. */
export function findMatrixLayout({ sample }: Table): MatrixLayout | undefined {
  for (let at = 0; at < Math.min(sample.length, 12); at++) {
    const { fields } = sample[at];
    const rows = sample.slice(at + 1);
    // The corner may be blank, a word or missing.
    for (const names of NUMBER.test(fields[0].replace(",", ".")) ? [fields] : [fields.slice(1), fields]) {
      const namesRows =
        new Set(names).size > Math.max(1, names.length / 2) &&
        rows.length > 1 &&
        rows.slice(0, names.length).every((row, i) => row.fields[0] === names[i]);
      const fits = names !== fields || rows[0]?.fields.length === names.length + 1;
      if (namesRows && fits) return { size: names.length, columnNames: names, hasRowNames: true, rows };
    }
    // pandas numbers the columns.
    const isNumbering =
      fields.length > 2 && fields.every((field, i) => field === String(i)) && !isSymmetricWith(fields, rows);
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
