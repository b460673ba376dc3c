import type { Network } from "../../network/network.ts";
import { splitFields, WORDS } from "../tables/fields.ts";
import { listedRows } from "../tables/heading.ts";
import { refuseUnlinkedRows } from "../tables/not-edges.ts";
import { Table } from "../tables/table.ts";
import { ANY_COMMENT, Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import { extensionOf, hasColonRows, headOf, isMultilineList, LISTG_TITLE } from "../text/signatures.ts";
import type { Source } from "../text/source.ts";

/** Each row is a vertex and then its neighbours: `a b c` as NetworkX writes it, or `a: b c`. */
export function read(source: Source): Network {
  const builder = new NetworkBuilder(source);
  if (isMultilineList(headOf(source))) readMultilineList(source, builder);
  else if (hasColonRows(source)) readColonRows(source, builder);
  else readPlainRows(source, builder);
  return builder.finish();
}

function readPlainRows(source: Source, builder: NetworkBuilder): void {
  const table = new Table(source);
  if (/^# GMT [\s\S]*^# GMT /m.test(headOf(source)))
    source.fail("it holds several of NetworkX's lists. Save each in a file of its own.");
  for (const { fields } of listedRows(table)) {
    const [vertex, ...neighbours] = fields.filter(Boolean).map((id) => builder.vertex(id));
    for (const neighbour of neighbours) builder.edge(vertex, neighbour);
  }
  table.checkHashtags(builder.table);
}

/** NetworkX's multiline form: a vertex and a count, and then that many neighbours, each with a dictionary. */
function readMultilineList(source: Source, builder: NetworkBuilder): void {
  const lines = new Lines(source);
  while (lines.nextFilled(/^#/)) {
    const [, id, count] =
      /^(.+)[\s,;|](\d+)$/.exec(lines.text) ?? lines.expected("a vertex and its number of neighbours");
    const vertex = builder.vertex(id.trim());
    for (let i = 1; i <= Number(count); i++) {
      const row = lines.nextFilled(/^#/) ? /^(.+?)[\s,;|](\{.*)$/.exec(lines.text) : null;
      const [, neighbour, data] = row ?? lines.expected(`neighbour ${i} of ${count}, and its dictionary`);
      builder.edge(vertex, builder.vertex(neighbour.trim()));
      builder.weighted ||= data.includes("'weight'");
    }
  }
}

/** House of Graphs and nauty's listg write many graphs to a file. listg also wraps long rows, and ends each with `;`. */
function readColonRows(source: Source, builder: NetworkBuilder): void {
  const lines = new Lines(source);
  const split = (text: string, delimiter: string): string[] =>
    (splitFields(text, delimiter) ?? lines.expected("a closing quote", null)).filter(Boolean);
  let vertex = -1;
  let graphs = 1;
  let order = 0;
  let rows = 0;
  let isOpen = false;
  const firstRows: string[][] = [];
  for (let lastLine = 0; lines.nextFilled(ANY_COMMENT); lastLine = lines.number) {
    const title = LISTG_TITLE.exec(lines.text);
    const colon = lines.text.indexOf(":", lines.text[0] === '"' ? lines.text.indexOf('"', 1) : 0);
    if (title || (colon < 0 && vertex < 0)) {
      order ||= Number(title?.[1] ?? 0);
      continue;
    }
    if (colon < 0 && !isOpen) lines.expected('a row such as "1: 2 3"');
    if (colon >= 0) {
      const id = split(lines.text.slice(0, colon), "\t")[0] ?? lines.expected("a vertex before the colon");
      if (vertex >= 0 && lines.number > lastLine + 1 && id === builder.table.idOf(0)) source.graphs = ++graphs;
      if (graphs === 1) vertex = builder.vertex(id);
      rows++;
    }
    isOpen = order > 0 && !lines.text.endsWith(";");
    if (graphs > 1) continue;
    const listed = lines.text
      .slice(colon + 1)
      .trim()
      .replace(/[;,]$/, "")
      .replace(/^[[{](.*)[\]}]$/, "$1");
    const delimiter = [",", ";"].find((mark) => split(listed, mark).length > 1) ?? WORDS;
    const neighbours = split(listed, delimiter);
    for (const id of neighbours) builder.edge(vertex, builder.vertex(id));
    if (firstRows.length < 100) firstRows.push([String(builder.table.idOf(vertex)), ...neighbours]);
  }
  if (!source.options.format && !/^\.adj/.test(extensionOf(source))) refuseUnlinkedRows(source, firstRows, "adjlist");
  if (isOpen || rows < order) lines.expected(`${order} rows that each end in ";"`);
}
