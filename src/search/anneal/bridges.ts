import type { Random } from "../../base/random.ts";
import type { Segment, Terminal } from "../segment/segment.ts";
import { type DistanceTable, FAR } from "../step/distance-table.ts";
import { BARRED, type Stepper } from "../step/stepper.ts";
import { type Chain, CONFIGURATION, HEAD } from "./chain.ts";
import type { RegionTables } from "./region.ts";
import { STEP, type VisitPrices } from "./visit-prices.ts";

/** More configurations than the bridges of any move hold. */
export const MOST_NEW = 96;

/** Outweighs any price. */
const LEADING = 1000 * STEP;
/** A candidate's loss for each edge to the nearest vertex of the goal. */
const PULL = 0.27 * STEP;
const LAST_STEP_STRENGTH = 0.7;

/** Joins nodes of a chain by new configurations that pick up missed vertices on the way. Each is grown a vertex at a time, and may run into a dead end. */
export class Bridges {
  /** The new configurations of the move under way, in the order in which they were made. */
  readonly fresh = new Int32Array(MOST_NEW * this.chain.agents);
  freshCount = 0;
  /** The price of the vertices that they alone visit. */
  gained = 0;
  /** How far chance may shift a vertex's worth. */
  noise = 0;
  /** The work done so far, in units of about 20 ns. */
  operations = 0;
  /** A missed vertex beside which the move starts, or -1. */
  focus = -1;

  private readonly vertexCount: number = this.tables.rules.graph.vertexCount;
  private readonly distances: DistanceTable = this.tables.distances;
  private readonly stepper: Stepper = this.tables.stepper;
  /** What looking at one candidate costs, in eighths of an operation. */
  private readonly candidateOperations: number = 20 + this.chain.agents;
  private readonly urgency: number = (this.tables.tuning.urgency * STEP) | 0;
  private readonly centring: number = (this.tables.tuning.centring * STEP) / this.chain.agents;

  constructor(
    private readonly tables: RegionTables,
    private readonly segment: Segment,
    private readonly chain: Chain,
    private readonly coverage: VisitPrices,
    private readonly random: Random,
  ) {}

  /** Appends to `fresh` so many configurations from the configuration node `from` towards `to`, and counts their visits. */
  build(from: number, to: number, length: number): boolean {
    const { stepper, fresh, coverage } = this;
    const { vertices, agents, kind } = this.chain;
    const terminal = kind[to] === CONFIGURATION ? undefined : this.terminalAt(to);
    let store = vertices;
    let at = from * agents;
    for (let left = length; left > 0; left--) {
      stepper.gather(store, at);
      if (stepper.sampled) this.offerWanted(to);
      if (!terminal) stepper.aim(vertices, to * agents, left);
      this.weigh(terminal ? 0 : left, 1);
      if (terminal) this.steerTo(terminal, left - 1);
      this.operations += (stepper.count * this.candidateOperations) >> 3;
      store = fresh;
      at = this.freshCount * agents;
      if (!stepper.pick(fresh, at)) {
        if (terminal) return false;
        this.weigh(left, 2);
        this.operations += stepper.count;
        if (!stepper.pick(fresh, at)) return false;
      }
      this.freshCount++;
      this.gained += coverage.add(fresh, at);
    }
    return !terminal || this.stepsToTerminal(store, at, terminal) === 0;
  }

  /** A lower bound on the configurations between two nodes. Need not be tight above `most`. */
  leastLength(a: number, b: number, most: number): number {
    const { kind, vertices, agents } = this.chain;
    if (kind[a] === CONFIGURATION && kind[b] === CONFIGURATION) {
      this.operations += (agents * this.candidateOperations) >> 4;
      return this.stepper.stepsBetween(vertices, a * agents, b * agents, most + 1) - 1;
    }
    if (kind[a] === CONFIGURATION) return this.stepsToTerminal(vertices, a * agents, this.terminalAt(b));
    if (kind[b] === CONFIGURATION) return this.stepsToTerminal(vertices, b * agents, this.terminalAt(a));
    return FAR;
  }

  private weigh(stepsLeft: number, insistence: number): void {
    const { candidates, weights, toGoal, toAllGoals, count } = this.stepper;
    const { worth } = this.coverage;
    const { noise } = this;
    // A missed vertex far from the goal is urgent, since the team will not be near it again.
    const urgency = stepsLeft > 1 ? this.urgency : 0;
    const strength = stepsLeft === 0 ? 0 : stepsLeft === 1 ? insistence * LAST_STEP_STRENGTH : insistence;
    const pull = (PULL * strength) | 0;
    const centring = (this.centring * strength) | 0;
    let bits = this.random.bits();
    for (let slot = 0; slot < count; slot++) {
      const gain = worth[candidates[slot]];
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
      weights[slot] =
        (Math.imul(bits >>> 22, noise) >> 10) +
        gain +
        Math.imul((urgency & (-gain >> 31)) - pull, toGoal[slot]) -
        Math.imul(centring, toAllGoals[slot]);
    }
  }

  /** A hub's sample of neighbours would miss the few that matter. */
  private offerWanted(to: number): void {
    const { stepper, focus } = this;
    const { vertices, agents, kind } = this.chain;
    if (kind[to] === CONFIGURATION) for (let i = 0; i < agents; i++) stepper.offer(vertices[to * agents + i]);
    if (focus >= 0) stepper.offer(focus);
  }

  private steerTo(terminal: Terminal, stepsLeft: number): void {
    const { candidates, weights, count } = this.stepper;
    if (terminal.kind === "within") {
      const { vertices } = terminal;
      for (let slot = 0; slot < count; slot++) {
        if (this.nearest(candidates[slot], vertices, 0, vertices.length) > stepsLeft) weights[slot] = BARRED;
      }
    } else if (terminal.kind === "holding") {
      let leader = -1;
      for (let slot = 0; slot < count; slot++) {
        if (this.nearest(terminal.vertex, candidates, slot, 1) > stepsLeft) continue;
        if (leader < 0 || weights[slot] > weights[leader]) leader = slot;
      }
      if (leader >= 0) weights[leader] += LEADING;
    }
  }

  private terminalAt(node: number): Terminal {
    return node === HEAD ? this.segment.head : this.segment.tail;
  }

  /** A lower bound, which is 0 only if the configuration may end the walk. */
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
    const row = v * this.vertexCount;
    let nearest = FAR;
    for (let i = at; i < at + count; i++) nearest = Math.min(nearest, this.distances[row + store[i]]);
    return nearest;
  }
}
