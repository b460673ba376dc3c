import type { Network } from "../../network/network.ts";
import { graphString, parseGraphLine } from "../graph-lines.ts";
import { Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** Reads the first graph and counts the rest. A bad line further on is for whoever plans that line to report. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  source.graphs = 0;
  while (lines.nextFilled(/^#/)) {
    if (graphString(lines.text) === "" || (source.graphs++ > 0 && !lines.unfinished)) continue;
    const { vertexCount, ends, directed } = source.placing(() => parseGraphLine(lines.text), lines.number);
    if (source.graphs > 1) break;
    builder.numberVertices(vertexCount, 0);
    builder.directed = directed;
    for (let i = 0; i < ends.length; i += 2) builder.edge(ends[i], ends[i + 1]);
  }
  return builder.finish();
}
