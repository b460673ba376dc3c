import type { Random } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import { stepWork } from "../step/lead.ts";
import type { Stepper } from "../step/stepper.ts";
import { stepperFor } from "../step/stepper-for.ts";
import { CROWDED, Unvisited } from "../step/unvisited.ts";
import { DistanceCache, type DistanceField } from "./distance-cache.ts";
import type { ReferenceWalk } from "./reference-walk.ts";
import { Scorer } from "./score.ts";
import { hashOfTeam, type States } from "./states.ts";
import type { Order } from "./visit-order.ts";

/**
 * A way to grow a successor.
 * - `formation`: towards the target, on what was due last, so that a lane's line stays a line.
 * - `eager`: towards the target, on the unvisited vertices that are due first.
 * - `random`: on unvisited vertices, with noise and a random leaning.
 * - `rejoining`: like the reference, a little ahead.
 */
export type Expansion = "formation" | "eager" | "random" | "rejoining";

const NOISE_SIZE = 1024;
/** What is due within less than a step is due now. */
const MOMENT = 0.9;
const LEAD_WEIGHT = 1e9;

/** Grows successors of a partial walk. */
export class Expander {
  readonly unvisited: Unvisited;
  private readonly problem: Problem;
  private readonly order: Order;
  private readonly expansions: readonly Expansion[];
  private readonly random: Random;
  private readonly stepper: Stepper;
  private readonly distances: DistanceCache;
  private readonly scorer: Scorer;
  private readonly noise: Float32Array;
  /** For each candidate: what it is worth by itself, how far it is from the target, and how much later it is due. */
  private readonly worth: Float32Array;
  private readonly distance: Float32Array;
  private readonly lateness: Float32Array;
  private picking = 0;

  constructor(problem: Problem, order: Order, width: number, expansions: readonly Expansion[], random: Random) {
    this.problem = problem;
    this.order = order;
    this.expansions = expansions;
    this.random = random;
    this.unvisited = new Unvisited(problem);
    this.stepper = stepperFor(problem, random);
    this.distances = new DistanceCache(problem.graph, 8 + 2 * width);
    this.scorer = new Scorer(problem, order, this.unvisited, this.distances);
    const slots = this.stepper.candidates.length;
    this.noise = new Float32Array(NOISE_SIZE).map(() => random.fraction());
    this.worth = new Float32Array(slots);
    this.distance = new Float32Array(slots);
    this.lateness = new Float32Array(slots);
  }

  /** The work done so far. */
  get work(): number {
    return this.picking + this.distances.operations / 200 + this.unvisited.operations / 120;
  }

  /** Adds successors of `states[state]`, whose visits must be shown, to `next`. Without a reference there is always one. */
  expand(states: States, state: number, next: States, reference?: ReferenceWalk): void {
    const { stepper, problem } = this;
    const { agents } = problem;
    const target = this.order.vertices[states.target[state]];
    const field = this.distances.on(target);
    field.surround(states.teams, state * agents, agents);
    stepper.gather(states.teams, state * agents);
    if (stepper.sampled) this.offerWayTo(field);
    const lead = this.describeCandidates(target, field);
    const firstSibling = next.count;
    for (const expansion of this.expansions) {
      if (expansion === "formation") this.weighFormation(target);
      else if (expansion === "eager") this.weigh(0.02, -0.17, 1.1);
      else this.weighAtRandom();
      if (expansion === "rejoining") reference?.attract(stepper, states.target[state]);
      // A walk whose patience is spent only nears its target, so every search ends.
      else if (expansion !== "random" || states.patience[state] <= 0) stepper.weights[lead] = LEAD_WEIGHT;
      if (!stepper.pick(next.teams, next.count * agents)) continue;
      const hash = hashOfTeam(next.teams, next.count * agents, agents);
      let twin = firstSibling;
      while (twin < next.count && next.teamHash[twin] !== hash) twin++;
      if (twin < next.count || (next.count > firstSibling && hash === states.teamHash[state])) continue;
      next.teamHash[next.count] = hash;
      this.scorer.describe(states, state, next, next.count++);
    }
    this.picking += (this.expansions.length + 1) * stepWork(problem, stepper.count);
  }

  /** Adds the reference's next configuration as a successor of the state that is on it. */
  replay(states: States, state: number, next: States, reference: ReferenceWalk): void {
    const { agents } = this.problem;
    const at = next.count * agents;
    for (let i = 0; i < agents; i++) next.teams[at + i] = reference.walk[(reference.step + 1) * agents + i];
    next.teamHash[next.count] = hashOfTeam(next.teams, at, agents);
    this.scorer.describe(states, state, next, next.count++);
  }

  /** A hub's sampled neighbours may not hold the next vertex on the way to the target. */
  private offerWayTo(field: DistanceField): void {
    const { candidates } = this.stepper;
    const { offsets, neighbors } = this.problem.graph;
    let nearest = candidates[0];
    for (let agent = 1; agent < this.problem.agents; agent++) {
      if (field.distanceTo(candidates[agent]) < field.distanceTo(nearest)) nearest = candidates[agent];
    }
    let arc = offsets[nearest];
    while (field.distanceTo(neighbors[arc]) >= field.distanceTo(nearest)) arc++;
    this.stepper.offer(neighbors[arc]);
    this.picking += (arc - offsets[nearest]) / 300;
  }

  /** Returns the slot of a candidate that is nearest the target. */
  private describeCandidates(target: number, field: DistanceField): number {
    const { worth, distance, lateness, scorer } = this;
    const { candidates, count } = this.stepper;
    const { isOpen, openNeighbors } = this.unvisited;
    let lead = 0;
    for (let slot = 0; slot < count; slot++) {
      const v = candidates[slot];
      const open = Math.min(CROWDED, openNeighbors[v]);
      // Lonely unvisited vertices come first; then visited ones, as stepping stones to the unvisited.
      worth[slot] = isOpen[v] ? 2.9 - 0.42 * open : 0.22 * open;
      lateness[slot] = isOpen[v] * Math.min(1, scorer.lateness(v, target));
      distance[slot] = field.distanceTo(v);
      if (distance[slot] < distance[lead] || (distance[slot] === distance[lead] && worth[slot] > worth[lead]))
        lead = slot;
    }
    return lead;
  }

  private weighAtRandom(): void {
    const { random } = this;
    this.weigh(0.1 + 0.6 * random.fraction(), 0.45 * random.fraction() - 0.1, 1.6 * random.fraction());
  }

  /** `pull` draws the team to the target, and `haste` away from what is due later. */
  private weigh(loudness: number, pull: number, haste: number): void {
    const { worth, distance, lateness, noise } = this;
    const { weights, count } = this.stepper;
    const offset = this.random.below(NOISE_SIZE);
    for (let slot = 0; slot < count; slot++) {
      const luck = noise[(offset + slot) & (NOISE_SIZE - 1)];
      weights[slot] = worth[slot] + loudness * luck - pull * distance[slot] - haste * lateness[slot];
    }
  }

  private weighFormation(target: number): void {
    const { candidates, weights, count } = this.stepper;
    const { due } = this.order;
    const { isOpen } = this.unvisited;
    const stale = this.problem.agents + 1;
    for (let slot = 0; slot < count; slot++) {
      const v = candidates[slot];
      const age = due[target] - due[v];
      if (age >= -MOMENT * isOpen[v] && age < stale) weights[slot] = -Math.abs(age);
      else weights[slot] = (isOpen[v] - 2) * stale - this.distance[slot];
    }
  }
}
