import { option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { findEdgeColumns } from "../tables/edge-columns.ts";
import { isNumber } from "../tables/fields.ts";
import { SPREADSHEET_ERROR, Table } from "../tables/table.ts";
import { describeEdge, ONE_WAY, WEIGHT } from "../text/attributes.ts";
import { NUMBER } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** Larger tables are not typed by hand. */
const MOST_CHECKED = 50_000;
const MISSING_OR_COMMENTED = /^(NA|N\/A|n\/a|NaN|nan|None|null|NULL|inf|-+)$|\s#\s+\p{L}{2}/u;

/** One edge a row: edge lists, CSV and TSV. Every id is kept as text. */
export function read(source: Source): Network {
  const table = new Table(source);
  const { header, rows, from, to } = findEdgeColumns(table);
  const comments = table.comments.join("\n");
  const others = rows.flatMap(({ fields }) => fields.filter((_, column) => column !== from && column !== to));
  const builder = new NetworkBuilder(source);
  builder.weighted =
    header?.some((name) => WEIGHT.test(name)) ?? others.some((field) => isNumber(field) || field.includes("'weight'"));
  builder.directed =
    others.some((field) => /^(directed|-+>|=>|→)$/i.test(field)) || /^(% asym|# Directed)/m.test(comments);
  const oneWay = header?.findIndex((name) => ONE_WAY.test(name)) ?? -1;
  // KONECT numbers the two sides of a bipartite graph apart, both from 1.
  const secondSide = /^%\s*bip\s/.test(comments) ? "b" : "";
  if (secondSide) source.notes.push('The graph is bipartite, so the ids of its second side start with "b".');

  let count = 0;
  let last = rows[0];
  for (last of table.rows(rows[0]?.line ?? Infinity)) {
    const { fields, text, line } = last;
    if (!fields[from] || !fields[to])
      source.expected(`two vertices, in columns ${from + 1} and ${to + 1}`, quoted(text), line);
    // Files that were joined repeat their header.
    if (fields[from] === header?.[from] && String(fields) === String(header)) continue;
    const ends = [builder.vertex(fields[from]), builder.vertex(secondSide + fields[to])];
    // In OpenStreetMap, -1 is one-way against the order of the ends.
    const [u, v] = fields[oneWay] === "-1" ? ends.reverse() : ends;
    if (oneWay < 0) builder.edge(u, v);
    else describeEdge(builder, u, v, new Map([["oneway", fields[oneWay] || "no"]]), true);
    count++;
  }

  const isShort = count > 1 && rows.every(({ fields, line }) => line === last.line || fields.length > last.width);
  if (isShort && source.text.endsWith(last.text))
    source.expected("a last row as long as the others", undefined, last.line);
  // SNAP and KONECT state the number of edges in a comment. It is not always right, so a shortfall only warns.
  const stated = Number(/(?<=^# Nodes: \d+\s+Edges: )\d+|(?<=^% )\d+(?= \d+ \d+$)/m.exec(comments)?.[0]);
  if (count < stated && 2 * count !== stated) {
    source.warnings.push(
      `A comment promises ${counted(stated, "edge")}, but the file lists ${count}. It may be cut off.`,
    );
  }
  table.checkHashtags(builder.table);
  if (builder.vertexCount <= MOST_CHECKED) checkIds(source, builder);
  return builder.finish();
}

/** Ids always stay as they are written, but some are more likely a slip than a vertex. */
function checkIds(source: Source, { table, vertexCount }: NetworkBuilder): void {
  const ids = Array.from({ length: vertexCount }, (_, v) => String(table.idOf(v)));
  const odd = ids.find((id) => MISSING_OR_COMMENTED.test(id) || SPREADSHEET_ERROR.test(id));
  if (odd && !source.options.format) {
    const what = odd.includes(" ")
      ? "may end in a comment, which needs a line of its own"
      : "stands for a missing value";
    source.fail(`the id ${quoted(odd)} ${what}. If it is a vertex, give edgelist as ${option("format")}.`);
  }
  const lastByKey = new Map(ids.map((id) => [keyOf(id), id]));
  const twin = ids.find((id) => lastByKey.get(keyOf(id)) !== id);
  const twins = twin && [twin, lastByKey.get(keyOf(twin)) ?? ""].map(quoted).join(" and ");
  if (twins) source.warnings.push(`Some ids look alike but are different vertices, such as ${twins}.`);
}

/** The same for ids that differ only in case, width, a last full stop, or how a number is spelled. */
function keyOf(id: string): string {
  const plain = id.normalize("NFKC");
  if (plain.length <= 15 && NUMBER.test(plain)) return String(Number(plain));
  return plain.length > 1 ? plain.toLowerCase().replace(/\.$/, "") : plain;
}
