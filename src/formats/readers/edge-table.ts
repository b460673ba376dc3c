import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { type EdgeColumns, findEdgeColumns } from "../tables/guess/edge-columns.ts";
import { refuseOtherTables } from "../tables/guess/not-edges.ts";
import { warnOfOddIds } from "../tables/guess/odd-ids.ts";
import { Rows, type Table, tableOf } from "../tables/rows.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** One edge a row: edge lists, CSV and TSV. Every id is kept as text. */
export function read(source: Source): Network {
  const table = tableOf(source);
  const columns = findEdgeColumns(table);
  const { header, from, to, padded } = columns;
  refuseOtherTables(table, columns);
  const builder = new NetworkBuilder(source);
  builder.weighted = columns.weighted;
  builder.directed = columns.directed || table.comments.some((text) => /^(% asym|# Directed)/.test(text));
  // KONECT numbers the two sides of a bipartite graph apart, both from 1.
  const secondSide = /^%\s*bip\s/.test(table.comments[0] ?? "") ? "b" : "";
  if (secondSide) source.notes.push('The graph is bipartite, so the ids of its second side start with "b".');

  const firstLine = columns.rows[0]?.line ?? Number.POSITIVE_INFINITY;
  const rows = new Rows(table);
  let count = 0;
  let repeatedHeaders = 0;
  while (rows.next()) {
    if (rows.line < firstLine) continue;
    const fields = padded && rows.fields.includes("") ? rows.fields.filter(Boolean) : rows.fields;
    if (!fields[from] || !fields[to]) {
      source.expected(`two vertices, in columns ${from + 1} and ${to + 1}`, quoted(rows.lines.text), rows.line);
    }
    if (rows.lines.unfinished) checkLastRow(source, rows, columns);
    if (header && fields[from] === header[from] && String(fields) === String(header)) repeatedHeaders++;
    else builder.edge(builder.vertex(fields[from]), builder.vertex(secondSide + fields[to]));
    count++;
  }
  if (repeatedHeaders > 0) source.notes.push(`Skipped ${counted(repeatedHeaders, "repeat")} of the header.`);
  rows.warnOfRowLikeComments();
  warnOfOddIds(source, builder.table);
  checkStatedCount(table, count);
  return builder.finish();
}

/** A last row that has no line ending, and fewer fields than all the others, was probably cut. */
function checkLastRow(source: Source, last: Rows, { header, rows }: EdgeColumns): void {
  const earlier = rows.filter(({ line }) => line < last.line);
  const width = Math.min(...earlier.map(({ fields }) => fields.length));
  if (earlier.length === 0 || last.width >= width) return;
  if (header) source.expected(`${width} fields, like the rows above`, undefined, last.line);
  source.warnings.push(`Line ${last.line} is shorter than the others. The file may be cut off.`);
}

/** SNAP and KONECT state the number of edges in a comment. It is not always right, so a shortfall only warns. */
function checkStatedCount({ source, comments }: Table, count: number): void {
  const match = /^# Nodes: \d+\s+Edges: (\d+)|^% (\d+) \d+ \d+$/m.exec(comments.join("\n"));
  const stated = Number(match?.[1] ?? match?.[2]);
  if (count < stated && 2 * count !== stated) {
    source.warnings.push(
      `A comment promises ${counted(stated, "edge")}, but the file lists ${count}. It may be cut off.`,
    );
  }
}
