import type { Network } from "../../graph/network.ts";
import { ANY_COMMENT, Lines } from "../parsing/lines.ts";
import { NetworkBuilder } from "../parsing/network-builder.ts";
import type { Source } from "../parsing/source.ts";

export function read(source: Source): Network {
  const lines = new Lines(source);
  const builder = new NetworkBuilder(source);
  while (lines.nextFilled(ANY_COMMENT)) builder.hyperedge(lines.words().map((id) => builder.vertex(id)));
  return builder.finish();
}
