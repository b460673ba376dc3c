import { option } from "../../../base/input-error.ts";
import { counted } from "../../../base/text.ts";
import { hasAxes, isWeight } from "../../text/attributes.ts";
import { NUMBER } from "../../text/lines.ts";
import { quoted } from "../../text/wording.ts";
import type { Row, Table } from "../rows.ts";
import { findNamedEnds, isRowNumber } from "./column-names.ts";
import { findColumn, findHeading } from "./edge-header.ts";

const ARROW = /^(-{1,2}>?|<-{1,2}>|=>|→)$/;

/** Where a table keeps its edges. */
export interface EdgeColumns {
  readonly header?: readonly string[];
  /** The sampled rows that are edges. */
  readonly rows: readonly Row[];
  readonly from: number;
  readonly to: number;
  /** Whether empty fields are only tabs that line the columns up. */
  readonly padded: boolean;
  readonly weighted: boolean;
  readonly directed: boolean;
}

/** Settles the header and the two columns, and notes what it chose. */
export function findEdgeColumns(table: Table): EdgeColumns {
  const { source, sample } = table;
  const asked = [source.options.sourceColumn, source.options.targetColumn].map((column) => column?.toString());
  const heading = findHeading(
    table,
    asked.filter((column) => column !== undefined).filter((column) => !/^\d+$/.test(column)),
  );
  const rows = sample.slice(heading.start);
  const header = heading.header && withRowNames(table, heading.header, rows);
  const named = header && findNamedEnds(header);
  const filled = (row: Row): number => row.fields.filter(Boolean).length;
  const padded =
    !header &&
    table.delimiter === "\t" &&
    asked.every((column) => !column) &&
    rows.every((row) => filled(row) === filled(rows[0]));

  const width = Math.max(2, ...rows.map((row) => row.fields.length));
  const used = Array.from({ length: Math.min(width, 1000) }, (_, column) => column).filter(
    (column) => padded || rows.some(({ fields }) => fields[column] && !ARROW.test(fields[column])),
  );
  if (header && !named && !asked.some(Boolean) && /^id,(label|name)(,|$)/i.test(String(header))) {
    source.fail("expected a table of edges, but found one of vertices. Give the file with source and target columns.");
  }
  if (header && used.length > 2 && isRowNumber(header[used[0]] ?? "")) used.shift();

  let [from, to] = asked.map((column) => (column === undefined ? undefined : resolve(table, column, header, width)));
  from ??= [named?.from, ...used, 0, 1].find((column) => column !== undefined && column !== to) ?? 0;
  to ??= [named?.to, ...used, 0, 1].find((column) => column !== undefined && column !== from) ?? 1;
  if (header && !asked.some(Boolean) && /^weight$/i.test(header[to] ?? "")) {
    source.expected(
      "two columns of vertices",
      `${quoted(header[from] ?? "")} and ${quoted(header[to])}`,
      sample[heading.start - 1]?.line,
    );
  }
  if (from === to) source.fail("the source and the target must be different columns.", undefined, "bad-option");

  const skipped = heading.start - Number(sample[heading.start - 1]?.fields === heading.header && heading.start > 0);
  if (skipped > 0)
    source.notes.push(
      `Skipped ${counted(skipped, "line")} above the edges, from ${quoted(sample[0].fields.join(" "))} on.`,
    );
  if (heading.doubt) source.warnings.push(heading.doubt);
  if (header) {
    const chosen = `Read the ends of edges from the columns ${quoted(header[from] ?? "")} and ${quoted(header[to] ?? "")}.`;
    if (named || asked.every(Boolean) || used.length <= 2) source.notes.push(chosen);
    else source.warnings.push(`${chosen} ${option("sourceColumn")} and ${option("targetColumn")} choose others.`);
  }

  const unused = header?.filter((_, column) => column !== from && column !== to) ?? [];
  if (
    hasAxes(unused.map((name) => name.replace(/^\w+[_ ](?=(x|y|lat|lon)\w*$)|[_ ]?\d$|_(from|source|start)$/i, "")))
  ) {
    source.notes.push("Ignored the columns of coordinates. To keep them, save the graph as GraphML.");
  }

  const others = rows.flatMap(({ fields }) =>
    (padded ? fields.filter(Boolean) : fields).filter((_, column) => column !== from && column !== to),
  );
  return {
    header,
    rows,
    from,
    to,
    padded,
    weighted: header
      ? header.some((name) => isWeight(name) || /^count$/i.test(name))
      : others.some((field) => NUMBER.test(field.replace(",", ".")) || field.includes("'weight'")),
    directed: others.some((field) => /^(directed|-+>|=>|→)$/i.test(field)),
  };
}

/**
 * R writes each row's number first, and gives that column no place in the header. A path with unnamed weights
 * also counts up in its first column, so rows of nothing but numbers must show R's quotes.
 */
function withRowNames(table: Table, header: readonly string[], rows: readonly Row[]): readonly string[] {
  const isNumbered = rows.every(
    ({ fields }, i) => fields.length === header.length + 1 && Number(fields[0]) > Number(rows[i - 1]?.fields[0] ?? 0),
  );
  if (rows.length === 0 || !isNumbered) return header;
  if (rows[0].startsWithQuote || !NUMBER.test(rows[0].fields[header.length])) return ["", ...header];
  table.source.warnings.push(
    `The rows have one field more than the header. If the first is a row number, give 2 as ${option("sourceColumn")} and 3 as ${option("targetColumn")}.`,
  );
  return header;
}

function resolve(table: Table, column: string, header: readonly string[] | undefined, width: number): number {
  const isNumber = /^\d+$/.test(column);
  const place = isNumber ? Number(column) - 1 : findColumn(header ?? [], column);
  if (place >= 0 && (!isNumber || place < width)) return place;
  const names = (header ?? table.sample[0]?.fields ?? []).slice(0, 20).map(quoted).join(", ");
  const choice = isNumber ? `Columns are counted from 1 to ${width}.` : `The first row has ${names}.`;
  return table.source.fail(`there is no column ${quoted(column)}. ${choice}`, undefined, "bad-option");
}
