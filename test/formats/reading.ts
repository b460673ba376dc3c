// Reads small files given as text, and shows what came out in the file's own ids.
import assert from "node:assert/strict";
import { InputError } from "../../src/base/input-error.ts";
import { readGraph } from "../../src/formats/read.ts";
import { membersOf } from "../../src/graph/hypergraph.ts";
import { edgesOf } from "../support/graphs.ts";

export const idsOf = ({ graph, names }) => Array.from({ length: graph.vertexCount }, (_, v) => names.idOf(v));

/** Edges or hyperedges as sorted strings such as "a~b". */
export function linksOf({ graph, hypergraph, names }) {
  const links = hypergraph
    ? Array.from({ length: hypergraph.hyperedgeCount }, (_, e) => [...membersOf(hypergraph, e)])
    : edgesOf(graph);
  return links
    .map((link) =>
      link
        .map((v) => String(names.idOf(v)))
        .sort()
        .join("~"),
    )
    .sort();
}

export async function read(name, content, options = {}) {
  const reading = await readGraph(content, { name, ...options });
  const network = reading.content;
  const said = [...reading.notes, ...reading.warnings].join("\n");
  return { ...reading, network, said, ids: idsOf(network), links: linksOf(network) };
}

export function assertRefused(name, content, message, options = {}) {
  return assert.rejects(readGraph(content, { name, ...options }), (error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, message);
    return true;
  });
}
