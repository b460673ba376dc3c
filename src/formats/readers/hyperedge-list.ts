import type { Network } from "../../network/network.ts";
import { firstListedLine } from "../tables/guess/list-heading.ts";
import { Rows, tableOf } from "../tables/rows.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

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
