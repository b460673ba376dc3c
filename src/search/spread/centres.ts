import { IntList } from "../../base/int-list.ts";
import { ITEMS_PER_SLICE, ITEMS_PER_UNIT, type Sliced } from "../../base/work.ts";
import { searchAll } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";

/** A graph cut into cells, each the vertices nearest to one centre. */
export interface Cells {
  readonly centres: Int32Array;
  /** Each vertex's cell, as an index into `centres`. */
  readonly cellOf: Int32Array;
  readonly toCentre: Int32Array;
}

/** Picks centres, outwards from `first`, until every vertex (or every `wanted` one) is within `radius` of one. */
export function* cutIntoCells(graph: Graph, radius: number, first: number, wanted?: Uint8Array): Sliced<Cells> {
  const { vertexCount: n, offsets, neighbors } = graph;
  const sweep = yield* searchAll(graph, [first]);
  const centres = new IntList();
  const cellOf = new Int32Array(n).fill(-1);
  const toCentre = new Int32Array(n).fill(radius + 1);
  const queue = new Int32Array(n);
  let work = 0;
  for (const centre of sweep.order) {
    if (cellOf[centre] >= 0 || (wanted && !wanted[centre])) continue;
    cellOf[centre] = centres.length;
    toCentre[centre] = 0;
    queue[0] = centre;
    let size = 1;
    for (let head = 0; head < size; head++) {
      const u = queue[head];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (toCentre[v] <= toCentre[u] + 1) continue;
        toCentre[v] = toCentre[u] + 1;
        cellOf[v] = centres.length;
        queue[size++] = v;
      }
    }
    centres.push(centre);
    work += size;
    if (work < ITEMS_PER_SLICE) continue;
    yield work / ITEMS_PER_UNIT;
    work = 0;
  }
  return { centres: centres.toArray(), cellOf, toCentre };
}
