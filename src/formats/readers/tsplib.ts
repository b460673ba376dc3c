import type { Network } from "../../network/network.ts";
import { ANY_COMMENT, Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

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
      const [id, x, y] = lines.words();
      if (/^(NODE_COORD|DISPLAY_DATA)_SECTION$/.test(section) && id !== "-1") {
        builder.place(lines.integer(id, "a vertex", 1, builder.vertexCount) - 1, Number(x), Number(y));
      } else if (!hasEdges && !/_SECTION$|^COMMENT$|^FIXED_EDGES$/.test(section)) {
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
      readEdges(lines, builder, byVertex, value);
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

/** Pairs, or a vertex and its neighbours and -1; and -1 at the end. It stops at the next keyword. */
function readEdges(lines: Lines, builder: NetworkBuilder, byVertex: boolean, onHeading: string): void {
  // Where no list ends in -1, each line is one, as tsplib95 reads them.
  const section = /EDGE_DATA_SECTION[^a-z]*/i.exec(lines.source.text)?.[0] ?? "";
  const isByLine = byVertex && !/\d[ \t]+-1|-1\s+-?\d/.test(section);
  let from = -1;
  let hasEnded = false;
  let hasWeights: boolean | undefined;
  for (let text = onHeading; !/^[a-z]/i.test(text); text = lines.text) {
    const words = text.split(/\s+/).filter((word) => !/^(EOF)?$/i.test(word));
    // LKH takes a weight after each pair, where the first line has three numbers.
    if (words.length > 0) hasWeights ??= !byVertex && words.length === 3 && words[2] !== "-1";
    if (isByLine) from = -1;
    let goesOn = from >= 0;
    for (const word of hasWeights && words.length === 3 ? words.slice(0, 2) : words) {
      if (word === "-1" && (from < 0 || byVertex)) {
        [hasEnded, from, goesOn] = [from < 0, -1, false];
        continue;
      }
      if (hasEnded) lines.expected("no edge after the closing -1", word);
      const vertex = lines.integer(word, "a vertex", 1, builder.vertexCount) - 1;
      // A row that names the open list's own vertex is that of a neighbour.
      if (byVertex && goesOn && vertex === from) lines.expected("-1 at the end of the list above");
      if (from >= 0) builder.edge(from, vertex);
      from = from < 0 ? vertex : byVertex ? from : -1;
    }
    if (/EOF$/i.test(text) || (!lines.nextFilled(ANY_COMMENT) && hasEnded)) break;
    if (lines.text === "") lines.expected("-1 after the last edge");
  }
  if (from >= 0 && !byVertex) lines.expected("the other end of the last edge");
  builder.weighted ||= hasWeights === true;
}
