// Any rows of two words can be read as edges. These tests refuse the ones that plainly hold something else.
import { option } from "../../../base/input-error.ts";
import { DisjointSets } from "../../../graph/disjoint-sets.ts";
import { hasAxes } from "../../text/attributes.ts";
import { NUMBER } from "../../text/lines.ts";
import { extensionOf } from "../../text/signatures.ts";
import type { Source } from "../../text/source.ts";
import { WORDS } from "../fields.ts";
import type { Table } from "../rows.ts";
import { findNamedEnds } from "./column-names.ts";
import type { EdgeColumns } from "./edge-columns.ts";
import { shapeOf } from "./edge-header.ts";

/** Extensions that say by themselves that the rows are edges. */
const OF_GRAPHS = /^\.(edges|edgelist|el|ncol|adjlist|adj)$/;
const POINTS = "points. A field's corners must be a polygon, as in GeoJSON, KML or WKT";

const isFraction = (field: string): boolean =>
  NUMBER.test(field.replace(",", ".")) && Number(field.replace(",", ".")) % 1 !== 0;
const isMost = <Item>(items: readonly Item[], test: (item: Item) => boolean): boolean =>
  2 * items.filter(test).length > items.length;

export function refuseOtherTables({ source, delimiter }: Table, { header, rows, from, to, padded }: EdgeColumns): void {
  const { format, sourceColumn, targetColumn } = source.options;
  if ((format ?? sourceColumn ?? targetColumn) !== undefined || (header && findNamedEnds(header)?.isCertain)) return;
  const refuse = (what: string): never => refuseAs(source, what, "edgelist");
  const pairs = rows
    .map(({ fields }) => (padded ? fields.filter(Boolean) : fields))
    .map((row) => [row[from] ?? "", row[to] ?? ""]);
  if (header && findNamedEnds(header) && !/^[xy]\d$/i.test(header[from])) return;
  if (header && hasAxes(header.map((name) => name.replace(/\d$| ?\(.*\)$/, "")))) {
    // Vertices may well be called x and y in a header of two columns, but then they are not measured.
    if (header.length > 2 || !/^x$/i.test(header[0]) || pairs.flat().every((id) => NUMBER.test(id.replace(",", ".")))) {
      refuse(POINTS);
    }
  }
  const isNetworkX = isMost(rows, ({ fields }) => fields[2]?.startsWith("{"));
  if (isNetworkX || OF_GRAPHS.test(extensionOf(source))) return;
  const tails = new Set(pairs.map(([tail]) => tail));
  if ([0, 1].some((end) => isMost(pairs, (pair) => isFraction(pair[end])))) {
    const isLinked = pairs.some(([, head]) => tails.has(head)) && !pairs.some(([tail, head]) => tail === head);
    if (!isLinked) refuse(POINTS);
    source.warnings.push("Read fractions as the ids of vertices. If the rows are points, this is not their graph.");
  }
  if (isMost(pairs, ([tail, head]) => head === "=" || /[^=<]=$|^\w+=|:$/.test(tail))) refuse("settings");
  const isSentence = (fields: readonly string[]): boolean =>
    fields.length > 4 && fields.slice(0, 5).every((word) => /^\p{L}+\W?$/u.test(word));
  if (!header && delimiter === WORDS && isMost(rows, ({ fields }) => isSentence(fields))) refuse("text");
  refuseUnlinkedRows(source, pairs, "edgelist");
}

/** Rows of a name and its values, where no value is a name and most rows share nothing, are settings or records. */
export function refuseUnlinkedRows(source: Source, rows: readonly (readonly string[])[], format: string): void {
  if (source.options.format !== undefined || OF_GRAPHS.test(extensionOf(source)) || rows.length < 2) return;
  const names = new Set(rows.map(([name]) => name));
  // Names of one family, such as n1 and n2, are vertices.
  if (new Set([...names].map(shapeOf)).size === 1 && names.size > 1 && /\d|^.$/.test(rows[0][0])) return;
  const groups = new DisjointSets(rows.length);
  const firstRowOf = new Map<string, number>();
  let pieces = rows.length;
  for (const [i, [name, ...values]] of rows.entries()) {
    if (values.some((value) => names.has(value))) return;
    for (const id of [name, ...values]) {
      if (groups.union(i, firstRowOf.get(id) ?? i)) pieces--;
      firstRowOf.set(id, i);
    }
  }
  // A few rows of plain names may be a small graph in pieces.
  const isNames = rows.length < 6 && rows.flat().every((id) => /^(?!true$|false$)[\p{L} ]+$/iu.test(id));
  if (isNames && pieces < rows.length) return;
  // A large file's first rows may touch only the later ones.
  if (2 * pieces > rows.length && rows.length < 100)
    refuseAs(source, "settings or records, with no vertex in common", format);
}

function refuseAs(source: Source, what: string, format: string): never {
  return source.fail(
    `expected a graph, but the rows look like ${what}. If they are edges, give ${format} as ${option("format")}.`,
  );
}
