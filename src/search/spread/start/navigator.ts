import { IntList } from "../../../base/int-list.ts";
import type { Graph } from "../../../graph/graph.ts";
import { PathFinder } from "../../../graph/shortest-path.ts";
import { type DistanceTable, FAR } from "../distances.ts";

/** An agent heads for a point of its long way that is about this far ahead. */
const LOOK_AHEAD = 6;

/** Finds each agent's next step towards a goal. A way too long for the table is searched once, and remembered. */
export class Navigator {
  /** The edges that were left at the last call of `next`, at most. */
  remaining = 0;
  /** Roughly the vertices searched. */
  effort = 0;
  private readonly finder = new PathFinder(this.graph);
  private readonly ways: IntList[] = Array.from({ length: this.agents }, () => new IntList());
  private readonly waypoints = new Int32Array(this.agents);

  /** Of equally good steps, it takes the one with the greatest `appeal`. */
  constructor(
    private readonly graph: Graph,
    private readonly table: DistanceTable,
    private readonly agents: number,
    private readonly appeal: (v: number) => number,
  ) {}

  next(agent: number, from: number, goal: number): number {
    const { table } = this;
    this.remaining = 0;
    if (from === goal) return from;
    table.prepare(from);
    if (table.between(from, goal) < FAR) {
      this.remaining = table.between(from, goal);
      const step = this.closer(from, goal);
      if (step >= 0) return step;
    }
    const way = this.ways[agent];
    if (way.length > 0 && way.last === goal) {
      let at = this.waypoints[agent];
      while (at + 1 < way.length && table.between(from, way.items[at + 1]) <= LOOK_AHEAD) at++;
      this.waypoints[agent] = at;
      if (way.items[at] === from) this.waypoints[agent] = ++at;
      const step = this.closer(from, way.items[at]);
      this.remaining = table.between(from, way.items[at]) + way.length - 1 - at;
      if (step >= 0) return step;
    }
    this.search(from, goal, way);
    this.waypoints[agent] = 0;
    this.remaining = way.length;
    return way.items[0];
  }

  /** Fills `way` with a shortest path between two different vertices, without `from`. */
  search(from: number, to: number, way: IntList): void {
    way.length = 0;
    this.finder.appendPath(from, to, way);
    this.effort += Math.min(this.graph.vertexCount, (way.length * way.length) / 2);
  }

  /** A neighbour of `from` that is nearer to `to`, or -1 if the table cannot tell. */
  private closer(from: number, to: number): number {
    const { table, appeal } = this;
    const { offsets, neighbors } = this.graph;
    table.prepare(to);
    const distance = table.between(to, from);
    if (distance === FAR) return -1;
    let best = -1;
    for (let arc = offsets[from]; arc < offsets[from + 1]; arc++) {
      const v = neighbors[arc];
      if (table.between(to, v) < distance && (best < 0 || appeal(v) > appeal(best))) best = v;
    }
    return best;
  }
}
