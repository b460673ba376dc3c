import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { degree, type Graph } from "../../graph/graph.ts";
import { PASS, type Stops, stopsAt } from "./stops.ts";

/** The other neighbour of a vertex of degree 2. */
export function onwardFrom({ offsets, neighbors }: Graph, v: number, cameFrom: number): number {
  return neighbors[offsets[v]] + neighbors[offsets[v] + 1] - cameFrom;
}

/** Unmarks each vertex at which a hanging tree parts some stops from others: any walk passes it on its way. */
function* dropImplied({ graph, count }: Stops, isStop: Uint8Array): Sliced {
  const { vertexCount, offsets, neighbors } = graph;
  const degrees = new Int32Array(vertexCount);
  const stopsBelow = Int32Array.from(isStop);
  const leaves = new IntList();
  for (let v = 0; v < vertexCount; v++) {
    degrees[v] = degree(graph, v);
    if (degrees[v] === 1) leaves.push(v);
  }
  yield vertexCount / 200;
  for (let i = 0; i < leaves.length; i++) {
    const leaf = leaves.items[i];
    if (degrees[leaf] === 0) continue;
    degrees[leaf] = 0;
    let arc = offsets[leaf];
    while (degrees[neighbors[arc]] === 0) arc++;
    const parent = neighbors[arc];
    stopsBelow[parent] += stopsBelow[leaf];
    if (--degrees[parent] === 1) leaves.push(parent);
    if (stopsBelow[leaf] > 0 && stopsBelow[leaf] < count - 1) isStop[parent] = 0;
    if (i % PASS === PASS - 1) yield PASS / 20;
  }
}

/**
 * Finds the corridors: rows of two or more stops of degree 2, on which no gate opens. Unmarks all but their ends.
 * Returns, for each, its two ends, their neighbours inside it, and its length.
 */
function* findCorridors({ graph, gates }: Stops, isStop: Uint8Array): Sliced<IntList> {
  const { vertexCount, offsets, neighbors } = graph;
  const isNarrow = isStop.slice();
  for (let v = 0; v < vertexCount; v++) {
    if (degree(graph, v) !== 2 || gates[0].field?.distance[v] === 0 || gates[1].field?.distance[v] === 0)
      isNarrow[v] = 0;
  }
  yield vertexCount / 200;
  const corridors = new IntList();
  for (let v = 0; v < vertexCount; v++) {
    if (v % PASS === PASS - 1) yield PASS / 100;
    if (!isNarrow[v] || isNarrow[neighbors[offsets[v]]] === isNarrow[neighbors[offsets[v] + 1]]) continue;
    const second = neighbors[offsets[v] + isNarrow[neighbors[offsets[v] + 1]]];
    let previous = v;
    let last = second;
    let length = 1;
    isNarrow[v] = 0;
    for (let next = onwardFrom(graph, last, v); isNarrow[next]; next = onwardFrom(graph, last, previous)) {
      isNarrow[last] = isStop[last] = 0;
      previous = last;
      last = next;
      length++;
    }
    isNarrow[last] = 0;
    for (const field of [v, last, second, previous, length]) corridors.push(field);
  }
  return corridors;
}

/**
 * Fewer stops with the same shortest walk. Stops that every walk passes are dropped, and each corridor becomes a
 * fixed leg between its ends. That loses nothing: a walk that skips an edge inside a corridor can as well skip the
 * edge past its end.
 */
export function* reduceStops(all: Stops): Sliced<Stops> {
  const isStop = new Uint8Array(all.graph.vertexCount);
  for (let stop = 0; stop < all.count; stop++) isStop[all.vertexOf[stop]] = 1;
  yield* dropImplied(all, isStop);
  const { items, length } = yield* findCorridors(all, isStop);
  const stops = stopsAt(all.graph, isStop, all.gates[0].field, all.gates[1].field);
  for (let at = 0; at < length; at += 5) {
    for (let side = 0; side < 2; side++) {
      const stop = stops.stopOf[items[at + side]];
      stops.partner[stop] = stops.stopOf[items[at + 1 - side]];
      stops.inward[stop] = items[at + 2 + side];
      stops.corridorLength[stop] = items[at + 4];
    }
  }
  yield all.graph.vertexCount / 100;
  return stops;
}
