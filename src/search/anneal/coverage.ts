import type { Region } from "./region.ts";

/** How often each vertex is visited, and what it costs to leave it out. */
export class Coverage {
  /** A vertex that is not needed counts one visit more, so it is never missed. */
  readonly visits: Int32Array;
  readonly prices: Float32Array;
  missed = 0;
  private readonly agents: number;

  constructor({ terrain, needed, walk }: Region, prices: Float32Array) {
    this.agents = terrain.agents;
    this.prices = prices;
    this.visits = Int32Array.from(needed, (isNeeded) => 1 - isNeeded);
    for (const isNeeded of needed) this.missed += isNeeded;
    for (let at = 0; at < walk.length; at += this.agents) if (walk[at] >= 0) this.add(walk, at);
  }

  /** Counts a configuration's visits, and returns the price of the vertices that it alone visits. */
  add(store: Int32Array, at: number): number {
    const { visits, prices } = this;
    let gained = 0;
    for (let i = at, end = at + this.agents; i < end; i++) {
      if (visits[store[i]]++ > 0) continue;
      gained += prices[store[i]];
      this.missed--;
    }
    return gained;
  }

  /** The reverse of `add`. */
  remove(store: Int32Array, at: number): number {
    const { visits, prices } = this;
    let lost = 0;
    for (let i = at, end = at + this.agents; i < end; i++) {
      if (--visits[store[i]] > 0) continue;
      lost += prices[store[i]];
      this.missed++;
    }
    return lost;
  }
}
