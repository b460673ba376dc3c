import { option } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import { entriesOf, findMatrixLayout, withoutMargins } from "../tables/matrix-layout.ts";
import { Table } from "../tables/table.ts";
import { entryValue, MatrixEntries } from "../text/matrix-entries.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

const IF_MAP = `If it is a map, give grid as ${option("format")}.`;

/** A square table of weights. Its rows and columns may have names; if not, they count from 0. */
export function read(source: Source): Network {
  const table = new Table(source);
  const layout = findMatrixLayout(table) ?? source.expected("rows of numbers", "none", table.sample[0]?.line);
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

  const sums = new Float64Array(size);
  let u = 0;
  for (const row of withoutMargins(table, table.rows(line + 1))) {
    // House of Graphs writes many matrices to a file, with a blank line between them.
    if (u === size && row.line > line + 1) source.graphs = (source.graphs ?? 1) + 1;
    line = row.line;
    if (source.graphs) continue;
    if (u === size) source.fail(`expected a square matrix, but found more than ${size} rows. ${IF_MAP}`, line);
    if (hasRowNames && !columnNames) name(row.fields[0], u);
    else if (hasRowNames && row.fields[0] !== columnNames?.[u]) {
      source.expected(
        `the row of ${quoted(columnNames?.[u] ?? "")}, in the order of the columns`,
        quoted(row.fields[0]),
        line,
      );
    }
    const fields = entriesOf(row, hasRowNames);
    const width = Math.max(fields.length, row.width - Number(hasRowNames));
    if (fields.length > size || width < size)
      source.expected(`a row of ${size} entries in this matrix`, String(width), line);
    const values = fields.map(entryValue);
    if (values.includes(Number.NaN))
      source.expected("a number in this matrix", quoted(fields[values.findIndex(Number.isNaN)]), line);
    if (
      u === size - 1 &&
      u > 1 &&
      values[u] > 1 &&
      values.every((value, v) => Math.abs(value - sums[v]) <= 1e-6 * value)
    ) {
      source.fail("the last row of this matrix holds the totals of the others. Delete it, and its column.", line);
    }
    for (const [v, value] of values.entries()) {
      entries.add(u, v, value);
      sums[v] += value;
    }
    u++;
  }
  if (u < size) source.expected(`row ${u + 1} of ${size} of this matrix`, undefined, line);
  entries.finish();

  const network = builder.finish({ listsBothWays: true });
  if (entries.arcs !== network.graph.neighbors.length) {
    if (!source.options.format && !columnNames && !hasRowNames && !builder.weighted) {
      source.warnings.push(`Read this as the adjacency matrix of a directed graph. ${IF_MAP}`);
    }
    source.notes.push("Ignored the direction of edges, since the matrix is not symmetric.");
  }
  return network;
}
