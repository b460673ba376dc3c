import { IntList } from "../../base/int-list.ts";
import { MinHeap } from "../../base/min-heap.ts";
import type { Sliced } from "../../base/work.ts";
import { END_SIDE, type Roads, sideOf, visitCost } from "./roads.ts";

const ARCS_PER_UNIT = 25;
const ARCS_PER_SLICE = 20_000;

/** Extends routes by the quickest way, turns included: Dijkstra's algorithm on the arcs. */
export class Router {
  private readonly heap = new MinHeap();
  /** For each arc, the cost up to its middle. */
  private readonly cost = new Float64Array(this.roads.sides.length).fill(Infinity);
  private readonly parent = new Int32Array(this.roads.sides.length);
  private readonly touched = new IntList();
  private scanned = 0;

  constructor(private readonly roads: Roads) {}

  /**
   * Drives on from the route's last vertex to the cheapest goal, which may be that vertex. `exitOf` gives the side by
   * which the robot will leave a goal, and -1 for any other vertex. Returns whether there was a goal.
   */
  *driveOn(route: IntList, exitOf: (v: number) => number): Sliced<boolean> {
    const { heap, cost, parent, touched, roads } = this;
    const { sides, reverse, halfTurn } = roads;
    const { offsets, neighbors } = roads.graph;
    const from = route.last;
    let best = Infinity;
    let bestArc = -1;
    const expand = (v: number, entry: number, cameBy: number, spent: number): void => {
      const exit = exitOf(v);
      if (exit >= 0 && spent + visitCost(entry, exit, halfTurn) < best) {
        best = spent + visitCost(entry, exit, halfTurn);
        bestArc = cameBy;
      }
      this.scanned += offsets[v + 1] - offsets[v];
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        const total = spent + visitCost(entry, sides[arc], halfTurn);
        if (total >= cost[arc] || total >= best) continue;
        if (cost[arc] === Infinity) touched.push(arc);
        cost[arc] = total;
        parent[arc] = cameBy;
        heap.push(arc, total);
      }
    };

    expand(from, sideOf(roads, from, route.length > 1 ? route.items[route.length - 2] : -1), -1, 0);
    while (heap.leastKey < best) {
      const spent = heap.leastKey;
      const arc = heap.pop();
      if (spent === cost[arc]) expand(neighbors[arc], sides[reverse[arc]], arc, spent);
      if (this.scanned < ARCS_PER_SLICE) continue;
      yield this.scanned / ARCS_PER_UNIT;
      this.scanned = 0;
    }
    const first = route.length;
    for (let arc = bestArc; arc >= 0; arc = parent[arc]) route.push(neighbors[arc]);
    route.items.subarray(first, route.length).reverse();
    heap.size = 0;
    while (touched.length > 0) cost[touched.pop()] = Infinity;
    return best < Infinity;
  }

  /** `next` is where the robot will go after `goal`, if that is known. */
  *driveTo(route: IntList, goal: number, next = -1): Sliced {
    const exit = next < 0 ? END_SIDE : sideOf(this.roads, goal, next);
    yield* this.driveOn(route, (v) => (v === goal ? exit : -1));
  }

  /** The route by the quickest way between its ends and its first visits of required vertices, in their order. */
  *straighten(route: Int32Array): Sliced<Int32Array> {
    const unvisited = this.roads.required.slice();
    const straight = new IntList(route.length);
    straight.push(route[0]);
    unvisited[route[0]] = 0;
    for (let at = 1, last = 0; at < route.length; at++) {
      if (!unvisited[route[at]] && at < route.length - 1) continue;
      if (at === last + 1) straight.push(route[at]);
      else
        yield* this.driveTo(
          straight,
          route[at],
          at + 1 < route.length && unvisited[route[at + 1]] ? route[at + 1] : -1,
        );
      unvisited[route[at]] = 0;
      last = at;
    }
    return straight.view();
  }
}
