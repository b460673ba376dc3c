import { option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import { quoted } from "../text/wording.ts";
import { findColumn, findNamedEnds } from "./column-names.ts";
import { ARROW, isNumber } from "./fields.ts";
import { findHeading } from "./heading.ts";
import { refuseOtherTables } from "./not-edges.ts";
import type { Row, Table } from "./table.ts";

/** A column that numbers the rows, as pandas, R and databases write first. */
const ROW_NUMBER = /^(|#|id|index|no\.?|row|edge|(edge|link|row)[ _]?id|unnamed: 0)$/i;
const BOTH_OPTIONS = `${option("sourceColumn")} and ${option("targetColumn")}`;

/** Where a table keeps its edges. */
export interface EdgeColumns {
  readonly header?: readonly string[];
  /** The sampled rows that are edges. */
  readonly rows: readonly Row[];
  readonly from: number;
  readonly to: number;
}

/** Settles the header and the two columns, and notes what it chose. */
export function findEdgeColumns(table: Table): EdgeColumns {
  const { source, sample } = table;
  const asked = [source.options.sourceColumn, source.options.targetColumn].map((column) => column?.toString() ?? "");
  const isAsked = asked.some(Boolean);
  const heading = findHeading(
    table,
    asked.filter((column) => /\D/.test(column)),
  );
  const rows = sample.slice(heading.start);
  const header = heading.header && withRowNames(table, heading.header, rows, isAsked);
  const named = header && findNamedEnds(header);
  const width = Math.max(2, ...rows.map(({ fields }) => fields.length));
  const used = [...Array(Math.min(width, 300)).keys()].filter((column) =>
    rows.some(({ fields }) => fields[column] && !ARROW.test(fields[column])),
  );
  if (header && used.length > 2 && ROW_NUMBER.test(header[used[0]] ?? "")) used.shift();

  let [from, to] = asked.map((column) => (column ? resolve(table, column, header, width) : undefined));
  from ??= [named?.from, ...used, 0, 1].find((column) => column !== undefined && column !== to) ?? 0;
  to ??= [named?.to, ...used, 0, 1].find((column) => column !== undefined && column !== from) ?? 1;
  if (from === to) source.fail("the source and the target must be different columns.", undefined, "bad-option");
  const pairs = rows.map(({ fields }) => [fields[from] ?? "", fields[to] ?? ""]);
  if (!isAsked) refuseOtherTables(table, header, rows, pairs);
  if (heading.isInDoubt && !table.holdsEdges) {
    const mend = `For a header, give its names as ${BOTH_OPTIONS}. For an edge, give edgelist as ${option("format")}.`;
    source.fail(`${quoted(rows[0].text)} could be a header or an edge. ${mend}`, rows[0].line);
  }

  const skipped = heading.start - Number(header !== undefined);
  if (skipped > 0)
    source.notes.push(`Skipped ${counted(skipped, "line")} above the edges, from ${quoted(sample[0].text)} on.`);
  if (!header) return { rows, from, to };
  const chosen = `${quoted(header[from] ?? "")} and ${quoted(header[to] ?? "")}`;
  const share = (a: number, b: number): boolean =>
    rows.some((row) => rows.some(({ fields }) => /\p{L}/u.test(fields[a] ?? "") && fields[a] === row.fields[b]));
  if (!isAsked && !named) {
    if (/^id,(label|name)(,|$)/i.test(String(header)))
      source.fail(
        "expected a table of edges, but found one of vertices. Give the file with source and target columns.",
      );
    const hasBetterPair =
      !share(from, to) && used.slice(0, 12).some((a) => used.slice(0, 12).some((b) => a < b && share(a, b)));
    if (hasBetterPair || /^weight$/i.test(header[to] ?? "")) {
      source.expected(
        "two columns of vertices",
        `${chosen}. Name them with ${BOTH_OPTIONS}`,
        sample[heading.start - 1]?.line,
      );
    }
  }
  const isGuess = !named && !asked.every(Boolean) && used.length > 2;
  if (isGuess)
    source.warnings.push(`Read the ends of edges from the columns ${chosen}. ${BOTH_OPTIONS} choose others.`);
  else source.notes.push(`Read the ends of edges from the columns ${chosen}.`);
  if (
    header.some((name, column) => column !== from && column !== to && /(^|[_ ])(x|lon|longitude)([_ \d]|$)/i.test(name))
  ) {
    source.notes.push("Ignored the columns of coordinates. To keep them, save the graph as GraphML.");
  }
  return { header, rows, from, to };
}

/** R numbers the rows in a column that has no place in the header. A path with unnamed weights counts up there too. */
function withRowNames(
  { source, holdsEdges }: Table,
  header: readonly string[],
  rows: readonly Row[],
  isAsked: boolean,
): readonly string[] {
  const isNumbered = rows.every(
    ({ fields }, i) => fields.length === header.length + 1 && Number(fields[0]) > Number(rows[i - 1]?.fields[0] ?? 0),
  );
  if (rows.length === 0 || !isNumbered) return header;
  if (rows[0].text.startsWith('"') || !isNumber(rows[0].fields[header.length])) return ["", ...header];
  if (isAsked || holdsEdges) return header;
  return source.fail(
    `the rows have one field more than the header. Give 1 and 2 as ${BOTH_OPTIONS}, or 2 and 3 if the first is a row number.`,
  );
}

function resolve(table: Table, column: string, header: readonly string[] | undefined, width: number): number {
  const isCounted = /^\d+$/.test(column);
  const place = isCounted ? Number(column) - 1 : findColumn(header ?? [], column);
  if (place >= 0 && (!isCounted || place < width)) return place;
  const names = (header ?? table.sample[0]?.fields ?? []).slice(0, 20).map(quoted).join(", ");
  const choice = isCounted ? `Columns are counted from 1 to ${width}.` : `The first row has ${names}.`;
  return table.source.fail(`there is no column ${quoted(column)}. ${choice}`, undefined, "bad-option");
}
