import { type Hypergraph, type Incidence, incidenceOf } from "../../graph/hypergraph.ts";
import { createMatching, type Matching } from "./bit-matching.ts";
import { FAR } from "./distance-table.ts";
import { GraphStepper } from "./graph-stepper.ts";
import { BARRED } from "./stepper.ts";

/** With a goal, the heaviest candidate may be in no hyperedge that leads there; so many are tried. */
const LEADERS_TRIED = 6;

/** The hypergraph model: the heaviest hyperedge, a shift or a jump away, among those that hold the heaviest candidate. */
export class HypergraphStepper extends GraphStepper {
  private readonly members: Int32Array = (this.rules.hypergraph as Hypergraph).members;
  private readonly incidence: Incidence = incidenceOf(this.rules.hypergraph as Hypergraph);
  private readonly jump: Matching = createMatching(this.agents);
  /** The goal and a hyperedge side by side, for `stepsBetween`. */
  private readonly pair = new Int32Array(2 * this.agents);

  override pick(out: Int32Array, at: number): boolean {
    const { weights, toGoal, members, agents, stepsLeft } = this;
    if (stepsLeft > 0)
      for (let slot = 0; slot < this.count; slot++) if (toGoal[slot] > stepsLeft) weights[slot] = BARRED;
    for (let tries = 0; tries < LEADERS_TRIED; tries++) {
      const leader = this.heaviest();
      if (leader < 0) break;
      const first = this.bestHyperedgeWith(this.candidates[leader]);
      if (first >= 0) {
        for (let i = 0; i < agents; i++) out[at + i] = members[first + i];
        return true;
      }
      weights[leader] = BARRED;
    }
    return false;
  }

  override stepsBetween(store: Int32Array, first: number, second: number): number {
    const { distances, agents } = this;
    const n = this.graph.vertexCount;
    let nearest = FAR;
    for (let i = 0; i < agents; i++) {
      for (let j = 0; j < agents; j++) nearest = Math.min(nearest, distances[store[first + i] * n + store[second + j]]);
    }
    if (nearest !== 1) return Math.max(1, nearest);
    return this.matchWithin(store, first, second, 1) ? 1 : 2;
  }

  /** Where the chosen hyperedge's members start, or -1. */
  private bestHyperedgeWith(leader: number): number {
    const { members, weights, slotOf, agents } = this;
    const { offsets, hyperedges } = this.incidence;
    let best = -1;
    let bestWeight = BARRED / 2;
    for (let i = offsets[leader]; i < offsets[leader + 1]; i++) {
      const first = hyperedges[i] * agents;
      let weight = 0;
      for (let j = first; j < first + agents; j++) if (slotOf[members[j]] >= 0) weight += weights[slotOf[members[j]]];
      if (weight <= bestWeight || !this.isOneStepAway(first) || !this.leadsToGoal(first)) continue;
      best = first;
      bestWeight = weight;
    }
    return best;
  }

  private isOneStepAway(first: number): boolean {
    const { members, movers, slotOf, jump, agents, words } = this;
    for (let j = first; j < first + agents; j++)
      if (slotOf[members[j]] >= 0 && slotOf[members[j]] < agents) return true;
    jump.clear();
    for (let j = first; j < first + agents; j++) {
      if (slotOf[members[j]] < 0 || !jump.fits(movers, slotOf[members[j]] * words)) return false;
      jump.add();
    }
    return true;
  }

  private leadsToGoal(first: number): boolean {
    const { pair, goal, members, agents, stepsLeft } = this;
    if (stepsLeft === 0) return true;
    for (let i = 0; i < agents; i++) {
      pair[i] = goal[i];
      pair[agents + i] = members[first + i];
    }
    return this.stepsBetween(pair, 0, agents) <= stepsLeft;
  }
}
