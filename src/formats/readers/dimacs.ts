import { counted } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { MOST_EDGES } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

const COMMENT = /^[c#%]/i;

/** DIMACS colouring, clique, path and flow files, and PACE's, whose edge lines have no letter. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  if (!lines.nextFilled(COMMENT) || !/^p\s/i.test(lines.text)) lines.expected('a line such as "p edge 10 15"');
  const header = lines.words();
  if (/^w?cnf$/i.test(header[1])) lines.fail("this is a DIMACS formula, not a graph.", "unsupported");
  const counts = header.slice(/^\d/.test(header[1]) ? 1 : 2);
  const n = lines.integer(counts[0], "the number of vertices");
  const declared = lines.integer(counts[1], "the number of edges");
  builder.numberVertices(n, 1, lines.number);
  source.limit(declared, MOST_EDGES, "edges", lines.number);

  let listed = 0;
  const vertex = (word: string): number => lines.integer(word, "a vertex", 1, n) - 1;
  while (lines.nextFilled(COMMENT)) {
    const words = lines.words();
    const kind = /^\d/.test(words[0]) ? "e" : words.shift()?.toLowerCase();
    if (kind === "e" || kind === "a") {
      builder.edge(vertex(words[0]), vertex(words[1]));
      builder.directed ||= kind === "a";
      builder.weighted ||= words.length > 2;
      listed++;
    } else if (kind === "v" && words.length >= 3) {
      builder.place(vertex(words[0]), Number(words[1]), Number(words[2]));
    } else if (!/^[ndxv]$/.test(kind ?? "")) {
      lines.expected('an edge such as "e 1 2"');
    }
  }

  // Some writers count each edge in both directions, and list it once. A file cut in half tends to strand vertices.
  const network = builder.finish();
  const isStranded = (offset: number, v: number): boolean => offset === network.graph.offsets[v + 1];
  if (listed < declared && (2 * listed !== declared || network.graph.offsets.some(isStranded))) {
    lines.expected(`${counted(declared, "edge")}, as the header says, and not only ${listed}`);
  }
  if (listed !== declared) {
    const doubt = listed < declared ? " Either it counts each edge twice, or the file is cut off." : "";
    source.warnings.push(`The header declares ${counted(declared, "edge")}, but the file lists ${listed}.${doubt}`);
  }
  return network;
}
