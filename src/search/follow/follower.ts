import type { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import { degree } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { hashOfTeam } from "../../model/walk.ts";
import { stepperFor, stepWork } from "../step/lead.ts";
import type { Stepper } from "../step/stepper.ts";
import { CROWDED, Unvisited } from "../step/unvisited.ts";
import { DistanceCache } from "./distance-cache.ts";
import type { Order } from "./order.ts";

/**
 * A way to grow a successor.
 * - `formation`: towards the target, on what was due last, so that a lane's line stays a line.
 * - `eager`: towards the target, on the unvisited vertices that are due first.
 * - `random`: on unvisited vertices, with noise and a random leaning.
 */
export type Expansion = "formation" | "eager" | "random";

const NOISE_SIZE = 1024;
/** What is due within less than a step is due now. */
const MOMENT = 0.9;
const LEAD_WEIGHT = 1e9;

// Scores are in visits of plain vertices. The weights were fitted on generated caves, offices and random clutter.
/** For each neighbour that a vertex lacks: vertices in corridors take longer than those in the open. */
const NARROWNESS = 0.25;
/** For each unvisited neighbour of the team, which is not being left behind yet. */
const WITHIN_REACH = 0.75;
/** Off a visit that is far ahead of its time, since the team will pass there anyway. */
const PREMATURITY = 0.65;
/** For each agent: a step of the order's time, and an edge nearer the target. */
const PROGRESS = 0.85;
const NEARNESS = 0.53;
/** For each place that the target has moved on in the order. */
const PLACE = 1.1;
/** For each agent, the steps in which a vertex counts as due soon, and the steps that a walk may dawdle. */
const HORIZON = 2.6;
const PATIENCE = 2;

/** Extends a walk by the best of a few successors, so that it visits the vertices of an order, roughly in that order. */
export class Follower {
  private readonly unvisited = new Unvisited(this.problem);
  private readonly stepper: Stepper = stepperFor(this.problem, this.random);
  private readonly distances = new DistanceCache(this.problem.graph);
  private readonly noise: Float32Array = new Float32Array(NOISE_SIZE).map(() => this.random.fraction());
  /** For each candidate: what it is worth by itself, how far it is from the target, and how much later it is due. */
  private readonly worth: Float32Array;
  private readonly distance: Float32Array;
  private readonly lateness: Float32Array;
  private readonly team: Int32Array = this.walk.view().slice(-this.problem.agents);
  private readonly successor = new Int32Array(this.problem.agents);
  private readonly hashes = new Int32Array(this.expansions.length);
  /** The place in the order of the first unvisited vertex, which is the target. */
  private place = 0;
  /** How many more steps may be taken before each must bring the team nearer its target, so that every walk ends. */
  private patience = 0;
  private picking = 0;

  /** The problem's range must be a working range, at which `walk` ends connected. */
  constructor(
    private readonly problem: Problem,
    private readonly order: Order,
    private readonly walk: IntList,
    private readonly expansions: readonly Expansion[],
    private readonly random: Random,
  ) {
    const slots = this.stepper.candidates.length;
    this.worth = new Float32Array(slots);
    this.distance = new Float32Array(slots);
    this.lateness = new Float32Array(slots);
    for (const v of walk.view()) this.unvisited.visit(v);
    this.place = this.firstUnvisited();
  }

  get isDone(): boolean {
    return this.unvisited.count === 0;
  }

  /** The work done so far. */
  get work(): number {
    const { vertexCount, neighbors } = this.problem.graph;
    return (
      this.picking + (this.distances.searched * neighbors.length) / vertexCount / 200 + this.unvisited.operations / 120
    );
  }

  step(): void {
    const { stepper, team, successor, hashes, distances, expansions } = this;
    const target = this.order.vertices[this.place];
    distances.aim(target, team);
    distances.surround(team);
    stepper.gather(team, 0);
    if (stepper.sampled) this.offerWayToTarget();
    const lead = this.describeCandidates(target);
    const waiting = hashOfTeam(team, 0, team.length);
    let best = -Infinity;
    for (let i = 0; i < expansions.length; i++) {
      if (expansions[i] === "formation") this.weighFormation(target);
      else if (expansions[i] === "eager") this.weigh(0.02, -0.17, 1.1);
      else this.weighAtRandom();
      if (expansions[i] !== "random" || this.patience <= 0) stepper.weights[lead] = LEAD_WEIGHT;
      if (!stepper.pick(successor, 0)) continue;
      hashes[i] = hashOfTeam(successor, 0, successor.length);
      if (i > 0 && (hashes[i] === waiting || hashes.indexOf(hashes[i]) < i)) continue;
      const score = expansions.length > 1 ? this.score(target) : 0;
      if (score <= best) continue;
      best = score;
      team.set(successor);
    }
    this.picking += (expansions.length + 1) * stepWork(this.problem, stepper.count);
    this.walk.append(team);
    for (let i = 0; i < team.length; i++) this.unvisited.visit(team[i]);
    this.patience--;
    if (this.isDone || this.unvisited.isOpen[target]) return;
    this.place = this.firstUnvisited();
    this.patience = distances.aim(this.order.vertices[this.place], team) + PATIENCE * team.length;
  }

  private firstUnvisited(): number {
    const { vertices } = this.order;
    let { place } = this;
    while (place < vertices.length && !this.unvisited.isOpen[vertices[place]]) place++;
    return place;
  }

  /** How long after `target` v is due, in horizons. */
  private latenessOf(v: number, target: number): number {
    return (this.order.due[v] - this.order.due[target]) / (HORIZON * this.team.length);
  }

  /** By what the successor visits, what it leaves behind, and how far along the order it gets. */
  private score(target: number): number {
    const { unvisited, successor } = this;
    const { vertices, due } = this.order;
    const agents = successor.length;
    let score = 0;
    let fresh = 0;
    for (let i = 0; i < agents; i++) {
      const v = successor[i];
      if (!unvisited.isOpen[v]) continue;
      successor[i] = successor[fresh];
      successor[fresh++] = v;
      score += 1 + unvisited.visit(v) + NARROWNESS * Math.max(0, CROWDED - degree(this.problem.graph, v));
      score -= PREMATURITY * Math.min(1, Math.max(0, this.latenessOf(v, target) - 1));
    }
    const place = this.firstUnvisited();
    if (place === vertices.length) score = Infinity;
    else {
      for (let i = 0; i < agents; i++) score += WITHIN_REACH * Math.min(CROWDED, unvisited.openNeighbors[successor[i]]);
      const distance = this.distances.aim(vertices[place], successor);
      score += PLACE * place + agents * (PROGRESS * due[vertices[place]] - NEARNESS * distance);
    }
    for (let i = 0; i < fresh; i++) unvisited.unvisit(successor[i]);
    return score;
  }

  /** A hub's sampled neighbours may not hold the next vertex on the way to the target. */
  private offerWayToTarget(): void {
    const { distances, team } = this;
    const { offsets, neighbors } = this.problem.graph;
    const nearest = team.reduce((a, b) => (distances.distanceTo(b) < distances.distanceTo(a) ? b : a));
    let arc = offsets[nearest];
    while (distances.distanceTo(neighbors[arc]) >= distances.distanceTo(nearest)) arc++;
    this.stepper.offer(neighbors[arc]);
    this.picking += (arc - offsets[nearest]) / 300;
  }

  /** Returns the slot of a candidate that is nearest the target. */
  private describeCandidates(target: number): number {
    const { worth, distance, lateness } = this;
    const { candidates, count } = this.stepper;
    const { isOpen, openNeighbors } = this.unvisited;
    let lead = 0;
    for (let slot = 0; slot < count; slot++) {
      const v = candidates[slot];
      const open = Math.min(CROWDED, openNeighbors[v]);
      // Lonely unvisited vertices come first; then visited ones, as stepping stones to the unvisited.
      worth[slot] = isOpen[v] ? 2.9 - 0.42 * open : 0.22 * open;
      lateness[slot] = isOpen[v] * Math.min(1, this.latenessOf(v, target));
      distance[slot] = this.distances.distanceTo(v);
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
