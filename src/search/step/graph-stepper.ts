import { MinHeap } from "../../base/min-heap.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { createMatching, type Matching } from "./bit-matching.ts";
import { FAR } from "./distance-table.ts";
import { BARRED, Stepper } from "./stepper.ts";

/** Among more candidates than this, a heap finds the heaviest quicker than a scan. */
const MOST_SCANNED = 160;
/** Looking an edge up costs about as much as scanning this many arcs. */
const PROBE_COST = 6;

/**
 * Takes the heaviest candidate, then again and again the heaviest in contact with those taken for which an agent can
 * still be found. Without a goal this always reaches k vertices: seat the agents so that no free one stands on a
 * taken vertex; then some free agent is in contact with a seated one, and its vertex or the next on the way there will do.
 */
export class GraphStepper extends Stepper {
  private readonly hasTable: boolean = this.distances.length > 0;
  private readonly range: number = this.hasTable ? Math.min(this.rules.range, FAR - 1) : this.rules.range;
  private readonly toAgents: Matching = createMatching(this.agents);
  private readonly toGoals: Matching = createMatching(this.agents);
  private readonly frontier = new Int32Array(this.capacity + 1);
  private readonly weightBits = new Int32Array(this.weights.buffer);
  private readonly heap = new MinHeap();
  /** 1 for a candidate that is on the frontier, or has been, or never may be. */
  private readonly closed = new Uint8Array(this.capacity);
  private readonly pairs = new Int32Array(this.hasTable ? this.agents * this.words : 0);
  private readonly search?: BreadthFirst = this.range > 1 && !this.hasTable ? new BreadthFirst(this.graph) : undefined;

  pick(out: Int32Array, at: number): boolean {
    const { candidates, weights, movers, goals, toGoal, frontier, closed, toAgents, toGoals, heap } = this;
    const { agents, words, count, stepsLeft } = this;
    let heaviest = -1;
    let heaviestWeight = BARRED / 2;
    for (let slot = 0; slot < count; slot++) {
      const isOut = weights[slot] < BARRED / 2 || (stepsLeft > 0 && toGoal[slot] > stepsLeft);
      closed[slot] = isOut ? 1 : 0;
      if (isOut || weights[slot] <= heaviestWeight) continue;
      heaviest = slot;
      heaviestWeight = weights[slot];
    }
    if (heaviest < 0) return false;

    toAgents.clear();
    toGoals.clear();
    frontier[0] = heaviest;
    closed[heaviest] = 1;
    heap.size = 0;
    for (let size = 1, taken = 0; size + heap.size > 0; ) {
      let slot = 0;
      if (count > MOST_SCANNED) {
        for (; size > 0; size--) heap.push(frontier[size - 1], -weights[frontier[size - 1]]);
        slot = heap.pop();
      } else {
        const best = this.heaviestOnFrontier(size);
        slot = frontier[best];
        frontier[best] = frontier[--size];
      }
      if (!toAgents.fits(movers, slot * words)) continue;
      if (stepsLeft > 0) {
        if (!toGoals.fits(goals, slot * words)) continue;
        toGoals.add();
      }
      toAgents.add();
      out[at + taken++] = candidates[slot];
      if (taken === agents) return true;
      size = this.openContacts(candidates[slot], size);
    }
    return false;
  }

  stepsBetween(store: Int32Array, first: number, second: number, most: number): number {
    const { distances, agents } = this;
    const n = this.graph.vertexCount;
    let steps = 1;
    for (let i = 0; i < agents; i++) {
      const row = store[first + i] * n;
      let nearest = FAR;
      for (let j = 0; j < agents; j++) {
        const gain = distances[row + store[second + j]] - nearest;
        nearest += gain & (gain >> 31);
      }
      if (nearest > most) return nearest;
      if (nearest > steps) steps = nearest;
    }
    while (steps <= most && !this.matchWithin(store, first, second, steps)) steps++;
    return steps;
  }

  /** Whether two configurations can be paired off with no pair more than `steps` apart. */
  protected matchWithin(store: Int32Array, first: number, second: number, steps: number): boolean {
    const { distances, agents, words, pairs, toGoals } = this;
    const n = this.graph.vertexCount;
    toGoals.clear();
    for (let i = 0; i < agents; i++) {
      const row = store[first + i] * n;
      for (let word = 0, j = 0; word < words; word++) {
        let mask = 0;
        for (const end = Math.min(agents, j + 32); j < end; j++) {
          mask |= (1 << (j & 31)) & ~((steps - distances[row + store[second + j]]) >> 31);
        }
        pairs[i * words + word] = mask;
      }
      if (!toGoals.fits(pairs, i * words)) return false;
      toGoals.add();
    }
    return true;
  }

  /**
   * A place in the frontier. The weights' bits are compared as integers, with the place in the lowest eight, since a
   * branch here would be mispredicted all the time.
   */
  private heaviestOnFrontier(size: number): number {
    const { frontier, weightBits } = this;
    let best = -(2 ** 30);
    for (let i = 0; i < size; i++) {
      const bits = weightBits[frontier[i]];
      const lead = ((((bits ^ ((bits >> 31) >>> 1)) >> 1) & ~255) + i - best) | 0;
      best = (best + (lead & ~(lead >> 31))) | 0;
    }
    return best & 255;
  }

  /** Adds the open candidates in contact with v to the frontier, and returns its new size. */
  private openContacts(v: number, frontierSize: number): number {
    const { frontier, closed, slotOf } = this;
    const { offsets, neighbors } = this.graph;
    const end = offsets[v + 1];
    if (this.range > 1 || end - offsets[v] > PROBE_COST * this.count) return this.openByDistance(v, frontierSize);
    let size = frontierSize;
    for (let arc = offsets[v]; arc < end; arc++) {
      // Without a branch: each neighbour is written down, and only an open candidate is kept.
      const slot = slotOf[neighbors[arc]];
      const isCandidate = ~slot >>> 31;
      const place = slot & -isCandidate;
      frontier[size] = place;
      size += isCandidate & ~closed[place];
      closed[place] |= isCandidate;
    }
    return size;
  }

  private openByDistance(v: number, frontierSize: number): number {
    const { frontier, closed, candidates } = this;
    this.search?.run(v, 0);
    let size = frontierSize;
    for (let slot = 0; slot < this.count; slot++) {
      if (closed[slot] || !this.inContact(v, candidates[slot])) continue;
      closed[slot] = 1;
      frontier[size++] = slot;
    }
    return size;
  }

  private inContact(v: number, other: number): boolean {
    const { search, range } = this;
    if (range === 1) return this.areAdjacent(v, other);
    if (!search) return this.distances[v * this.graph.vertexCount + other] <= range;
    // The search from v goes only as far as the questions so far have needed.
    while (search.distance[other] < 0) {
      const before = search.reached;
      if (search.expandTo(range, before + 16) === before) return false;
    }
    return true;
  }
}
