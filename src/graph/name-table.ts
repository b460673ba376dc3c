import type { VertexId, VertexNames } from "./network.ts";

/** Numbers ids in order of first appearance. */
export class NameTable implements VertexNames {
  private readonly ids: VertexId[] = [];
  private readonly vertices = new Map<VertexId, number>();

  get size(): number {
    return this.ids.length;
  }

  /** The vertex with exactly this id, added if it is new. */
  add(id: VertexId): number {
    let vertex = this.vertices.get(id);
    if (vertex === undefined) {
      vertex = this.ids.push(id) - 1;
      this.vertices.set(id, vertex);
    }
    return vertex;
  }

  idOf(vertex: number): VertexId {
    return this.ids[vertex];
  }

  find(id: VertexId): number {
    const exact = this.vertices.get(id);
    if (exact !== undefined) return exact;
    if (typeof id === "number") return this.vertices.get(String(id)) ?? -1;
    return String(Number(id)) === id ? (this.vertices.get(Number(id)) ?? -1) : -1;
  }
}

/** The ids `first`, `first + 1`, and so on, which take no memory. */
export function numberedNames(count: number, first: number): VertexNames {
  return {
    idOf: (vertex: number): VertexId => vertex + first,
    find(id: VertexId): number {
      const vertex = Number(id) - first;
      return String(Number(id)) === String(id) && Number.isInteger(vertex) && vertex >= 0 && vertex < count
        ? vertex
        : -1;
    },
  };
}
