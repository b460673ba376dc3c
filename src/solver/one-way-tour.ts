import type { Random } from "../base/random.ts";
import { HopDistance } from "../dispatch/hop-distance.ts";
import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import type { Graph } from "../graph/graph.ts";

export const ANYWHERE = -1;
const CANDIDATES = 6;

/** A directed graph: each vertex's successors, and its predecessors. */
export interface Arcs {
  readonly forward: Graph;
  readonly backward: Graph;
}

/** An order in which to visit stops along shortest directed paths, from a first vertex to a last. */
export class DirectedTour {
  /** A cycle that begins with the depot, which is left from the first vertex and entered at the last. */
  private readonly order: Int32Array;
  /** Numbered after the vertices. */
  private readonly depot: number = this.arcs.forward.vertexCount;
  private readonly placeOf = new Int32Array(this.depot + 1);
  /** The edges from each stop to the next; more than `depot` if no path leads there. */
  private readonly legs = new Int32Array(this.depot + 1);
  /** For each stop, the nearest stops ahead of it, and the depot. */
  private readonly candidates = new Int32Array((this.depot + 1) * CANDIDATES).fill(this.depot);
  private readonly hops = new HopDistance(this.arcs.forward, undefined, true);

  /** Goes to the nearest stop each time, but finishes a strong component before it leaves it. */
  constructor(
    private readonly arcs: Arcs,
    stops: number[],
    private readonly first: number,
    private readonly last: number,
  ) {
    const depot = arcs.forward.vertexCount;
    const search = new BreadthFirst(arcs.forward);
    const left = new Set(stops);
    const nearest = (from: number, count: number): number[] => {
      const found: number[] = [];
      search.run(from, 0);
      for (let i = 1; found.length < count && i < search.expandTo(depot, i + 1); i++) {
        if (left.has(search.order[i])) found.push(search.order[i]);
      }
      return found;
    };
    for (const v of stops) this.candidates.set(nearest(v, CANDIDATES - 1), v * CANDIDATES);

    const order: number[] = [];
    for (let v = first; left.size > 0; left.delete(v)) {
      [v] = [...(v === ANYWHERE ? [] : nearest(v, 1)), left.values().next().value as number];
      order.push(v);
    }
    const reach = reachOf(arcs, stops);
    this.order = Int32Array.from([depot, ...order.sort((u, v) => reach[v] - reach[u])]);
    for (const [i, v] of this.order.entries()) {
      this.placeOf[v] = i;
      this.legs[v] = this.distance(v, this.order[i + 1] ?? depot, depot);
    }
  }

  get stops(): Int32Array {
    return this.order.subarray(1);
  }

  /** Whether some stop has no path to the next. If so at the start, then in every order. */
  get isBroken(): boolean {
    return this.legs.some((leg) => leg > this.depot);
  }

  /** Tries so many or-3opt moves, in which two adjacent parts trade places and neither is reversed. */
  anneal(moves: number, temperature: number, random: Random): void {
    const { order, placeOf, legs, candidates, depot } = this;
    const size = order.length;
    const placeNear = (v: number): number =>
      v === depot ? random.below(size) : placeOf[candidates[v * CANDIDATES + random.below(CANDIDATES)]];
    for (let move = 0; move < moves; move++) {
      const i = random.below(size);
      const j = (placeNear(order[i]) + size - 1) % size;
      const k = (placeNear(order[j]) + size - 1) % size;
      if (i === j || (k + size - i) % size <= (j + size - i) % size) continue;
      const [a, b, c] = [order[i], order[j], order[k]];
      let gain = Math.floor(-temperature * Math.log(1 - random.fraction())) + legs[a];
      const fromA = this.distance(a, order[j + 1] ?? depot, gain);
      if (fromA > gain) continue;
      gain += legs[b] - fromA;
      const fromB = this.distance(b, order[k + 1] ?? depot, gain);
      if (fromB > gain) continue;
      gain += legs[c] - fromB;
      const fromC = this.distance(c, order[i + 1] ?? depot, gain);
      if (fromC > gain) continue;
      [legs[a], legs[b], legs[c]] = [fromA, fromB, fromC];
      const [low, middle, high] = [i + 1, j + 1, k + 1].sort((x, y) => x - y);
      const part = order.slice(low, middle);
      order.copyWithin(low, middle, high).set(part, high - part.length);
      for (let at = low; at < high; at++) placeOf[order[at]] = at;
    }
  }

  /** Exact up to `limit`, and else above it. */
  private distance(from: number, to: number, limit: number): number {
    const u = from === this.depot ? this.first : from;
    const v = to === this.depot ? this.last : to;
    if (u === ANYWHERE || v === ANYWHERE) return 0;
    const edges = this.hops.between(u, v, Math.max(1, Math.min(limit, this.depot)));
    // No three legs that have paths are worth one that has none.
    return edges > this.depot ? 4 * edges : edges;
  }
}

/** How many vertices each stop reaches, which falls along a chain of strong components. Two searches a component. */
function reachOf({ forward, backward }: Arcs, stops: number[]): Int32Array {
  const reach = new Int32Array(forward.vertexCount);
  const [ahead, behind] = [new BreadthFirst(forward), new BreadthFirst(backward)];
  for (const stop of stops) {
    if (reach[stop] > 0) continue;
    behind.run(stop);
    for (const v of ahead.order.subarray(0, ahead.run(stop))) {
      if (behind.distance[v] !== UNREACHED) reach[v] = ahead.reached;
    }
  }
  return reach;
}
