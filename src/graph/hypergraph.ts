import { InputError } from "../base/input-error.ts";
import { IntList } from "../base/int-list.ts";
import { buildGraph, type Graph } from "./graph.ts";

/** Distinct, non-empty hyperedges on the vertices `0..vertexCount-1`. */
export interface Hypergraph {
  readonly vertexCount: number;
  readonly hyperedgeCount: number;
  /** The members of hyperedge e are `members[offsets[e]..offsets[e + 1])`, ascending. */
  readonly offsets: Int32Array;
  readonly members: Int32Array;
}

/** The hyperedges that hold v are `hyperedges[offsets[v]..offsets[v + 1])`, ascending. */
export interface Incidence {
  readonly offsets: Int32Array;
  readonly hyperedges: Int32Array;
}

const MOST_SHARING_PAIRS = 50_000_000;

export function membersOf(hypergraph: Hypergraph, hyperedge: number): Int32Array {
  return hypergraph.members.subarray(hypergraph.offsets[hyperedge], hypergraph.offsets[hyperedge + 1]);
}

/** Builds a hypergraph, merging repeated members and repeated hyperedges, and dropping empty ones. */
export function buildHypergraph(vertexCount: number, hyperedges: Iterable<ArrayLike<number>>): Hypergraph {
  const offsets = new IntList();
  const members = new IntList();
  const seen = new Set<string>();
  offsets.push(0);
  for (const hyperedge of hyperedges) {
    const distinct = Int32Array.from(hyperedge)
      .sort()
      .filter((v, i, sorted) => i === 0 || v !== sorted[i - 1]);
    const key = distinct.join();
    if (distinct.length === 0 || seen.has(key)) continue;
    seen.add(key);
    members.append(distinct);
    offsets.push(members.length);
  }
  return { vertexCount, hyperedgeCount: offsets.length - 1, offsets: offsets.toArray(), members: members.toArray() };
}

export function incidenceOf(hypergraph: Hypergraph): Incidence {
  const { vertexCount, hyperedgeCount, members } = hypergraph;
  const offsets = new Int32Array(vertexCount + 1);
  for (const v of members) offsets[v + 1]++;
  for (let v = 0; v < vertexCount; v++) offsets[v + 1] += offsets[v];
  const next = offsets.slice();
  const hyperedges = new Int32Array(members.length);
  for (let e = 0; e < hyperedgeCount; e++) {
    for (let i = hypergraph.offsets[e]; i < hypergraph.offsets[e + 1]; i++) hyperedges[next[members[i]]++] = e;
  }
  return { offsets, hyperedges };
}

/** The graph that joins two vertices when they share a hyperedge. */
export function sharingGraph(hypergraph: Hypergraph): Graph {
  const { offsets, members, hyperedgeCount } = hypergraph;
  let pairs = 0;
  for (let e = 0; e < hyperedgeCount; e++) {
    const size = offsets[e + 1] - offsets[e];
    pairs += (size * (size - 1)) / 2;
  }
  if (pairs > MOST_SHARING_PAIRS) {
    throw new InputError(
      "too-large",
      `The hyperedges hold ${pairs} pairs of vertices, and the limit is ${MOST_SHARING_PAIRS}. Remove the largest hyperedges.`,
    );
  }
  const ends = new IntList(2 * pairs);
  for (let e = 0; e < hyperedgeCount; e++) {
    for (let i = offsets[e]; i < offsets[e + 1]; i++) {
      for (let j = offsets[e]; j < i; j++) {
        ends.pushPair(members[i], members[j]);
      }
    }
  }
  return buildGraph(hypergraph.vertexCount, ends.view());
}

/** How many hyperedges there are of each size, by ascending size. */
export function hyperedgeSizes(hypergraph: Hypergraph): Map<number, number> {
  const counts = new Map<number, number>();
  for (let e = 0; e < hypergraph.hyperedgeCount; e++) {
    const size = hypergraph.offsets[e + 1] - hypergraph.offsets[e];
    counts.set(size, (counts.get(size) ?? 0) + 1);
  }
  return new Map([...counts].sort(([a], [b]) => a - b));
}

/** The hyperedges whose members all have a place, with the members renumbered by `places`. */
export function inducedHypergraph(hypergraph: Hypergraph, vertexCount: number, places: Int32Array): Hypergraph {
  const inside: Int32Array[] = [];
  for (let e = 0; e < hypergraph.hyperedgeCount; e++) {
    if (places[hypergraph.members[hypergraph.offsets[e]]] < 0) continue;
    const members = membersOf(hypergraph, e).map((v) => places[v]);
    if (!members.includes(-1)) inside.push(members);
  }
  return buildHypergraph(vertexCount, inside);
}
