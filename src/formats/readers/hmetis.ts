import type { Network } from "../../network/network.ts";
import { MOST_EDGES } from "../limits.ts";
import { Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

const COMMENT = /^[%#c]/;

/** hMETIS, whose header gives hyperedges and then vertices, and PACE's `p hs` files, which share its extension. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  lines.nextFilled(COMMENT);
  const words = lines.words();
  const header = words[0] === "p" && words[1] === "hs" ? [words[3], words[2]] : words;
  const count = lines.integer(header[0], "the number of hyperedges");
  const n = lines.integer(header[1], "the number of vertices");
  const code = header.length > 2 ? Number(header[2]) : 0;
  if (![0, 1, 10, 11].includes(code) || header.length > 3) lines.expected("two counts, and perhaps 1, 10 or 11");
  builder.numberVertices(n, 1, lines.number);
  source.limit(count, MOST_EDGES, "hyperedges", lines.number);
  builder.weighted = code > 0;

  for (let e = 1; e <= count; e++) {
    if (!lines.nextFilled(COMMENT)) lines.expected(`hyperedge ${e} of ${count}`);
    const members = lines.words().slice(code % 10);
    if (members.length === 0) lines.expected("a vertex after the weight", null);
    builder.hyperedge(members.map((word) => lines.integer(word, "a vertex", 1, n) - 1));
  }
  for (let v = 1; code >= 10 && v <= n; v++) {
    if (!lines.nextFilled(COMMENT) || lines.words().length > 1) lines.expected(`the weight of vertex ${v} of ${n}`);
  }
  if (lines.nextFilled(COMMENT)) lines.expected(`the end of the file, whose header declares ${count} hyperedges`);
  return builder.finish();
}
