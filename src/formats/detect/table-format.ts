import { option } from "../../base/input-error.ts";
import { isMetis } from "../readers/metis.ts";
import { findNamedEnds } from "../tables/guess/column-names.ts";
import { entriesOf, findMatrixLayout } from "../tables/guess/matrix-layout.ts";
import { Rows, type Table, tableOf } from "../tables/rows.ts";
import { entryValue, looksInfinite } from "../text/matrix-entries.ts";
import { extensionOf } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** Tells a matrix from a table of edges by the shape of its rows. `named` is what the extension suggests. */
export function detectTableFormat(source: Source, named: string | undefined): string {
  if (named !== "csv" && isMetis(source)) return "metis";
  const table = tableOf(source);
  if (isBrokenMetis(table)) return "metis";
  const hasHeader = table.sample.slice(0, 12).some(({ fields }) => findNamedEnds(fields)?.isCertain);
  if (!hasHeader && isMatrix(table)) return "matrix";
  if (!hasHeader) refuseSpoiledMatrix(table);
  if (!hasHeader && named !== "adjlist") checkRowLengths(table, named === "csv");
  return named ?? "edgelist";
}

/** Its reader will say what is wrong with it. In a `.graph` file of edges, a line of counts would count the rows. */
function isBrokenMetis({ source, sample }: Table): boolean {
  if (extensionOf(source) !== ".graph" || sample.length < 2) return false;
  const [counts, ...rows] = sample.map(({ fields }) => fields.map(Number));
  const listsNeighbours = rows.every((row) => row.every((v) => Number.isInteger(v) && v >= 1 && v <= counts[0]));
  let rowCount = -1;
  for (const all = new Rows(tableOf(source)); listsNeighbours && all.next(); ) rowCount++;
  return listsNeighbours && counts.length === 2 && rows.some((row) => row.length > 2) && rowCount !== counts[1];
}

function isMatrix(table: Table): boolean {
  const layout = findMatrixLayout(table);
  if (!layout) return false;
  const { size, columnNames, hasRowNames, rows } = layout;
  const values = rows.slice(0, size).map((row) => entriesOf(row, hasRowNames).map(entryValue));
  const isNamed = hasRowNames && columnNames !== undefined;
  if ((size < 3 && !isNamed) || values.length < Math.min(size, 3) - Number(size > 3 || isNamed)) return false;

  if (values.some((row) => row.some(Number.isNaN))) return false;

  const isSquare = rows.length === size || (size > rows.length && !table.sampleIsAll);
  const isBinary = rows.every((row) =>
    entriesOf(row, hasRowNames).every((entry) => [0, 1].includes(entryValue(entry))),
  );
  const isHollow =
    values.every((row, i) => !row[i]) ||
    values.every((row, i) => row[i] === values[0][0] && (row[i] === -1 || looksInfinite(row[i])));
  const isSymmetric = values.every((row, i) => values.every((other, j) => (row[j] ?? 0) === (other[i] ?? 0)));
  if (isNamed) return rows.length <= size && (size > 3 || isHollow || isSymmetric);
  if (!isBinary) {
    const isFull = values.every((row) => row.length === size);
    return isFull && (isSquare ? isHollow || (isSymmetric && size > 3) : isHollow && size > 7);
  }
  if (hasRowNames) return isSquare;
  // A walled room is symmetric too, and an empty one has a clear diagonal.
  const hasOne = values.some((row) => row.includes(1));
  if (columnNames || (hasOne && (isHollow || (isSymmetric && values[0].includes(0))))) return true;
  return table.source.fail(
    `these rows of 0 and 1 could be a map or an adjacency matrix. Say which: give grid or matrix as ${option("format")}.`,
  );
}

/** One slip must not turn a square of numbers with a clear diagonal into a table of edges. */
function refuseSpoiledMatrix({ source, sample, sampleIsAll }: Table): void {
  const size = sample[0]?.fields.length ?? 0;
  if (size < 4 || (sampleIsAll ? sample.length !== size : sample.length > size)) return;
  const slips = sample.flatMap(({ fields, line }) =>
    fields.filter((field) => Number.isNaN(entryValue(field))).map((field) => ({ field, line })),
  );
  const isHollow = sample.every(({ fields }, i) => fields.length === size && !entryValue(fields[i]));
  if (isHollow && slips.length > 0 && 2 * slips.length <= size) {
    source.expected("a number in this matrix", quoted(slips[0].field), slips[0].line);
  }
}

/** Rows of many lengths are probably not edges, and nothing in them says what they are. */
function checkRowLengths({ source, sample, sampleIsAll, comments }: Table, isCsv: boolean): void {
  const isKonect = /^%\s*(a?sym|bip)/.test(comments[0] ?? "");
  const ends = new Set(sample.flatMap(({ fields }) => fields.slice(0, 2)));
  // Where only the start of the file was seen, any word may be a vertex.
  const mayBeVertex = (field: string, row: number): boolean =>
    ends.has(field) || /^\d+$/.test(field) || (!sampleIsAll && row >= 12 && /^\p{L}/u.test(field));
  const rows = sample.filter(({ fields }, row) => fields.every((field) => mayBeVertex(field, row)));
  const lengths = new Set(rows.map(({ fields }) => fields.length));
  const mayHaveHeader = sample.slice(0, 3).some((row) => !rows.includes(row));
  if (Math.max(...lengths) < 3 || isKonect || (isCsv && mayHaveHeader)) return;

  const choices = `adjlist, metis, hyperedges or hmetis as ${option("format")}`;
  if (lengths.size > 2 || (lengths.size === 2 && Math.max(...lengths) > 3)) {
    source.fail(
      `its rows differ in length, so it could be one of several formats. Say which: give edgelist, ${choices}.`,
    );
  }
  const thirds = new Set(rows.map(({ fields }) => fields[2]).filter(Boolean));
  const known = [...thirds].filter((field) => ends.has(field));
  if (rows.length > 1 && (lengths.size === 2 || (thirds.size > 1 && 2 * known.length > thirds.size))) {
    source.warnings.push(`Read only the first two fields of each row as vertices. If all are, give ${choices}.`);
  }
}
