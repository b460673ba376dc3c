import type { VertexId, VertexNames } from "./network.ts";

/** Below this many ids, the map is fast enough. */
const FEW_IDS = 1024;
/** Keeps the shortcuts' memory in proportion when the ids are sparse. */
const SLOTS_AN_ID = 8;
const NO_SHORTCUTS = new Int32Array(0);

/** Numbers ids in order of first appearance. */
export class NameTable implements VertexNames {
  private readonly ids: VertexId[] = [];
  private readonly vertices = new Map<VertexId, number>();
  /** Most large graphs have small whole numbers as ids, and an array finds those several times faster than a map. */
  private shortcuts = NO_SHORTCUTS;

  get size(): number {
    return this.ids.length;
  }

  /** The vertex with exactly this id, added if it is new. */
  add(id: VertexId): number {
    const slot = this.ids.length < FEW_IDS ? -1 : slotOf(id);
    if (slot >= 0 && slot < this.shortcuts.length && this.shortcuts[slot] > 0) return this.shortcuts[slot] - 1;
    let vertex = this.vertices.get(id);
    if (vertex === undefined) {
      vertex = this.ids.push(id) - 1;
      this.vertices.set(id, vertex);
    }
    if (slot >= 0 && slot < SLOTS_AN_ID * this.ids.length) this.addShortcut(slot, vertex);
    return vertex;
  }

  private addShortcut(slot: number, vertex: number): void {
    if (slot >= this.shortcuts.length) {
      const grown = new Int32Array(2 * slot + 2);
      grown.set(this.shortcuts);
      this.shortcuts = grown;
    }
    this.shortcuts[slot] = vertex + 1;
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

/** A place of its own for each small whole number, and another for its plain decimal text; or -1. */
function slotOf(id: VertexId): number {
  if (typeof id === "number") return id >= 0 && id < 1e8 && Number.isInteger(id) ? 2 * id : -1;
  if (id.length === 0 || id.length > 8 || (id.length > 1 && id[0] === "0")) return -1;
  let value = 0;
  for (let i = 0; i < id.length; i++) {
    const digit = id.charCodeAt(i) - 48;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return 2 * value + 1;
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
