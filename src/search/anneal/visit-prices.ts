import type { Segment } from "../segment/segment.ts";
import type { MoveRules } from "../step/stepper.ts";

/** The cost of one step. Costs are integers, so that the hot loops can choose by arithmetic in place of branches. */
export const STEP = 1024;

/** How often each vertex is visited, and what it costs to leave it out. */
export class VisitPrices {
  /** A vertex that is not needed counts one visit more, so it is never missed. */
  readonly visits: Int32Array;
  /** What a visit would gain now: a missed vertex's price, and otherwise 0. */
  readonly worth: Int32Array;
  missed = 0;
  private readonly prices: Int32Array;
  private readonly agents: number;

  constructor(rules: MoveRules, { needed, walk }: Segment) {
    this.agents = rules.agents;
    this.prices = new Int32Array(rules.graph.vertexCount);
    this.worth = new Int32Array(rules.graph.vertexCount);
    this.visits = new Int32Array(rules.graph.vertexCount).fill(1);
    for (const v of needed) this.visits[v] = 0;
    this.missed = needed.length;
    for (let at = 0; at < walk.length; at += this.agents) if (walk[at] >= 0) this.add(walk, at);
  }

  setPrice(v: number, steps: number): void {
    this.prices[v] = steps * STEP;
    if (this.visits[v] === 0) this.worth[v] = this.prices[v];
  }

  /** Counts a configuration's visits, and returns the price of the vertices that it alone visits. */
  add(store: Int32Array, at: number): number {
    const { visits, worth } = this;
    let gained = 0;
    let { missed } = this;
    for (let i = at, end = at + this.agents; i < end; i++) {
      const v = store[i];
      gained += worth[v];
      worth[v] = 0;
      missed += (visits[v]++ - 1) >> 31;
    }
    this.missed = missed;
    return gained;
  }

  /** The reverse of `add`. */
  remove(store: Int32Array, at: number): number {
    const { visits, worth, prices } = this;
    let lost = 0;
    let { missed } = this;
    for (let i = at, end = at + this.agents; i < end; i++) {
      const v = store[i];
      const ifMissed = (--visits[v] - 1) >> 31;
      worth[v] = prices[v] & ifMissed;
      lost += worth[v];
      missed -= ifMissed;
    }
    this.missed = missed;
    return lost;
  }
}
