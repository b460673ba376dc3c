import type { Problem } from "../../model/problem.ts";
import { configurationAt, isSameSet, type Walk } from "../../model/walk.ts";
import type { Stepper } from "../step/stepper.ts";
import { hashOfTeam, type States } from "./states.ts";
import { deadlinesOfWalk, type Order } from "./visit-order.ts";

/** A walk may rejoin the reference at most this many steps ahead. */
const LONGEST_LEAP = 16;
/** The vertices of this many configurations before the one imitated draw stragglers after it. */
const TRAIL = 4;
/** Outweighs what a vertex is worth by itself. */
const ATTRACTION = 4;

/**
 * A valid walk that a beam tries to shorten. A partial walk is on the reference at step j if it stands on that
 * configuration and has visited all that the reference does not enter later; the rest of the reference then completes it.
 */
export class ReferenceWalk {
  /** The furthest step at which a walk of the beam is on the reference. */
  step = 0;
  readonly walk: Walk;
  /** Whether a walk may stop anywhere once it has visited everything. */
  readonly mayStopEarly: boolean;
  private readonly agents: number;
  readonly order: Order;
  private readonly hashes: Int32Array;
  /** Zero between calls. */
  private readonly marks: Uint8Array;

  constructor(problem: Problem, walk: Walk, mayStopEarly: boolean) {
    const { agents, graph } = problem;
    this.walk = walk;
    this.agents = agents;
    this.order = deadlinesOfWalk(problem, walk, agents);
    this.mayStopEarly = mayStopEarly;
    this.hashes = new Int32Array(walk.length / agents);
    for (let step = 0; step < this.hashes.length; step++) this.hashes[step] = hashOfTeam(walk, step * agents, agents);
    this.marks = new Uint8Array(graph.vertexCount);
  }

  /** Moves on to the successor that is on the reference furthest ahead, the best of equals, and returns its place. */
  advance(successors: States): number {
    const { hashes, agents } = this;
    const { teams, teamHash, target, score } = successors;
    const horizon = this.step + LONGEST_LEAP;
    let leader = -1;
    let furthest = this.step + 1;
    for (let child = 0; child < successors.count; child++) {
      for (let step = Math.min(horizon, this.deadline(target[child]) - 1); step >= furthest; step--) {
        if (hashes[step] !== teamHash[child]) continue;
        if (step === furthest && leader >= 0 && score[child] <= score[leader]) continue;
        if (!isSameSet(configurationAt(teams, agents, child), configurationAt(this.walk, agents, step))) continue;
        leader = child;
        furthest = step;
      }
    }
    this.step = furthest;
    return leader;
  }

  /** Adds weight to the candidates of the configuration ahead that the team comes nearest to holding next. */
  attract(stepper: Stepper, target: number): void {
    const { walk, marks, agents } = this;
    const { candidates, weights, count } = stepper;
    for (let slot = 0; slot < count; slot++) marks[candidates[slot]] = 1;
    const last = Math.min(this.step + LONGEST_LEAP, this.deadline(target), this.hashes.length - 1);
    let imitated = last;
    for (let step = last, most = 0; step > this.step && most < agents; step--) {
      let shared = 0;
      for (let i = step * agents; i < (step + 1) * agents; i++) shared += marks[walk[i]];
      if (shared <= most) continue;
      most = shared;
      imitated = step;
    }
    for (let age = Math.min(TRAIL, imitated); age >= 0; age--) {
      for (let i = (imitated - age) * agents, end = i + agents; i < end; i++)
        if (marks[walk[i]]) marks[walk[i]] = 2 + TRAIL - age;
    }
    for (let slot = 0; slot < count; slot++) {
      weights[slot] += ATTRACTION * marks[candidates[slot]];
      marks[candidates[slot]] = 0;
    }
  }

  private deadline(target: number): number {
    const { vertices, due } = this.order;
    return target < vertices.length ? due[vertices[target]] : this.hashes.length;
  }
}
