import { InputError } from "../base/input-error.ts";
import { listed, shown } from "../base/text.ts";
import { placeText } from "../network/metres.ts";
import type { Network, VertexId } from "../network/network.ts";

/** @throws {InputError} For an unknown id, which the message calls by its `role`. */
export function findVertices(network: Network, ids: readonly VertexId[], role: string): Int32Array {
  return Int32Array.from(ids, (id) => {
    const vertex = network.names.find(id);
    if (vertex >= 0) return vertex;
    throw new InputError("unknown-vertex", `The ${role} ${shown(id)} ${whyUnknown(network)}.`);
  });
}

/** A vertex as a message names it. On a map in metres, the user knows the place and not the cell. */
export function placeName({ names, coordinates, mapSettings }: Network, id: VertexId): string {
  const v = names.find(id);
  if (v < 0 || !mapSettings || !coordinates) return shown(id);
  return `${placeText(mapSettings, [coordinates[2 * v], coordinates[2 * v + 1]])} (cell ${id})`;
}

function whyUnknown({ graph, grid, names }: Network): string {
  if (grid) {
    return (
      "is not a free cell: it is in a wall or off the map. " +
      `Cells are "column,row", from "0,0" to "${grid.width - 1},${grid.height - 1}"`
    );
  }
  const examples = Array.from({ length: Math.min(3, graph.vertexCount) }, (_, v) => names.idOf(v));
  return `is not a vertex of the graph, whose ids look like ${listed(examples, shown)}`;
}
