import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import type { BreadthFirst } from "../../graph/breadth-first.ts";
import { degree, edgeCount } from "../../graph/graph.ts";
import type { Walk } from "../../model/walk.ts";
import { gateDistance, PASS, type Stops, searchAll } from "./stops.ts";

/** Searches for the nearest unvisited stop may scan each arc of the graph about this many times in all. */
const SCANS = 12;
const ARCS_PER_UNIT = 100;

/** A breadth-first tree, ordered so that a walk round it ends where that saves the most steps. */
interface Tree {
  readonly parent: Int32Array;
  /** The stops' vertices in preorder. */
  readonly preorder: Int32Array;
  /** The stops under v are those in `preorder` from `endPlace[v] - stopsBelow[v]` up to `endPlace[v]`. */
  readonly endPlace: Int32Array;
  readonly stopsBelow: Int32Array;
}

/** The vertex of the stop with the most `distance` less `penalty`. */
function farthest({ vertexOf }: Stops, distance: Int32Array, penalty: (v: number) => number): number {
  let best = vertexOf[0];
  for (let i = 1; i < vertexOf.length; i++) {
    if (distance[vertexOf[i]] - penalty(vertexOf[i]) > distance[best] - penalty(best)) best = vertexOf[i];
  }
  return best;
}

function* growTree(stops: Stops, search: BreadthFirst): Sliced<Tree> {
  const { graph, stopOf, gates } = stops;
  const n = graph.vertexCount;
  const parent = new Int32Array(n);
  for (let from = 0; from < n; from += PASS) {
    const to = Math.min(n, from + PASS);
    for (let v = from; v < to; v++) parent[v] = search.parentOf(v);
    yield (graph.offsets[to] - graph.offsets[from]) / ARCS_PER_UNIT;
  }
  const isLast = new Uint8Array(n);
  for (let v = farthest(stops, search.distance, (u) => gateDistance(gates[1], u)); v >= 0; v = parent[v]) isLast[v] = 1;
  yield n / 100;
  const stopsBelow = new Int32Array(n);
  for (let i = n - 1; i >= 0; i--) {
    const v = search.order[i];
    if (stopOf[v] >= 0) stopsBelow[v]++;
    if (i > 0) stopsBelow[parent[v]] += stopsBelow[v];
    if (i % PASS === 0) yield Math.min(n, PASS) / 100;
  }
  // A subtree takes the next free places of its parent's range. The branch that ends the walk takes the last ones.
  const preorder = new Int32Array(stops.count);
  const nextPlace = new Int32Array(n);
  const endPlace = new Int32Array(n);
  for (let i = 0; i < n; i++) {
    const v = search.order[i];
    nextPlace[v] = isLast[v] ? stops.count - stopsBelow[v] : nextPlace[parent[v]];
    endPlace[v] = nextPlace[v] + stopsBelow[v];
    if (!isLast[v]) nextPlace[parent[v]] += stopsBelow[v];
    if (stopOf[v] >= 0) preorder[nextPlace[v]++] = v;
    if (i % PASS === 0) yield Math.min(n, PASS) / 100;
  }
  return { parent, preorder, endPlace, stopsBelow };
}

/** Builds a walk stop by stop. */
class Walker {
  readonly walk = new IntList();
  operations = 0;
  left: number;
  private readonly stops: Stops;
  private readonly tree: Tree;
  private readonly isOpen: Uint8Array;
  /** Each vertex's neighbours, less the stops among them that are visited. */
  private readonly exits: Int32Array;
  private readonly cameFrom: Int32Array;
  private readonly queue: Int32Array;
  /** For a place in the preorder, how many places from it on are known to be visited. */
  private readonly skip: Int32Array;

  constructor(stops: Stops, tree: Tree, start: number) {
    const { graph, stopOf } = stops;
    this.stops = stops;
    this.tree = tree;
    this.left = stops.count;
    this.skip = new Int32Array(stops.count);
    this.isOpen = new Uint8Array(graph.vertexCount);
    this.exits = new Int32Array(graph.vertexCount);
    this.cameFrom = new Int32Array(graph.vertexCount).fill(-1);
    this.queue = new Int32Array(graph.vertexCount);
    for (let v = 0; v < graph.vertexCount; v++) {
      this.isOpen[v] = stopOf[v] >= 0 ? 1 : 0;
      this.exits[v] = degree(graph, v);
    }
    this.visit(start);
  }

  get here(): number {
    return this.walk.items[this.walk.length - 1];
  }

  /** Goes to the nearest unvisited stop, the one with the fewest ways on, if it is found within `budget` arcs. */
  goToNearest(budget: number): boolean {
    const { offsets, neighbors } = this.stops.graph;
    const { queue, cameFrom, isOpen, exits, here } = this;
    let best = -1;
    let arcs = 0;
    let tail = 1;
    queue[0] = cameFrom[here] = here;
    for (let head = 0, levelEnd = 1; head < tail; head++) {
      if (head === levelEnd && best >= 0) break;
      if (head === levelEnd) levelEnd = tail;
      const u = queue[head];
      if (arcs + offsets[u + 1] - offsets[u] > budget) break;
      arcs += offsets[u + 1] - offsets[u];
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = neighbors[arc];
        if (cameFrom[v] >= 0) continue;
        cameFrom[v] = u;
        queue[tail++] = v;
        if (isOpen[v] && (best < 0 || exits[v] < exits[best])) best = v;
      }
    }
    this.operations += arcs;
    if (best >= 0) this.descend(best, here, cameFrom);
    for (let i = 0; i < tail; i++) cameFrom[queue[i]] = -1;
    return best >= 0;
  }

  /** Climbs the tree until an unvisited stop lies below, and goes down to the first one. */
  goOnInTree(): void {
    const { parent, preorder, endPlace, stopsBelow } = this.tree;
    while (this.left > 0) {
      const place = this.nextOpenPlace(endPlace[this.here] - stopsBelow[this.here]);
      if (place < endPlace[this.here]) {
        this.descend(preorder[place], this.here, parent);
        return;
      }
      this.visit(parent[this.here]);
    }
  }

  private nextOpenPlace(from: number): number {
    const { skip, isOpen } = this;
    const { preorder } = this.tree;
    let open = from;
    while (open < skip.length && (skip[open] > 0 || !isOpen[preorder[open]])) open += skip[open] || 1;
    for (let place = from; place < open; ) {
      const next = place + (skip[place] || 1);
      skip[place] = open - place;
      place = next;
    }
    return open;
  }

  finish(): Walk {
    const { field } = this.stops.gates[1];
    while (field && field.distance[this.here] > 0) this.walk.push(field.parentOf(this.here));
    return this.walk.toArray();
  }

  /** Walks from `top` down to `goal`, against the pointers in `parent`. */
  private descend(goal: number, top: number, parent: Int32Array): void {
    const { walk } = this;
    let steps = 0;
    for (let v = goal; v !== top; v = parent[v]) steps++;
    walk.reserve(steps);
    for (let v = goal, at = walk.length + steps; v !== top; v = parent[v]) walk.items[--at] = v;
    for (; steps > 0; steps--) this.visit(walk.items[walk.length]);
  }

  private visit(v: number): void {
    const { offsets, neighbors } = this.stops.graph;
    this.walk.push(v);
    this.operations += 4;
    if (!this.isOpen[v]) return;
    this.isOpen[v] = 0;
    this.left--;
    for (let arc = offsets[v], end = offsets[v + 1]; arc < end; arc++) this.exits[neighbors[arc]]--;
    this.operations += offsets[v + 1] - offsets[v];
  }
}

/** Visits every stop: the nearest one next while the searches have scanned under `scans` times the graph's arcs. */
function* walkGreedily(stops: Stops, tree: Tree, start: number, scans: number): Sliced<Walk> {
  const walker = new Walker(stops, tree, start);
  const arcs = stops.graph.neighbors.length;
  yield stops.graph.vertexCount / 100;
  while (walker.left > 0) {
    const before = walker.operations;
    while (walker.left > 0 && walker.operations - before < 8 * PASS) {
      const earned = scans * arcs * (1.25 - walker.left / stops.count);
      if (!walker.goToNearest(Math.floor(earned - walker.operations))) walker.goOnInTree();
    }
    yield (walker.operations - before) / ARCS_PER_UNIT;
  }
  return walker.finish();
}

/**
 * The shorter of a walk round a spanning tree and a nearest-neighbour walk with Warnsdorff's rule for ties. Unlike a
 * team's greedy walk it is optimal on a tree, and places its ends well, which the tour's reduction relies on.
 */
export function* firstWalk(stops: Stops, random: Random): Sliced<Walk> {
  const { graph, gates, vertexOf, count } = stops;
  let search = gates[0].field;
  if (!search) {
    const anywhere = gates[1].field ?? (yield* searchAll(graph, [vertexOf[random.below(count)]]));
    search = yield* searchAll(graph, [farthest(stops, anywhere.distance, () => 0)]);
  }
  const tree = yield* growTree(stops, search);
  const round = yield* walkGreedily(stops, tree, search.order[0], 0);
  if (edgeCount(graph) < graph.vertexCount) return round;
  const greedy = yield* walkGreedily(stops, tree, search.order[0], SCANS);
  return greedy.length < round.length ? greedy : round;
}
