import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { MOST_EDGES } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import { entryValue, MatrixEntries } from "../text/matrix-entries.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

const COMMENT = /^[%#]/;

/** Matrix Market. Network Repository writes the banner with one `%`, or leaves it out. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  let banner: string[] = [];
  while (lines.nextFilled() && COMMENT.test(lines.text)) {
    if (banner.length === 0 && /^%+\s*MatrixMarket\s/i.test(lines.text)) banner = lines.text.toLowerCase().split(/\s+/);
  }
  const [rows, columns, entries] = lines.words();
  const n = lines.integer(rows, "the number of rows");
  if (lines.integer(columns, "the number of columns") !== n) {
    lines.fail(`expected a square matrix, but found ${rows} rows and ${columns} columns.`);
  }
  builder.numberVertices(n, 1, lines.number);
  builder.directed = banner.includes("general");
  if (banner.includes("array")) readArray(lines, builder, banner);
  else readEntries(lines, builder, lines.integer(entries, "the number of entries"), banner);
  if (lines.nextFilled(COMMENT)) lines.expected("the end of the file, after all the entries that its header declares");
  return builder.finish();
}

function readEntries(lines: Lines, builder: NetworkBuilder, count: number, banner: string[]): void {
  const { source } = lines;
  source.limit(count, MOST_EDGES, "entries", lines.number);
  const vertex = (word: string): number => lines.integer(word, "an index", 1, builder.vertexCount) - 1;
  const hasValues = banner.length > 0 && !banner.includes("pattern");
  let zeros = 0;
  let infinite = 0;
  for (let entry = 1; entry <= count; entry++) {
    if (!lines.nextFilled(COMMENT)) lines.expected(`entry ${entry} of ${count}`);
    const words = lines.words();
    const [u, v] = [vertex(words[0]), vertex(words[1])];
    // SciPy lists every entry that is not 0, also an infinite distance.
    if (/^(inf|nan)/i.test(words[2] ?? "")) infinite++;
    else builder.edge(u, v);
    if (words.length > 2) {
      builder.weighted = true;
      if (words.slice(2).every((word) => Number(word) === 0)) zeros++;
    } else if (hasValues && lines.unfinished) {
      lines.expected("the entry's value", null);
    }
  }
  if (infinite > 0) source.notes.push(`Read ${counted(infinite, "entry", "entries")} of no finite value as no edge.`);
  if (zeros > 0) source.notes.push(`Kept ${counted(zeros, "listed entry", "listed entries")} of value 0.`);
}

/** Every value by column; of a symmetric matrix, only the lower triangle. */
function readArray(lines: Lines, builder: NetworkBuilder, banner: string[]): void {
  const n = builder.vertexCount;
  const entries = new MatrixEntries(lines.source, builder);
  const belowDiagonal = Number(banner.includes("skew-symmetric"));
  for (let column = 0; column < n; column++) {
    for (let row = builder.directed ? 0 : column + belowDiagonal; row < n; row++) {
      const parts = lines.nextFilled(COMMENT) ? lines.words().map(entryValue) : [Number.NaN];
      if (parts.length > (banner.includes("complex") ? 2 : 1) || parts.some(Number.isNaN)) {
        lines.expected(`the value in row ${row + 1} of column ${column + 1}`);
      }
      entries.add(row, column, parts[0] || (parts[1] ?? 0));
    }
  }
  entries.finish();
}
