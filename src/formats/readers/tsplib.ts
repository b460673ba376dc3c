import type { Network } from "../../network/network.ts";
import { ANY_COMMENT, Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

const KEYWORD = /^([a-z_]+)[\s:=]*(.*)$/i;

/** A TSPLIB problem that lists its edges, as Hamiltonian cycle problems do. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  let type = "HCP";
  let byVertex = false;
  let section = "";
  let hasEdges = false;
  for (let more = lines.nextFilled(ANY_COMMENT); more; ) {
    const [, key, value] = KEYWORD.exec(lines.text.toUpperCase()) ?? [];
    section = key ?? section;
    if (key === undefined) {
      if (section === "NODE_COORD_SECTION" || section === "DISPLAY_DATA_SECTION") readPosition(lines, builder);
      else if (!hasEdges && !/_SECTION$|^COMMENT$|^FIXED_EDGES$/.test(section)) {
        lines.expected('a keyword such as "DIMENSION : 10" or "EDGE_DATA_SECTION"');
      }
    } else if (key === "TYPE") {
      type = value.split(/\s/)[0];
    } else if (key === "DIMENSION") {
      if (hasEdges) break;
      builder.numberVertices(lines.integer(value.split(/\s/)[0], "the number of vertices", 1), 1, lines.number);
    } else if (key === "EDGE_DATA_FORMAT") {
      byVertex = value.startsWith("ADJ_LIST");
      if (!byVertex && !value.startsWith("EDGE_LIST")) lines.expected("EDGE_LIST or ADJ_LIST", value || null);
    } else if (key === "EDGE_DATA_SECTION") {
      if (builder.vertexCount === 0) lines.expected("DIMENSION before the edges");
      const rows = rowsOf(lines, value);
      if (byVertex) readLists(lines, builder, [...rows]);
      else readPairs(lines, builder, rows);
      hasEdges = true;
      if (KEYWORD.test(lines.text) && !lines.text.toUpperCase().startsWith(key)) continue;
    } else if (key.startsWith("FIXED_EDGES")) {
      source.notes.push("Ignored the fixed edges.");
    } else if (key === "EDGE_WEIGHT_SECTION") {
      builder.weighted = true;
    }
    more = lines.nextFilled(ANY_COMMENT);
  }
  if (!hasEdges && type !== "HCP") {
    source.fail(`this is a TSPLIB file of type ${type}, which lists no edges.`, undefined, "unsupported");
  }
  if (!hasEdges) lines.expected("EDGE_DATA_SECTION");
  while (lines.nextFilled()) if (/^EDGE_DATA_SECTION/i.test(lines.text)) source.graphs = (source.graphs ?? 1) + 1;
  return builder.finish();
}

function readPosition(lines: Lines, builder: NetworkBuilder): void {
  const [id, x, y] = lines.words();
  if (id !== "-1") builder.place(lines.integer(id, "a vertex", 1, builder.vertexCount) - 1, Number(x), Number(y));
}

interface Row {
  readonly words: readonly string[];
  readonly line: number;
}

/** The section's lines, up to the next keyword. Without one, it must end in -1. */
function* rowsOf(lines: Lines, onHeading: string): Generator<Row> {
  let words = onHeading.split(/\s+/).filter(Boolean);
  if (words.length > 0) yield { words, line: lines.number };
  while (lines.nextFilled(ANY_COMMENT)) {
    if (/^[a-z]/i.test(lines.text)) return;
    words = lines.words();
    const endsFile = words.at(-1)?.toUpperCase() === "EOF";
    yield { words: endsFile ? words.slice(0, -1) : words, line: lines.number };
    if (endsFile) return;
  }
  if (words.at(-1) !== "-1") lines.expected("-1 after the last edge");
}

function vertexOf({ source }: Lines, { vertexCount }: NetworkBuilder, word: string, line: number): number {
  const vertex = /^\+?\d+$/.test(word) ? Number(word) : 0;
  if (vertex < 1 || vertex > vertexCount) source.expected(`a vertex from 1 to ${vertexCount}`, quoted(word), line);
  return vertex - 1;
}

/** A stream of pairs that -1 ends. LKH also takes a weight after each pair, where the first line has three numbers. */
function readPairs(lines: Lines, builder: NetworkBuilder, rows: Iterable<Row>): void {
  let hasWeights: boolean | undefined;
  let from = -1;
  let hasEnded = false;
  for (const { words, line } of rows) {
    hasWeights ??= words.length === 3 && words[2] !== "-1";
    builder.weighted ||= hasWeights;
    for (const word of hasWeights && words.length === 3 ? words.slice(0, 2) : words) {
      hasEnded ||= from < 0 && word === "-1";
      if (hasEnded && word !== "-1") lines.source.expected("no edge after the closing -1", quoted(word), line);
      if (hasEnded) continue;
      const vertex = vertexOf(lines, builder, word, line);
      if (from >= 0) builder.edge(from, vertex);
      from = from < 0 ? vertex : -1;
    }
  }
  if (from >= 0) lines.expected("the other end of the last edge");
}

/** A vertex, its neighbours and -1. Where no row has that -1, each line is one list, as tsplib95 reads them. */
function readLists(lines: Lines, builder: NetworkBuilder, rows: readonly Row[]): void {
  const isByLine = rows.every(({ words }, i) => !words.includes("-1") || (i === rows.length - 1 && words.length === 1));
  if (
    !isByLine &&
    !KEYWORD.test(lines.text) &&
    rows
      .slice(-2)
      .flatMap(({ words }) => words)
      .at(-2) !== "-1"
  ) {
    lines.expected("a second -1 after the last list");
  }
  let from = -1;
  for (const { words, line } of rows) {
    if (isByLine) from = -1;
    const goesOn = from >= 0;
    for (const [i, word] of words.entries()) {
      const vertex = word === "-1" ? -1 : vertexOf(lines, builder, word, line);
      // A row that names the open list's own vertex is that of a neighbour.
      if (goesOn && from >= 0 && vertex === from && !words.slice(0, i).includes("-1")) {
        lines.source.expected("-1 at the end of the list above", "another list", line);
      }
      if (from >= 0 && vertex >= 0) builder.edge(from, vertex);
      else from = vertex;
    }
  }
}
