import { degree, type Graph, hasEdge } from "../../graph/graph.ts";
import { IntList } from "../../graph/int-list.ts";

/** A vertex is probed by binary search, not scanned, if it has this many times more arcs than there are probes. */
const PROBE_COST = 16;

/** One of the two searches: its vertices in the order reached, of which those from `head` on are the last level. */
interface Side {
  readonly mark: number;
  readonly reached: IntList;
  head: number;
  arcs: number;
}

/** Finds shortest paths by searching from both ends, always on the cheaper side, so that hubs are seldom scanned. */
export class Router {
  /** Arcs scanned so far, for the caller's count of work. */
  effort = 0;
  private readonly graph: Graph;
  private readonly marks: Uint8Array;
  private readonly parent: Int32Array;
  private readonly forward: Side = { mark: 1, reached: new IntList(), head: 0, arcs: 0 };
  private readonly backward: Side = { mark: 2, reached: new IntList(), head: 0, arcs: 0 };
  // The edge on which the two searches met.
  private near = 0;
  private far = 0;

  constructor(graph: Graph) {
    this.graph = graph;
    this.marks = new Uint8Array(graph.vertexCount);
    this.parent = new Int32Array(graph.vertexCount);
  }

  /** Extends a walk by a shortest path to another vertex. */
  extend(walk: IntList, to: number): void {
    const { forward, backward, parent } = this;
    this.open(forward, walk.items[walk.length - 1]);
    this.open(backward, to);
    for (let met = false; !met; ) {
      met = forward.arcs <= backward.arcs ? this.grow(forward, backward) : this.grow(backward, forward);
    }
    const nearIsForward = this.marks[this.near] === forward.mark;
    const start = walk.length;
    for (let v = nearIsForward ? this.near : this.far; parent[v] >= 0; v = parent[v]) walk.push(v);
    if (walk.length > start + 1) walk.items.subarray(start, walk.length).reverse();
    for (let v = nearIsForward ? this.far : this.near; v >= 0; v = parent[v]) walk.push(v);
    this.clear(forward);
    this.clear(backward);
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

  /** Adds a level to one side, unless it meets the other. */
  private grow(side: Side, other: Side): boolean {
    const { graph, marks } = this;
    const { offsets, neighbors } = graph;
    const levelEnd = side.reached.length;
    const probes = other.reached.length - other.head;
    side.arcs = 0;
    for (; side.head < levelEnd; side.head++) {
      const u = side.reached.items[side.head];
      this.near = u;
      if (degree(graph, u) > PROBE_COST * probes) {
        for (let i = other.head; i < other.reached.length; i++) {
          this.far = other.reached.items[i];
          if (hasEdge(graph, u, this.far)) return true;
        }
      }
      this.effort += degree(graph, u);
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        this.far = neighbors[arc];
        if (marks[this.far] === other.mark) return true;
        if (marks[this.far] === 0) this.reach(side, this.far, u);
      }
    }
    return false;
  }
}
