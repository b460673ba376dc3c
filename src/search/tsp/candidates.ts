import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import { PathFinder } from "../../graph/shortest-path.ts";
import { gateDistance, type Stops } from "./stops.ts";

/** Stands for a distance that is over the limit asked for, or out of a list's reach. */
export const FAR = 0x3fffffff;

const FIRST_SIZE = 16;
const MAX_SIZE = 1024;
/** A list does not grow if it already holds this many stops for each square step of its radius. */
const CROWDED = 8;
/** Past the end of a list that is complete to no more than this distance, a search of small levels is tried. */
const PROBE_RADIUS = 5;
const PROBE_ARCS = 64;
/** The lists are dropped when they hold this many integers, and found again as they are needed. */
const POOL_LIMIT = 1 << 23;
/** A search may scan this many arcs for each vertex that it expects to reach, so dense parts cannot stall it. */
const ARCS_PER_VERTEX = 32;

/**
 * The stops nearest to each stop, found by breadth-first search on first use and grown on demand.
 * These lists give both the candidates for new legs and their lengths.
 */
export class Candidates {
  /**
   * A list is pairs of a stop and its distance. Before it stand its size, the distance up to which it is complete,
   * and the size that was asked for.
   */
  readonly pool = new IntList(256);
  /** Arcs and entries touched so far, for the caller's count of work. */
  operations = 0;
  private readonly listAt = new Int32Array(this.stops.count);
  private readonly seen = new Uint8Array(this.stops.graph.vertexCount);
  private readonly queue = new Int32Array(this.stops.graph.vertexCount);
  private readonly paths = new PathFinder(this.stops.graph);
  // The list of `origin`, spread out by stop as far as it has been needed.
  private readonly spread = new Int32Array(this.stops.count).fill(FAR);
  private limit = 0;
  private origin = -1;
  private spreadFrom = 0;
  private spreadTo = 0;
  private spreadRadius = 0;

  constructor(
    private readonly stops: Stops,
    private readonly random: Random,
  ) {}

  /** Allows so many more operations. Among sparse stops, a single list can take a search of the whole graph. */
  allow(operations: number): void {
    this.limit = this.operations + operations;
  }

  /** Whether the allowance is used up. Lists then stop growing, and callers should ask for no new ones. */
  get isSpent(): boolean {
    return this.operations > this.limit;
  }

  /** Where a stop's pairs begin in `pool`, nearest first. Valid until the next `measureFrom`. */
  listOf(stop: number): number {
    return this.listAt[stop] || this.find(stop, FIRST_SIZE);
  }

  sizeOf(list: number): number {
    return this.pool.items[list - 3];
  }

  /** Sets the node, a stop or a gate, that `distanceTo` measures from. */
  measureFrom(origin: number): void {
    const { items } = this.pool;
    for (let at = this.spreadFrom; at < this.spreadTo; at += 2) this.spread[items[at]] = FAR;
    this.origin = origin;
    this.spreadFrom = this.spreadTo = this.spreadRadius = 0;
    if (this.pool.length < POOL_LIMIT) return;
    this.pool.length = 0;
    this.listAt.fill(0);
  }

  /**
   * The distance to another node. It may be given as {@link FAR} if it is over `limit`, or very many stops are
   * nearer.
   */
  distanceTo(node: number, limit: number): number {
    const { count, gates, vertexOf } = this.stops;
    const { origin, spread } = this;
    if (origin >= count) return node >= count ? FAR : gateDistance(gates[origin - count], vertexOf[node]);
    if (node >= count) return gateDistance(gates[node - count], vertexOf[origin]);
    while (spread[node] === FAR && this.spreadRadius < limit) {
      if (!this.spreadFurther(limit)) return this.probe(vertexOf[origin], vertexOf[node], limit);
    }
    return spread[node];
  }

  /** Among hubs, a short search from both ends reaches farther than any list. Elsewhere it would not reach as far. */
  private probe(from: number, to: number, limit: number): number {
    const { paths } = this;
    if (this.spreadRadius > PROBE_RADIUS) return FAR;
    const before = paths.operations;
    const distance = paths.distance(from, to, limit, PROBE_ARCS);
    this.operations += 3 * (paths.operations - before);
    return distance < 0 ? FAR : distance;
  }

  /** Returns false if the origin's list can tell no more. */
  private spreadFurther(limit: number): boolean {
    let list = this.listOf(this.origin);
    if (this.spreadTo === list + 2 * this.sizeOf(list)) {
      const asked = this.pool.items[list - 1];
      const radius = this.pool.items[list - 2] + 1;
      if (asked >= MAX_SIZE || asked > CROWDED * radius * radius || this.isSpent) return false;
      for (let at = list; at < this.spreadTo; at += 2) this.spread[this.pool.items[at]] = FAR;
      list = this.find(this.origin, 4 * asked);
    }
    if (this.spreadFrom !== list) this.spreadFrom = this.spreadTo = list;
    const { items } = this.pool;
    const end = list + 2 * this.sizeOf(list);
    let at = this.spreadTo;
    for (; at < end && items[at + 1] <= limit; at += 2) this.spread[items[at]] = items[at + 1];
    this.operations += (at - this.spreadTo) >> 1;
    this.spreadTo = at;
    this.spreadRadius = Math.min(limit, items[list - 2]);
    return true;
  }

  private find(stop: number, size: number): number {
    const { graph, stopOf, vertexOf, count } = this.stops;
    const { offsets, neighbors } = graph;
    const { seen, queue, pool } = this;
    const wanted = Math.min(size, count - 1);
    const budget = ARCS_PER_VERTEX * size * Math.ceil(graph.vertexCount / count);
    pool.reserve(3 + 2 * wanted);
    const { items } = pool;
    const list = pool.length + 3;
    // Each list breaks ties its own way. Else all of a hub's neighbours would list the same few.
    const turn = this.random.bits() >>> 2;
    let found = 0;
    let arcs = 0;
    let distance = 0;
    let tail = 1;
    queue[0] = vertexOf[stop];
    seen[queue[0]] = 1;
    for (let head = 0, levelEnd = 0; head < tail && found < wanted && (arcs < budget || found < 2); head++) {
      if (head === levelEnd) {
        levelEnd = tail;
        distance++;
      }
      const first = offsets[queue[head]];
      const end = offsets[queue[head] + 1];
      for (let left = end - first, arc = first + (turn % left); left > 0 && found < wanted; left--) {
        const v = neighbors[arc];
        if (++arc === end) arc = first;
        arcs++;
        if (seen[v]) continue;
        seen[v] = 1;
        queue[tail++] = v;
        if (stopOf[v] < 0) continue;
        items[list + 2 * found] = stopOf[v];
        items[list + 2 * found++ + 1] = distance;
      }
    }
    for (let i = 0; i < tail; i++) seen[queue[i]] = 0;
    items[list - 3] = found;
    items[list - 2] = found === count - 1 ? FAR : distance - 1;
    items[list - 1] = size;
    pool.length = list + 2 * found;
    this.listAt[stop] = list;
    this.operations += 3 * arcs;
    return list;
  }
}
