import { option } from "../../base/input-error.ts";
import { isMetis } from "../readers/metis.ts";
import { findNamedEnds } from "../tables/column-names.ts";
import { ARROW } from "../tables/fields.ts";
import { entriesOf, findMatrixLayout, isEntry } from "../tables/matrix-layout.ts";
import { Table } from "../tables/table.ts";
import { entryValue, looksInfinite } from "../text/matrix-entries.ts";
import type { Source } from "../text/source.ts";

/** Tells a matrix from a table of edges by the shape of its rows. `named` is what the extension suggests. */
export function detectTableFormat(source: Source, named: string | undefined): string {
  if (named !== "csv" && isMetis(source)) return "metis";
  const table = new Table(source);
  if (!table.sample.slice(0, 12).some(({ fields }) => findNamedEnds(fields)?.isCertain)) {
    if (isMatrix(table)) return "matrix";
    if (named !== "adjlist") refuseSpoiledMatrix(table);
    if (named !== "adjlist") checkRowLengths(table, named === "csv");
  }
  return named ?? "edgelist";
}

function isMatrix(table: Table): boolean {
  const layout = findMatrixLayout(table);
  if (!layout) return false;
  const { size, columnNames, hasRowNames, rows } = layout;
  const values = rows.map((row) => entriesOf(row, hasRowNames).map(entryValue));
  const entries = values.flat();
  const isSquare = rows.length === size || (size > rows.length && !table.sampleIsAll);
  const isHollow = hasClearDiagonal(values.slice(0, size));
  // Further matrices may follow the first.
  const isSymmetric = hasSymmetry(values.slice(0, size));
  if (hasRowNames && columnNames) {
    // pandas numbers both the rows and the columns of a few edges.
    const mayBeEdges = columnNames[0] === "0" && !isHollow && (size === 2 || (size === 3 && !isSymmetric));
    return rows.length <= size && 2 * entries.filter(Number.isNaN).length < size && !mayBeEdges;
  }
  if (size < 3 || rows.length < (size > 3 ? 2 : 3)) return false;
  if (entries.some((value) => value !== 0 && value !== 1)) {
    const isFull = values.every((row) => row.length === size);
    return isFull && (isSquare ? isHollow || (isSymmetric && size > 3) : isHollow && size > 7);
  }
  if (hasRowNames) return isSquare;
  // A walled room is symmetric too, and so is an empty one.
  if (columnNames || (isSymmetric && entries.includes(1) && values[0].includes(0))) return true;
  return table.source.fail(
    `these rows of 0 and 1 could be a map or an adjacency matrix. Say which: give grid or matrix as ${option("format")}.`,
  );
}

function hasSymmetry(values: readonly (readonly number[])[]): boolean {
  return values.every((row, i) => values.every((other, j) => (row[j] ?? 0) === (other[i] ?? 0)));
}

function hasClearDiagonal(values: readonly (readonly number[])[]): boolean {
  const mark = values[0][0] === -1 || looksInfinite(values[0][0]) ? values[0][0] : 0;
  return values.every((row, i) => (row[i] ?? 0) === mark);
}

/** A few rows or columns around a square with symmetry or a clear diagonal must not turn it into a table of edges. */
function refuseSpoiledMatrix({ source, sample, sampleIsAll }: Table): void {
  const width = Math.max(...sample.map(({ fields }) => fields.length));
  const isSquareAt = (top: number, left: number, size: number): boolean => {
    const square = sample.slice(top, top + size).map(({ fields }) => fields.slice(left, left + size));
    const isFull =
      square.length === size && square.every((row) => row.length >= Math.max(3, size - 1) && row.every(isEntry));
    const values = square.map((row) => row.map(entryValue));
    return size >= 3 && isFull && (hasClearDiagonal(values) || (size > 3 && hasSymmetry(values)));
  };
  for (let top = 0; top < 4; top++) {
    for (const size of [0, 1, 2].map((below) => sample.length - top - below)) {
      const fillsWidth = width >= size && (width - size <= 3 || !sampleIsAll);
      if (!fillsWidth || ![0, 1, 2].some((left) => isSquareAt(top, left, size))) continue;
      const mend = `Keep only the square and its names. If the rows are edges, give edgelist as ${option("format")}.`;
      source.fail(`it holds a matrix with rows or columns around it. ${mend}`, sample[top].line);
    }
  }
}

/** Rows of many lengths are probably not edges, and nothing in them says what they are. */
function checkRowLengths({ source, sample, sampleIsAll, comments }: Table, isCsv: boolean): void {
  const ends = new Set(sample.flatMap(({ fields }) => fields.slice(0, 2)));
  // Where only the start of the file was seen, any word may be a vertex.
  const mayBeVertex = (field: string, row: number): boolean =>
    (ends.has(field) && !ARROW.test(field)) ||
    /^\d+$/.test(field) ||
    (!sampleIsAll && row >= 12 && /^\p{L}/u.test(field));
  const rows = sample.filter(({ fields }, row) => fields.every((field) => mayBeVertex(field, row)));
  const lengths = new Set(rows.map(({ fields }) => fields.length));
  const mayHaveHeader = isCsv && sample.slice(0, 3).some((row) => !rows.includes(row));
  if (Math.max(...lengths) < 3 || mayHaveHeader || /^%\s*(a?sym|bip)/.test(comments[0] ?? "")) return;

  const choices = `adjlist, metis, hyperedges or hmetis as ${option("format")}`;
  const thirds = new Set(rows.map(({ fields }) => fields[2]).filter(Boolean));
  const areVertices =
    rows.length > 1 && thirds.size > 1 && 2 * [...thirds].filter((field) => ends.has(field)).length > thirds.size;
  // One short row at the top may count the others.
  const isRagged =
    new Set(rows.slice(Number(lengths.size === 2 && !lengths.has(4))).map(({ fields }) => fields.length)).size > 1;
  if (isRagged || (areVertices && sampleIsAll && [...thirds].some((field) => /\D/.test(field)))) {
    source.fail(
      `its rows may list more than two vertices, so it could be one of several formats. Say which: give edgelist, ${choices}.`,
    );
  }
  if (areVertices || lengths.size > 1)
    source.warnings.push(`Read only the first two fields of each row as vertices. If all are, give ${choices}.`);
}
