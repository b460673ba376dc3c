import { option } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import { entriesOf, findMatrixLayout, type MatrixLayout } from "../tables/guess/matrix-layout.ts";
import { Rows, tableOf } from "../tables/rows.ts";
import { entryValue, MatrixEntries } from "../text/matrix-entries.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

const IF_MAP = `If it is a map, give grid as ${option("format")}.`;

/** A square table of weights. Its rows and columns may have names; if not, they count from 0. */
export function read(source: Source): Network {
  const table = tableOf(source);
  const layout = findMatrixLayout(table) ?? source.expected("rows of numbers", "none", table.sample[0]?.line);
  const { size, columnNames, hasRowNames } = layout;
  const builder = new NetworkBuilder(source);
  const rows = new Rows(table);
  const name = (id: string, vertex: number): void => {
    if (builder.vertex(id) !== vertex)
      source.expected(
        "a row of numbers, or a different name for each vertex",
        `${quoted(id)} twice`,
        rows.line || layout.rows[0].line - 1,
      );
  };
  if (columnNames) columnNames.forEach(name);
  else if (!hasRowNames) builder.numberVertices(size, 0);

  const entries = new MatrixEntries(source, builder);
  for (let u = 0; u < size; ) {
    if (!rows.next()) rows.lines.expected(`row ${u + 1} of ${size}`);
    if (rows.line < layout.rows[0].line) continue;
    if (hasRowNames && !columnNames) name(rows.fields[0], u);
    for (const [v, value] of readRow(rows, layout, u).entries()) entries.add(u, v, value);
    u++;
  }
  entries.finish();
  countFurtherMatrices(source, rows, size);

  const network = builder.finish({ listsBothWays: true });
  if (entries.arcs !== network.graph.neighbors.length) {
    source.notes.push("Ignored the direction of edges, since the matrix is not symmetric.");
    if (!source.options.format && !columnNames && !hasRowNames && !builder.weighted) {
      source.warnings.push(`Read this as the adjacency matrix of a directed graph. ${IF_MAP}`);
    }
  }
  return network;
}

function readRow(rows: Rows, { size, columnNames, hasRowNames }: MatrixLayout, u: number): number[] {
  const { lines } = rows;
  if (hasRowNames && columnNames && rows.fields[0] !== columnNames[u]) {
    lines.expected(`the row of ${quoted(columnNames[u])}, in the order of the columns`, rows.fields[0]);
  }
  const entries = entriesOf(rows, hasRowNames);
  const width = Math.max(entries.length, rows.width - Number(hasRowNames));
  if (entries.length > size || width < size) lines.fail(`expected a row of ${size} entries, but found ${width}.`);
  return entries.map((entry) => {
    const value = entryValue(entry);
    return Number.isNaN(value) ? lines.expected("a number", entry) : value;
  });
}

/** House of Graphs writes many matrices to a file, with a blank line between them. */
function countFurtherMatrices(source: Source, rows: Rows, size: number): void {
  for (let last = rows.line; rows.next(); last = rows.line) {
    if (rows.line > last + 1) source.graphs = (source.graphs ?? 1) + 1;
    else if (!source.graphs) {
      rows.lines.fail(`expected a square matrix, but found more than ${size} rows. ${IF_MAP}`);
    }
  }
}
