import { IntList, indices } from "../base/int-list.ts";
import { DisjointSets } from "../graph/disjoint-sets.ts";
import { forEachEdge, type Graph, inducedSubgraph, placesOf } from "../graph/graph.ts";
import { depthFirstTree } from "../graph/spanning-tree.ts";
import type { Walk } from "../model/walk.ts";
import { appendRung } from "./christofides.ts";
import { findOppositeRung, hasFourCycle } from "./four-cycles.ts";
import { matchedTrail } from "./matched-trail.ts";

/** The arcs that all tests of connectivity together may look at. After that, each may only look nearby. */
const ALLOWANCE = 1_000_000_000;
const NEARBY_ARCS = 200;

/** A connected set of vertices, at first all of them, that gives up an edge's two ends where it stays connected. */
class Core {
  readonly isRemoved = new Uint8Array(this.graph.vertexCount);
  /** Whether some test was cut short, so that a pair may have been kept without need. */
  gaveUp = false;
  private readonly searchOf = new Int32Array(this.graph.vertexCount).fill(-1);
  private readonly queue = new IntList();

  constructor(
    private readonly graph: Graph,
    private allowance: number,
  ) {}

  tryRemove(b: number, c: number): boolean {
    const { isRemoved, searchOf, queue } = this;
    const { offsets, neighbors } = this.graph;
    isRemoved[b] = isRemoved[c] = 1;
    for (const u of [b, c]) {
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (isRemoved[v] || searchOf[v] >= 0) continue;
        searchOf[v] = queue.length;
        queue.push(v);
      }
    }
    const staysConnected = this.searchesMeet();
    while (queue.length > 0) searchOf[queue.pop()] = -1;
    if (!staysConnected) isRemoved[b] = isRemoved[c] = 0;
    return staysConnected;
  }

  /** Searches from all queued vertices at once, until all have met or one has run dry. Either is mostly soon. */
  private searchesMeet(): boolean {
    const { isRemoved, searchOf, queue } = this;
    const { offsets, neighbors } = this.graph;
    let apart = queue.length;
    const searches = new DisjointSets(apart);
    const waiting = new Int32Array(apart).fill(1);
    for (let head = 0, work = 0; apart > 1; head++) {
      const u = queue.items[head];
      let search = searches.find(searchOf[u]);
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (isRemoved[v] || searchOf[v] === search) continue;
        if (searchOf[v] < 0) {
          searchOf[v] = search;
          queue.push(v);
          waiting[search]++;
          continue;
        }
        const other = searches.find(searchOf[v]);
        if (!searches.union(search, other)) continue;
        const together = waiting[search] + waiting[other];
        search = searches.find(search);
        waiting[search] = together;
        if (--apart === 1) return true;
      }
      if (--waiting[search] === 0) return false;
      work += offsets[u + 1] - offsets[u];
      this.allowance -= offsets[u + 1] - offsets[u];
      if (this.allowance < 0 && work > NEARBY_ARCS) {
        this.gaveUp = true;
        return false;
      }
    }
    return true;
  }
}

export interface SidestepWalk {
  readonly walk: Walk;
  /** Whether no further sidestep was to be had, which the factor 3 - 1/21 needs. */
  readonly isMaximal: boolean;
  readonly isMatched: boolean;
}

/**
 * The simple walk of two agents, on a core of the graph. Where it crosses the anchor a-d of a 4-cycle a-b-c-d, it takes
 * the rungs {a, b} and {d, c} instead: two more vertices for one more step. docs/paper.md proves the factor 3 - 1/21.
 */
export function sidestepWalk(graph: Graph, allowance: number = ALLOWANCE): SidestepWalk {
  const n = graph.vertexCount;
  const core = new Core(graph, allowance);
  const used = new Uint8Array(n);
  const anchorMate = new Int32Array(n).fill(-1);
  const beside = new Int32Array(n);
  const trySidestep = (b: number, c: number): void => {
    if (used[b] || used[c]) return;
    findOppositeRung(graph, used, b, c, (a, d) => {
      // Whether the core stays connected does not depend on the anchor, so the first one decides.
      if (!core.tryRemove(b, c)) return true;
      used[a] = used[b] = used[c] = used[d] = 1;
      anchorMate[a] = d;
      anchorMate[d] = a;
      beside[a] = b;
      beside[d] = c;
      return true;
    });
  };
  if (hasFourCycle(graph)) forEachEdge(graph, trySidestep);

  const kept = indices(n, (v) => !core.isRemoved[v]);
  const places = placesOf(n, kept);
  const anchors = kept.map((v) => (anchorMate[v] < 0 ? -1 : places[anchorMate[v]]));
  const tree = depthFirstTree(inducedSubgraph(graph, kept, places), anchors);
  const { vertices, isMatched } = matchedTrail(graph, tree, kept);

  const walk = new IntList();
  for (let i = 1; i < vertices.length; i++) {
    const a = vertices[i - 1];
    const d = vertices[i];
    if (anchorMate[a] === d) {
      appendRung(walk, a, beside[a]);
      appendRung(walk, d, beside[d]);
      anchorMate[a] = anchorMate[d] = -1;
    } else {
      appendRung(walk, a, d);
    }
  }
  return { walk: walk.toArray(), isMaximal: !core.gaveUp, isMatched };
}
