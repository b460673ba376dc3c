import type { Network } from "../../network/network.ts";
import { splitFields, WORDS } from "../tables/fields.ts";
import { Lines } from "../text/lines.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

const COMMENT = /^[%#]/;

/** Pajek's sections of vertices, edges, arcs and lists of neighbours. */
export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  const vertex = (word: string): number => lines.integer(word, "a vertex", 1, builder.vertexCount) - 1;
  let section = "";
  while (lines.nextFilled(COMMENT)) {
    const words = splitFields(lines.text, WORDS) ?? lines.expected("a closing quote", null);
    if (lines.text.startsWith("*")) {
      const heading = words[0].slice(1).toLowerCase();
      // A project file goes on with partitions, vectors and other networks.
      if (/^(edges|arcs)/.test(section) && /^(network|partition|vector|permutation|cluster)$/.test(heading)) break;
      if (!/^(network|vertices|(edges|arcs)(list)?)$/.test(heading)) lines.expected("*Vertices, *Edges or *Arcs");
      if (heading === "vertices") {
        if (builder.vertexCount > 0) lines.expected("*Edges or *Arcs");
        builder.numberVertices(lines.integer(words[1], "the number of vertices"), 1, lines.number);
      }
      section = heading;
    } else if (builder.vertexCount === 0) {
      lines.expected("*Vertices");
    } else if (section === "vertices") {
      builder.label(vertex(words[0]), words[1]);
      builder.place(vertex(words[0]), Number(words[2]), Number(words[3]));
    } else {
      const isList = section.endsWith("list");
      for (const head of isList ? words.slice(1) : [words[1]]) builder.edge(vertex(words[0]), vertex(head));
      builder.directed ||= section.startsWith("arcs");
      builder.weighted ||= !isList && words.length > 2;
    }
  }
  if (!/^(edges|arcs)/.test(section)) lines.expected("*Edges or *Arcs");
  return builder.finish();
}
