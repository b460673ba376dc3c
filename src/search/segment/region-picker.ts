import type { Random } from "../../base/random.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import type { LinkedWalk } from "./segment.ts";

const SITES_COMPARED = 8;

/** Picks parts of a walk's ground to work on, those that have had the least attention first. */
export class RegionPicker {
  private readonly search = new BreadthFirst(this.graph);
  private readonly attention = new Float32Array(this.graph.vertexCount);

  constructor(
    private readonly graph: Graph,
    private readonly agents: number,
  ) {}

  /** Up to `size` vertices around some steps of the walk. The view is stale after the next call. */
  pick(walk: LinkedWalk, size: number, random: Random): Int32Array {
    const { search, attention, agents } = this;
    let site = 0;
    for (let tries = 0; tries < SITES_COMPARED; tries++) {
      const at = agents * random.below(walk.length / agents);
      if (walk[at] >= 0 && (tries === 0 || attention[walk[at]] < attention[walk[site]])) site = at;
    }
    // Where the graph expands fast, a ball holds few consecutive steps; a sleeve around the walk holds many.
    const reach = agents * Math.floor((random.fraction() ** 3 * size) / agents / 4);
    const sleeve = walk.subarray(Math.max(0, site - reach), site + agents + reach).filter((v) => v >= 0);
    const count = Math.min(size, search.runFrom(sleeve, Infinity, size));
    for (let i = 0; i < count; i++) attention[search.order[i]] += 1 - (0.8 * i) / count;
    return search.order.subarray(0, count);
  }
}
