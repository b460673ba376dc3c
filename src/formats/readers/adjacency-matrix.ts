import { option } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import { columnFinder, entriesOf, findMatrixLayout, isEntry } from "../tables/matrix-layout.ts";
import { Table } from "../tables/table.ts";
import { entryValue, MatrixEntries } from "../text/matrix-entries.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** A square table of weights. Its rows and columns may have names; if not, they count from 0. */
export function read(source: Source): Network {
  const table = new Table(source);
  const layout =
    findMatrixLayout(table) ??
    source.expected("the rows of a matrix, with any names first", "none", table.sample[0]?.line);
  const { size, columnNames, hasRowNames } = layout;
  const builder = new NetworkBuilder(source);
  const entries = new MatrixEntries(source, builder);
  let line = layout.rows[0].line - 1;
  const name = (id: string, vertex: number): void => {
    if (builder.vertex(id) !== vertex)
      source.expected("a different name for each vertex of this matrix", `${quoted(id)} twice`, line);
  };
  if (columnNames) columnNames.forEach(name);
  else if (!hasRowNames) builder.numberVertices(size, 0);

  const columnOf = columnFinder(columnNames ?? []);
  const sums = new Float64Array(size);
  const seen = new Set<number>();
  for (const row of table.rows(line + 1)) {
    // House of Graphs writes many matrices to a file, with a blank line between them.
    if (seen.size === size && row.line > line + 1 && isEntry(row.fields[0])) source.graphs = (source.graphs ?? 1) + 1;
    line = row.line;
    if (source.graphs) continue;
    const expected = (what: string, found: string | number): never =>
      source.expected(`${what} in this matrix`, quoted(found), line);
    if (seen.size === size) expected(`only ${size} rows`, row.text);
    const u = hasRowNames && columnNames ? columnOf(row.fields[0]) : seen.size;
    if (u < 0 || seen.has(u)) expected("one row for each column's name", row.fields[0]);
    if (hasRowNames && !columnNames) name(row.fields[0], u);
    const fields = entriesOf(row, hasRowNames);
    const width = Math.max(fields.length, row.width - Number(hasRowNames));
    if (fields.length > size || width < size) expected(`a row of ${size} entries`, width);
    const values = fields.map(entryValue);
    if (values.includes(Number.NaN)) expected("a number", fields[values.findIndex(Number.isNaN)]);
    const isSums = (): boolean => values.every((value, v) => v === u || Math.abs(value - sums[v]) <= 1e-6 * value);
    if (
      seen.add(u).size === size &&
      (size > 3 || values[u] > 1) &&
      values.some((value) => value > 1) &&
      !source.options.format &&
      isSums()
    ) {
      source.fail(
        `this row holds the totals of the others. Delete it and its column or, if it is a vertex, give matrix as ${option("format")}.`,
        line,
      );
    }
    for (const [v, value] of values.entries()) {
      entries.add(u, v, value);
      sums[v] += value;
    }
  }
  if (seen.size < size) source.expected(`row ${seen.size + 1} of ${size} in this matrix`, undefined, line);
  entries.finish();

  const network = builder.finish({ listsBothWays: true });
  if (entries.arcs !== network.graph.neighbors.length) {
    source.notes.push("Ignored the direction of edges, since the matrix is not symmetric.");
  }
  return network;
}
