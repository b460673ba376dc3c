import type { Network } from "../../graph/network.ts";
import { ANY_COMMENT, Lines } from "../parsing/lines.ts";
import { NetworkBuilder } from "../parsing/network-builder.ts";
import type { Source } from "../parsing/source.ts";

export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  while (lines.nextFilled(ANY_COMMENT)) {
    const words = lines.words();
    if (words.length < 2) lines.expected("two vertices");
    builder.edge(builder.vertex(words[0]), builder.vertex(words[1]));
    builder.weighted ||= words.length > 2;
  }
  return builder.finish();
}
