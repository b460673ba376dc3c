import { IntList } from "../../../base/int-list.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import type { Graph } from "../../../graph/graph.ts";
import type { DistanceTable } from "../distances.ts";
import type { Allocation, Job } from "./chunks.ts";

/**
 * Each agent claims a patch of the vertices that are left, near to itself and early in an order, and covers it nearest
 * first. So the order need be no walk, and a wide team can advance on a front. The job with the earliest goal leads.
 */
export class Patches implements Allocation {
  effort = 0;
  /** The edges that an agent will walk for a vertex that is one place earlier in the order. */
  private readonly pull: number;
  private readonly rank = new Int32Array(this.graph.vertexCount);
  private readonly isClaimed = new Uint8Array(this.graph.vertexCount);
  private readonly patches: IntList[] = Array.from({ length: this.agents }, () => new IntList());
  private readonly goals = new Int32Array(this.agents).fill(-1);
  private readonly search = new BreadthFirst(this.graph);
  /** No vertex before this place in the order is still to be claimed. */
  private front = 0;
  private leader: Job | undefined;
  private aim = -1;

  /** `pull` is the edges that an agent will walk for a vertex that the team is due to visit one step sooner. */
  constructor(
    private readonly graph: Graph,
    private readonly table: DistanceTable,
    private readonly order: Int32Array,
    private readonly size: number,
    private readonly agents: number,
    pull: number,
  ) {
    this.pull = pull / agents;
    for (let at = order.length - 1; at >= 0; at--) this.rank[order[at]] = at;
  }

  assign(jobs: readonly Job[], vertices: Int32Array, isLeft: Uint8Array): Job | undefined {
    const { goals, rank } = this;
    let earliest: Job | undefined;
    for (const [i, job] of jobs.entries()) {
      const patch = this.patches[job.id];
      if (!isLeft[goals[job.id]]) {
        const goal = this.nearestIn(patch, vertices[i], isLeft);
        goals[job.id] = goal >= 0 ? goal : this.claim(patch, vertices[i], isLeft);
      }
      job.goal = goals[job.id] >= 0 ? goals[job.id] : vertices[i];
      if (goals[job.id] >= 0 && (!earliest || rank[job.goal] < rank[earliest.goal])) earliest = job;
    }
    if (!isLeft[this.aim]) {
      this.leader = earliest;
      this.aim = earliest?.goal ?? -1;
    }
    return this.leader;
  }

  /** Drops what has been visited. Of the nearest, the one that is most nearly cut off goes first. */
  private nearestIn(patch: IntList, here: number, isLeft: Uint8Array): number {
    const { table } = this;
    const { items } = patch;
    table.prepare(here);
    let best = -1;
    let least = Infinity;
    let kept = 0;
    for (let at = 0; at < patch.length; at++) {
      const v = items[at];
      if (!isLeft[v]) continue;
      items[kept++] = v;
      const distance = table.between(here, v);
      if (distance >= least) continue;
      const cost = distance + this.openness(v, isLeft);
      if (cost >= least) continue;
      least = cost;
      best = v;
    }
    this.effort += patch.length;
    patch.length = kept;
    return best;
  }

  /** Fills an empty patch, and returns the vertex that it grew from; -1 if all are claimed. */
  private claim(patch: IntList, here: number, isLeft: Uint8Array): number {
    const { order, isClaimed, search, rank, pull } = this;
    const { offsets, neighbors } = this.graph;
    while (this.front < order.length && (isClaimed[order[this.front]] || !isLeft[order[this.front]])) this.front++;
    if (this.front === order.length) return -1;
    let seed = -1;
    let least = Infinity;
    search.run(here, 0);
    for (let depth = 1, at = 0; depth < least && at < search.expandTo(depth); depth++) {
      for (; at < search.reached; at++) {
        const v = search.order[at];
        if (isClaimed[v] || !isLeft[v]) continue;
        const cost = depth + pull * (rank[v] - this.front) + this.openness(v, isLeft);
        if (cost >= least) continue;
        least = cost;
        seed = v;
      }
    }
    this.effort += 2 * search.reached;
    patch.push(seed);
    isClaimed[seed] = 1;
    for (let head = 0; head < patch.length && patch.length < this.size; head++) {
      const u = patch.items[head];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (isClaimed[v] || !isLeft[v]) continue;
        isClaimed[v] = 1;
        patch.push(v);
      }
    }
    return seed;
  }

  /** Below 1, and rising with the neighbours of v that are left. */
  private openness(v: number, isLeft: Uint8Array): number {
    const { offsets, neighbors } = this.graph;
    let exits = 0;
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) exits += isLeft[neighbors[arc]];
    return exits / (exits + 4);
  }
}
