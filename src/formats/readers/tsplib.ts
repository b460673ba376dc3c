import type { Network } from "../../network/network.ts";
import { ANY_COMMENT, Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";
import { quoted } from "../text/wording.ts";

/** TSPLIB's Hamiltonian cycle problems. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  let byVertex = false;
  let inCoordinates = false;
  while (lines.nextFilled(ANY_COMMENT)) {
    if (inCoordinates && /^\d/.test(lines.text)) {
      const [id, x, y] = lines.words();
      builder.place(lines.integer(id, "a vertex", 1, builder.vertexCount) - 1, Number(x), Number(y));
      continue;
    }
    const [key, value] = lines.text.toUpperCase().split(/[\s:]+/, 2);
    inCoordinates = key === "NODE_COORD_SECTION" || key === "DISPLAY_DATA_SECTION";
    if (key === "TYPE" && value !== "HCP") {
      lines.fail(`expected TYPE : HCP, but found ${quoted(value ?? "")}, which lists no edges.`, "unsupported");
    } else if (key === "DIMENSION") {
      builder.numberVertices(lines.integer(value, "the number of vertices", 1), 1, lines.number);
    } else if (key === "EDGE_DATA_FORMAT") {
      byVertex = value === "ADJ_LIST";
      if (!byVertex && value !== "EDGE_LIST") lines.expected("EDGE_LIST or ADJ_LIST", value ?? null);
    } else if (key === "EDGE_DATA_SECTION") {
      if (builder.vertexCount === 0) lines.expected("DIMENSION before the edges");
      readEdges(lines, builder, byVertex);
      if (lines.nextFilled() && /^FIXED_EDGES/i.test(lines.text)) source.notes.push("Ignored the fixed edges.");
      return builder.finish();
    } else if (!/^[A-Z]/.test(key)) {
      lines.expected('a keyword such as "DIMENSION : 10" or "EDGE_DATA_SECTION"');
    }
  }
  return lines.expected("EDGE_DATA_SECTION");
}

/** The section is a stream of numbers: pairs, or lists that each end in -1. A further -1 ends it. */
function readEdges(lines: Lines, builder: NetworkBuilder, byVertex: boolean): void {
  let from = -1;
  while (lines.nextFilled(ANY_COMMENT)) {
    for (const word of lines.words()) {
      if (from < 0 && (word === "-1" || word.toUpperCase() === "EOF")) return;
      if (byVertex && word === "-1") {
        from = -1;
        continue;
      }
      const vertex = lines.integer(word, "a vertex", 1, builder.vertexCount) - 1;
      if (from >= 0) builder.edge(from, vertex);
      if (from < 0) from = vertex;
      else if (!byVertex) from = -1;
    }
  }
  lines.expected("-1 after the last edge");
}
