import type { Graph } from "../../graph/graph.ts";
import type { Configurations } from "../../model/configurations.ts";
import type { Terminal } from "../segment/segment.ts";
import { type BridgeContext, Bridges, MOST_NEW } from "./bridges.ts";
import { CONFIGURATION } from "./chain.ts";
import type { ConfigurationDistances } from "./configuration-distances.ts";

/** Every configuration of a region, the steps between them, and their distances. */
export interface ConfigurationGraph {
  readonly configurations: Configurations;
  readonly steps: Graph;
  readonly closeness: ConfigurationDistances;
}

/**
 * Bridges along listed steps. Distances between configurations are exact, so a bridge that is tried can be built, and
 * each step takes the best of all successors. Several times quicker than growth, where configurations are few.
 */
export class ListedBridges extends Bridges {
  private readonly configurations: Configurations;
  private readonly members: Int32Array;
  private readonly steps: Graph;
  private readonly closeness: ConfigurationDistances;
  /** Each node's configuration. */
  private readonly numberOf: Int32Array;
  private readonly freshNumbers = new Int32Array(MOST_NEW);
  private readonly options: Int32Array;

  constructor(shared: BridgeContext, { configurations, steps, closeness }: ConfigurationGraph) {
    super(shared);
    const { chain } = shared;
    this.configurations = configurations;
    this.members = configurations.members;
    this.steps = steps;
    this.closeness = closeness;
    this.numberOf = new Int32Array(chain.capacity);
    this.options = closeness.scratch;
    for (const node of chain.order.subarray(0, chain.length)) if (chain.kind[node] === CONFIGURATION) this.adopt(node);
  }

  adopt(node: number): void {
    const { vertices, agents } = this.chain;
    this.numberOf[node] = this.configurations.numberOf(vertices.slice(node * agents, (node + 1) * agents).sort());
  }

  createNode(index: number): number {
    const node = this.chain.create(this.fresh, index * this.chain.agents);
    this.numberOf[node] = this.freshNumbers[index];
    return node;
  }

  build(from: number, to: number, length: number): boolean {
    const { members, fresh, coverage, closeness } = this;
    const { agents, kind } = this.chain;
    const terminal = kind[to] === CONFIGURATION ? undefined : this.terminalAt(to);
    let current = this.numberOf[from];
    for (let left = length; left > 0; left--) {
      const count = terminal
        ? this.listTowardsTerminal(current, terminal, left - 1)
        : this.listTowards(current, this.numberOf[to], Math.max(0, closeness.depth - left));
      // With no successor that fits, the team is on the goal or can go nowhere, and waits.
      if (count > 0) current = this.bestOption(count);
      const at = this.freshCount * agents;
      for (let i = 0; i < agents; i++) fresh[at + i] = members[current * agents + i];
      this.freshNumbers[this.freshCount++] = current;
      this.gained += coverage.add(fresh, at);
    }
    if (terminal) return this.stepsToTerminal(members, current * agents, terminal) === 0;
    return closeness.between(this.numberOf[to], current) >= closeness.depth;
  }

  protected stepsBetween(a: number, b: number): number {
    const { closeness, numberOf } = this;
    const near = closeness.between(numberOf[b], numberOf[a]);
    this.operations++;
    return near === 0 ? MOST_NEW : Math.max(1, closeness.depth + 1 - near);
  }

  /** Lists the successors whose closeness to the goal is above `least`. */
  private listTowards(from: number, goal: number, least: number): number {
    const { options } = this;
    const pages = this.closeness.pagesOf(goal);
    const { tiles, tileAt } = this.closeness;
    const row = (goal & 31) << 5;
    const { offsets, neighbors } = this.steps;
    const end = offsets[from + 1];
    let count = 0;
    for (let arc = offsets[from]; arc < end; arc++) {
      const next = neighbors[arc];
      options[count] = next;
      count += (least - tiles[tileAt[pages + (next >> 5)] + row + (next & 31)]) >>> 31;
    }
    this.operations += 2 + ((end - offsets[from] + count * this.chain.agents) >> 3);
    return count;
  }

  private listTowardsTerminal(from: number, terminal: Terminal, stepsLeft: number): number {
    const { offsets, neighbors } = this.steps;
    const { agents } = this.chain;
    let count = 0;
    for (let arc = offsets[from]; arc < offsets[from + 1]; arc++) {
      if (this.stepsToTerminal(this.members, neighbors[arc] * agents, terminal) <= stepsLeft) {
        this.options[count++] = neighbors[arc];
      }
    }
    this.operations += 2 + offsets[from + 1] - offsets[from];
    return count;
  }

  private bestOption(count: number): number {
    const { options, members, noise } = this;
    const { worth } = this.coverage;
    const { agents } = this.chain;
    let bits = this.random.bits();
    let best = 0;
    let bestScore = -1;
    for (let i = 0; i < count; i++) {
      const option = options[i];
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
      let score = Math.imul(bits >>> 22, noise) >> 10;
      for (let at = option * agents, end = at + agents; at < end; at++) score = (score + worth[members[at]]) | 0;
      const ifBetter = (bestScore - score) >> 31;
      bestScore ^= (bestScore ^ score) & ifBetter;
      best ^= (best ^ option) & ifBetter;
    }
    return best;
  }
}
