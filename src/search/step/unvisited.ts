import type { Problem } from "../../model/problem.ts";

/** Vertices with more unvisited neighbours than this are all alike. */
export const CROWDED = 4;
/** The extra cost of an unvisited vertex, by its number of unvisited neighbours: stragglers are dear to come back for. */
const LONELINESS = Float64Array.of(2.5, 1.65, 1.3, 0.4, 0);

/** The required vertices that are still unvisited, with an estimate of their cost. Visits can be undone. */
export class Unvisited {
  count: number;
  readonly isOpen: Uint8Array;
  /** How many of each vertex's neighbours are unvisited. */
  readonly openNeighbors: Int32Array;
  /** The arcs looked at so far. */
  operations = 0;
  private readonly offsets: Int32Array;
  private readonly neighbors: Int32Array;

  constructor({ graph, required, requiredCount }: Problem) {
    const { vertexCount, offsets, neighbors } = graph;
    this.count = requiredCount;
    this.offsets = offsets;
    this.neighbors = neighbors;
    this.isOpen = required.slice();
    this.openNeighbors = new Int32Array(vertexCount);
    for (let v = 0; v < vertexCount; v++) {
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) this.openNeighbors[v] += required[neighbors[arc]];
    }
  }

  /** Visits v, and returns by how much that lowers the extra costs. */
  visit(v: number): number {
    const { isOpen, openNeighbors, offsets, neighbors } = this;
    if (!isOpen[v]) return 0;
    let saving = LONELINESS[Math.min(CROWDED, openNeighbors[v])];
    isOpen[v] = 0;
    this.count--;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) {
      const u = neighbors[arc];
      const left = --openNeighbors[u];
      if (left < CROWDED) saving += isOpen[u] * (LONELINESS[left + 1] - LONELINESS[left]);
    }
    this.operations += offsets[v + 1] - offsets[v];
    return saving;
  }

  unvisit(v: number): void {
    const { openNeighbors, offsets, neighbors } = this;
    this.isOpen[v] = 1;
    this.count++;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) openNeighbors[neighbors[arc]]++;
  }
}
