import type { Network } from "../../graph/network.ts";
import { NetworkBuilder } from "../parsing/network-builder.ts";
import type { Source } from "../parsing/source.ts";
import { firstListedLine } from "../tables/list-heading.ts";
import { Rows, tableOf } from "../tables/rows.ts";

/** One hyperedge a row. */
export function read(source: Source): Network {
  const table = tableOf(source);
  const builder = new NetworkBuilder(source);
  const firstLine = firstListedLine(table);
  const rows = new Rows(table);
  while (rows.next()) {
    if (rows.line >= firstLine) builder.hyperedge(rows.fields.filter(Boolean).map((id) => builder.vertex(id)));
  }
  rows.warnOfRowLikeComments();
  return builder.finish();
}
