// Any rows of two words can be read as edges. These tests refuse the ones that plainly hold something else.
import { option } from "../../base/input-error.ts";
import { hasAxes, toNumber } from "../text/attributes.ts";
import type { Source } from "../text/source.ts";
import { findNamedEnds } from "./column-names.ts";
import { isNumber, WORDS } from "./fields.ts";
import { shapeOf } from "./heading.ts";
import type { Row, Table } from "./table.ts";

const POINTS = "points. A field's corners must be a polygon, as in GeoJSON, KML or WKT";

/** `pairs` holds the two ends of each of these first rows. */
export function refuseOtherTables(
  table: Table,
  header: readonly string[] | undefined,
  rows: readonly Row[],
  pairs: readonly string[][],
): void {
  const { source } = table;
  const isMost = (test: (pair: string[], row: number) => unknown): boolean =>
    2 * pairs.filter(test).length > pairs.length;
  if (table.holdsEdges || source.options.format || isMost((_, row) => rows[row].fields[2]?.startsWith("{"))) return;
  const named = header && findNamedEnds(header);
  if (named && !/^[xy]\d$/i.test(header[named.from])) return;
  // Vertices may well be called x and y in a header of two columns, but then they are not measured.
  const isMeasured = header?.length !== 2 || pairs.flat().every(isNumber);
  if (header && isMeasured && hasAxes(header.map((name) => name.replace(/\d$| ?\(.*\)$/, ""))))
    refuseAs(source, POINTS);
  // Rooms may be numbered 1.1 and 1.2, but then rows lead on to each other and none is a loop.
  const tails = new Set(pairs.map(([tail]) => tail));
  const isLinked =
    4 * pairs.filter(([, head]) => tails.has(head)).length >= pairs.length && pairs.every(([u, v]) => u !== v);
  if (!isLinked && [0, 1].some((end) => isMost((pair) => Math.abs(toNumber(pair[end]) % 1) > 0)))
    refuseAs(source, POINTS);
  if (isMost(([tail, head]) => head === "=" || /[^=<]=$|^\w+=|:$/.test(tail))) refuseAs(source, "settings");
  const isProse = isMost((_, row) => /^\s*(\p{L}+\W? +){4}\p{L}/u.test(rows[row].text));
  if (!header && table.delimiter === WORDS && isProse) refuseAs(source, "text");
  refuseUnlinkedRows(source, pairs, "edgelist");
}

/** A few rows of a name and its values, where no value is a name and most rows share nothing, are settings or records. */
export function refuseUnlinkedRows(source: Source, rows: readonly (readonly string[])[], format: string): void {
  const names = new Set(rows.map(([name]) => name));
  const ids = rows.flat();
  const shared = ids.length - new Set(ids).size;
  if (rows.length < 2 || rows.length >= 100 || rows.some((row) => row.slice(1).some((value) => names.has(value))))
    return;
  // Names of one family, such as n1 and n2, are vertices, and a few plain names may be a small graph in pieces.
  const isFamily = new Set([...names].map(shapeOf)).size === 1 && /\d|^.$/.test(rows[0][0]);
  const isNames = rows.length < 6 && shared > 0 && ids.every((id) => /^(?!true$|false$)[\p{L} ]+$/iu.test(id));
  if (!isFamily && !isNames && 2 * shared < rows.length)
    refuseAs(source, "settings or records, with no vertex in common", format);
}

function refuseAs(source: Source, what: string, format = "edgelist"): never {
  return source.fail(
    `expected a graph, but the rows look like ${what}. If they are edges, give ${format} as ${option("format")}.`,
  );
}
