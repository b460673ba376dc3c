import type { Network } from "../../network/network.ts";
import { listedRows } from "../tables/heading.ts";
import { Table } from "../tables/table.ts";
import { NetworkBuilder } from "../text/network-builder.ts";
import type { Source } from "../text/source.ts";

/** One hyperedge a row. */
export function read(source: Source): Network {
  const table = new Table(source);
  const builder = new NetworkBuilder(source);
  for (const { fields } of listedRows(table)) builder.hyperedge(fields.filter(Boolean).map((id) => builder.vertex(id)));
  table.checkHashtags(builder.table);
  return builder.finish();
}
