import type { Terminal } from "../segment/segment.ts";
import { BARRED, type Stepper } from "../step/stepper.ts";
import { type BridgeContext, Bridges } from "./bridges.ts";
import { CONFIGURATION } from "./chain.ts";
import type { Tuning } from "./tuning.ts";
import { STEP } from "./visit-prices.ts";

/** Outweighs any price. */
const LEADING = 1000 * STEP;
/** A candidate's loss for each edge to the nearest vertex of the goal. */
const PULL = 0.27 * STEP;
const LAST_STEP_STRENGTH = 0.7;

/** Bridges whose configurations are grown a vertex at a time. They serve any team, but may run into a dead end. */
export class GrownBridges extends Bridges {
  private readonly stepper: Stepper;
  /** What looking at one candidate costs, in eighths of an operation. */
  private readonly candidateOperations: number;
  private readonly urgency: number;
  private readonly centring: number;

  constructor(shared: BridgeContext, stepper: Stepper, tuning: Tuning) {
    super(shared);
    this.stepper = stepper;
    const { agents } = shared.chain;
    this.candidateOperations = 20 + agents;
    this.urgency = (tuning.urgency * STEP) | 0;
    this.centring = (tuning.centring * STEP) / agents;
  }

  adopt(): void {}

  createNode(index: number): number {
    return this.chain.create(this.fresh, index * this.chain.agents);
  }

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

  protected stepsBetween(a: number, b: number, most: number): number {
    const { vertices, agents } = this.chain;
    this.operations += (agents * this.candidateOperations) >> 4;
    return this.stepper.stepsBetween(vertices, a * agents, b * agents, most);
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
}
