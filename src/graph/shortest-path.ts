import { IntList } from "../base/int-list.ts";
import { MinHeap } from "../base/min-heap.ts";
import { degree, type Graph, hasEdge } from "./graph.ts";

/** Looking an edge up costs about as much as scanning this many arcs. */
const PROBE_COST = 8;

/** One of the two searches: its vertices in the order reached, of which those from `head` on are the last level. */
interface Side {
  readonly mark: number;
  readonly reached: IntList;
  head: number;
  arcs: number;
}

const levelSize = (side: Side): number => side.reached.length - side.head;

/** Finds shortest paths by searching from both ends, always on the cheaper side, so that hubs are seldom scanned. */
export class PathFinder {
  /** Arcs scanned so far, for the caller's count of work. */
  operations = 0;
  private readonly marks = new Uint8Array(this.graph.vertexCount);
  private readonly parent = new Int32Array(this.graph.vertexCount);
  private readonly forward: Side = { mark: 1, reached: new IntList(), head: 0, arcs: 0 };
  private readonly backward: Side = { mark: 2, reached: new IntList(), head: 0, arcs: 0 };
  // The edge on which the two searches met.
  private forwardEnd = 0;
  private backwardEnd = 0;

  constructor(private readonly graph: Graph) {}

  /** Appends a shortest path between two different vertices to `walk`, without `from`. */
  appendPath(from: number, to: number, walk: IntList): void {
    const { parent } = this;
    this.distance(from, to, this.graph.vertexCount, this.graph.neighbors.length);
    const start = walk.length;
    for (let v = this.forwardEnd; parent[v] >= 0; v = parent[v]) walk.push(v);
    if (walk.length > start + 1) walk.items.subarray(start, walk.length).reverse();
    for (let v = this.backwardEnd; v >= 0; v = parent[v]) walk.push(v);
  }

  /**
   * The distance between two different vertices, or -1 if it is over `limit` or needs a level of over `maxArcs`
   * arcs.
   */
  distance(from: number, to: number, limit: number, maxArcs: number): number {
    const { forward, backward } = this;
    this.open(forward, from);
    this.open(backward, to);
    let found = -1;
    for (let steps = 1; steps <= limit; steps++) {
      const side = forward.arcs <= backward.arcs ? forward : backward;
      const other = side === forward ? backward : forward;
      const isCostly = side.arcs > maxArcs;
      const probes = PROBE_COST * levelSize(side) * levelSize(other);
      const mayProbe = probes < side.arcs && probes <= 4 * maxArcs;
      if ((mayProbe && this.probe()) || (!isCostly && this.grow(side, other))) found = steps;
      if (found >= 0 || isCostly) break;
    }
    this.clear(forward);
    this.clear(backward);
    return found;
  }

  private open(side: Side, v: number): void {
    side.head = 0;
    side.arcs = 0;
    this.reach(side, v, -1);
  }

  private clear({ reached }: Side): void {
    for (let i = 0; i < reached.length; i++) this.marks[reached.items[i]] = 0;
    reached.length = 0;
  }

  private reach(side: Side, v: number, from: number): void {
    this.marks[v] = side.mark;
    this.parent[v] = from;
    side.reached.push(v);
    side.arcs += degree(this.graph, v);
  }

  /** Looks up each pair from the two last levels, for an edge. */
  private probe(): boolean {
    const { forward, backward } = this;
    for (let i = forward.head; i < forward.reached.length; i++) {
      for (let j = backward.head; j < backward.reached.length; j++) {
        this.forwardEnd = forward.reached.items[i];
        this.backwardEnd = backward.reached.items[j];
        this.operations += PROBE_COST;
        if (hasEdge(this.graph, this.forwardEnd, this.backwardEnd)) return true;
      }
    }
    return false;
  }

  /** Adds a level to one side, unless it meets the other. */
  private grow(side: Side, other: Side): boolean {
    const { marks } = this;
    const { offsets, neighbors } = this.graph;
    this.operations += side.arcs + 4;
    side.arcs = 0;
    for (const levelEnd = side.reached.length; side.head < levelEnd; side.head++) {
      const u = side.reached.items[side.head];
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (marks[v] === 0) this.reach(side, v, u);
        else if (marks[v] === other.mark) {
          this.forwardEnd = side === this.forward ? u : v;
          this.backwardEnd = side === this.forward ? v : u;
          return true;
        }
      }
    }
    return false;
  }
}

/** The least time from the nearest source to each vertex, by Dijkstra's algorithm. */
export function timesFrom(
  { vertexCount, offsets, neighbors }: Graph,
  sources: Iterable<number>,
  timeOf: (tail: number, arc: number) => number,
): Float64Array {
  const times = new Float64Array(vertexCount).fill(Infinity);
  const heap = new MinHeap();
  const reach = (v: number, time: number): void => {
    if (time >= times[v]) return;
    times[v] = time;
    heap.push(v, time);
  };
  for (const v of sources) reach(v, 0);
  while (heap.size > 0) {
    const time = heap.leastKey;
    const u = heap.pop();
    if (time > times[u]) continue;
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) reach(neighbors[arc], time + timeOf(u, arc));
  }
  return times;
}
