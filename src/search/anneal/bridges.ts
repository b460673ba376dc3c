import type { Random } from "../../graph/random.ts";
import { type DistanceTable, FAR } from "../step/distance-table.ts";
import { BARRED, type Stepper } from "../step/stepper.ts";
import { type Chain, CONFIGURATION, HEAD } from "./chain.ts";
import type { Coverage } from "./coverage.ts";
import type { Region, Terminal } from "./region.ts";
import { tune } from "./tune.ts";

/** More configurations than the bridges of any move hold. */
export const MOST_NEW = 96;

/** Joins nodes of a chain by new configurations that pick up unvisited vertices on the way. */
export class Bridges {
  /** The new configurations of the move under way, in the order in which they were grown. */
  readonly fresh: Int32Array;
  freshCount = 0;
  /** The price of the vertices that they alone visit. */
  gained = 0;
  /** How far chance may shift a vertex's weight. */
  noise = 0;
  /** No price weighs more than this, or the growth would lose its randomness once prices are forbidding. */
  weightCap = tune.CAPW;
  /** Unvisited vertices near the move, which a hub's sample of neighbours would miss. */
  readonly wanted = new Int32Array(32);
  wantedCount = 0;
  /** Candidates looked at so far: the measure of work. */
  effort = 0;

  private readonly region: Region;
  private readonly chain: Chain;
  private readonly coverage: Coverage;
  private readonly stepper: Stepper;
  private readonly distances: DistanceTable;
  private readonly random: Random;
  private readonly FR = tune.FR;

  constructor(
    region: Region,
    { chain, coverage, stepper }: { chain: Chain; coverage: Coverage; stepper: Stepper },
    distances: DistanceTable,
    random: Random,
  ) {
    this.region = region;
    this.chain = chain;
    this.coverage = coverage;
    this.stepper = stepper;
    this.distances = distances;
    this.random = random;
    this.fresh = new Int32Array(MOST_NEW * chain.agents);
  }

  /** A lower bound on the configurations between two nodes. Anything over `most` may be given when it is over `most`. */
  leastLength(a: number, b: number, most: number): number {
    const { kind, vertices, agents } = this.chain;
    this.effort += agents;
    if (kind[a] === CONFIGURATION && kind[b] === CONFIGURATION) {
      return this.stepper.stepsBetween(vertices, a * agents, b * agents, most + 1) - 1;
    }
    if (kind[a] === CONFIGURATION) return this.stepsToTerminal(vertices, a * agents, this.terminalAt(b));
    if (kind[b] === CONFIGURATION) return this.stepsToTerminal(vertices, b * agents, this.terminalAt(a));
    return FAR;
  }

  /** Appends to `fresh` so many configurations from the configuration node `from` towards `to`, and counts their visits. */
  grow(from: number, to: number, length: number): boolean {
    const { stepper, fresh, coverage } = this;
    const { vertices, agents, kind } = this.chain;
    const terminal = kind[to] === CONFIGURATION ? undefined : this.terminalAt(to);
    let store = vertices;
    let at = from * agents;
    for (let left = length; left > 0; left--) {
      stepper.gather(store, at);
      if (stepper.sampled) this.offerWanted(to);
      if (!terminal) stepper.aim(vertices, to * agents, left);
      this.weigh(terminal ? 0 : left);
      if (terminal) this.steerTo(terminal, left - 1);
      this.effort += stepper.count;
      store = fresh;
      at = this.freshCount * agents;
      if (!stepper.pick(fresh, at)) return false;
      this.freshCount++;
      this.gained += coverage.add(fresh, at);
    }
    if (terminal) return this.stepsToTerminal(store, at, terminal) === 0;
    return true;
  }

  private weigh(stepsLeft: number): void {
    const { candidates, weights, toGoal, count } = this.stepper;
    const { visits, prices } = this.coverage;
    const { weightCap } = this;
    const noise = this.noise / 65536;
    // A vertex far from the goal is urgent, since the team will not be near it again.
    const urgency = stepsLeft > 1 ? this.FR : 0;
    let bits = this.random.bits();
    for (let slot = 0; slot < count; slot++) {
      const v = candidates[slot];
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
      let weight = noise * (bits >>> 16);
      if (visits[v] === 0) weight += Math.min(prices[v], weightCap) + urgency * toGoal[slot];
      weights[slot] = weight;
    }
  }

  private offerWanted(to: number): void {
    const { stepper, wanted } = this;
    const { vertices, agents, kind } = this.chain;
    if (kind[to] === CONFIGURATION) for (let i = 0; i < agents; i++) stepper.offer(vertices[to * agents + i]);
    for (let i = 0; i < this.wantedCount; i++) if (this.coverage.visits[wanted[i]] === 0) stepper.offer(wanted[i]);
  }

  private terminalAt(node: number): Terminal {
    return node === HEAD ? this.region.head : this.region.tail;
  }

  private steerTo(terminal: Terminal, stepsLeft: number): void {
    const { candidates, weights, count } = this.stepper;
    if (terminal.kind === "within") {
      for (let slot = 0; slot < count; slot++) {
        if (this.nearest(candidates[slot], terminal.vertices, 0, terminal.vertices.length) > stepsLeft)
          weights[slot] = BARRED;
      }
    } else if (terminal.kind === "holding") {
      let leader = -1;
      for (let slot = 0; slot < count; slot++) {
        if (this.nearest(terminal.vertex, candidates, slot, 1) > stepsLeft) continue;
        if (leader < 0 || weights[slot] > weights[leader]) leader = slot;
      }
      if (leader >= 0) weights[leader] += 4 * this.weightCap;
    }
  }

  private stepsToTerminal(store: Int32Array, at: number, terminal: Terminal): number {
    const { agents } = this.chain;
    if (terminal.kind === "holding") return this.nearest(terminal.vertex, store, at, agents);
    if (terminal.kind !== "within") return 0;
    let steps = 0;
    for (let i = at; i < at + agents; i++) {
      steps = Math.max(steps, this.nearest(store[i], terminal.vertices, 0, terminal.vertices.length));
    }
    return steps;
  }

  private nearest(v: number, store: Int32Array, at: number, count: number): number {
    const row = v * this.region.terrain.graph.vertexCount;
    let nearest = FAR;
    for (let i = at; i < at + count; i++) nearest = Math.min(nearest, this.distances[row + store[i]]);
    return nearest;
  }
}
