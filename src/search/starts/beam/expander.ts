import { degree } from "../../../graph/graph.ts";
import type { Random } from "../../../graph/random.ts";
import type { Problem } from "../../../team/problem.ts";
import type { Stepper } from "../../step/stepper.ts";
import { stepperFor } from "../../step/stepper-for.ts";
import type { Order } from "../orders/order.ts";
import { stepWork } from "../pace.ts";
import { type Beacon, Beacons } from "./beacons.ts";
import { Coverage, CROWDED } from "./coverage.ts";
import { hashOf, type States } from "./states.ts";
import type { Style } from "./style.ts";

const NOISE_SIZE = 1024;
const LEAD_WEIGHT = 1e9;

/** Grows successors of a partial walk and scores them. */
export class Expander {
  readonly coverage: Coverage;
  private readonly problem: Problem;
  private readonly order: Order;
  private readonly style: Style;
  private readonly random: Random;
  private readonly stepper: Stepper;
  private readonly beacons: Beacons;
  private readonly noise: Float32Array;
  /** For each candidate: what it is worth by itself, how far it is from the target, and how much later it is due. */
  private readonly worth: Float32Array;
  private readonly distance: Float32Array;
  private readonly lateness: Float32Array;
  private readonly scale: number;
  private picking = 0;

  constructor(problem: Problem, order: Order, style: Style, width: number, random: Random) {
    this.problem = problem;
    this.order = order;
    this.style = style;
    this.random = random;
    this.coverage = new Coverage(problem, Float64Array.of(style.lone0, style.lone1, style.lone2, style.lone3, 0));
    this.stepper = stepperFor(problem, random);
    this.beacons = new Beacons(problem.graph, problem.agents, 16 + 2 * width);
    const slots = this.stepper.candidates.length;
    this.noise = Float32Array.from({ length: NOISE_SIZE + Math.min(slots, 1 << 20) }, () => random.fraction());
    this.worth = new Float32Array(slots);
    this.distance = new Float32Array(slots);
    this.lateness = new Float32Array(slots);
    this.scale = 4 * (problem.agents / 4) ** style.power;
  }

  /** The work done so far. */
  get work(): number {
    return this.picking + this.beacons.effort / 200 + this.coverage.effort / 120;
  }

  /** Adds successors of `states[state]`, whose coverage must be shown, to `next`: at least one. */
  expand(states: States, state: number, next: States): void {
    const { stepper, style, problem } = this;
    const { agents } = problem;
    const target = this.order.vertices[states.target[state]];
    const beacon = this.beacons.reaching(target, states.teams, state * agents);
    stepper.gather(states.teams, state * agents);
    if (stepper.sampled) this.offerWayTo(beacon);
    const lead = this.describeCandidates(target, beacon);
    const firstSibling = next.count;
    for (let sample = 0; sample < style.samples; sample++) {
      if (style.strict) this.weighStrictly(target);
      else this.weigh(sample);
      if (sample === 0 || states.patience[state] <= 0) stepper.weights[lead] = LEAD_WEIGHT;
      if (!stepper.pick(next.teams, next.count * agents)) continue;
      let hash = 0;
      for (let i = next.count * agents, end = i + agents; i < end; i++) hash = (hash + hashOf(next.teams[i])) | 0;
      let twin = firstSibling;
      while (twin < next.count && next.teamHash[twin] !== hash) twin++;
      if (twin < next.count || (sample > 0 && hash === states.teamHash[state])) continue;
      next.teamHash[next.count] = hash;
      this.evaluate(states, state, next, next.count++);
    }
    this.picking += style.samples * stepWork(problem, stepper.count);
  }

  /** A hub's sampled neighbours may not hold the next vertex on the way to the target. */
  private offerWayTo(beacon: Beacon): void {
    const { candidates } = this.stepper;
    const { offsets, neighbors } = this.problem.graph;
    let nearest = candidates[0];
    for (let agent = 1; agent < this.problem.agents; agent++) {
      if (beacon.distanceTo(candidates[agent]) < beacon.distanceTo(nearest)) nearest = candidates[agent];
    }
    let arc = offsets[nearest];
    while (beacon.distanceTo(neighbors[arc]) >= beacon.distanceTo(nearest)) arc++;
    this.stepper.offer(neighbors[arc]);
    this.picking += (arc - offsets[nearest]) / 300;
  }

  /** Returns the slot of a candidate that is nearest the target. */
  private describeCandidates(target: number, beacon: Beacon): number {
    const { worth, distance, lateness, style } = this;
    const { candidates, count } = this.stepper;
    const { isOpen, openNeighbors } = this.coverage;
    const { due } = this.order;
    const { agents } = this.problem;
    const horizon = style.horizon * agents;
    let lead = 0;
    for (let slot = 0; slot < count; slot++) {
      const v = candidates[slot];
      const open = Math.min(CROWDED, openNeighbors[v]);
      worth[slot] = isOpen[v]
        ? style.wOpen - style.wLonely * open
        : style.wLive * open - (slot < agents ? style.wStay : 0);
      lateness[slot] = isOpen[v] * Math.min(1, (due[v] - due[target]) / horizon);
      distance[slot] = beacon.distanceTo(v);
      if (distance[slot] < distance[lead] || (distance[slot] === distance[lead] && worth[slot] > worth[lead]))
        lead = slot;
    }
    return lead;
  }

  private weigh(sample: number): void {
    const { worth, distance, lateness, noise, style, random } = this;
    const { weights, count } = this.stepper;
    const loudness = (style.wNoise * (sample + 0.1)) / style.samples;
    const pull =
      sample === 0
        ? style.wFirstPull
        : sample & 1
          ? -style.wPush * random.fraction()
          : 2 * style.wPull * random.fraction();
    const haste = sample === 0 ? style.wFirstLate : 2 * style.wLate * random.fraction();
    const offset = random.below(NOISE_SIZE);
    for (let slot = 0; slot < count; slot++) {
      weights[slot] = worth[slot] + loudness * noise[offset + slot] - pull * distance[slot] - haste * lateness[slot];
    }
  }

  /** Prefers what was due last, up to the target, and so stays in the formation that the order describes. */
  private weighStrictly(target: number): void {
    const { candidates, weights, count } = this.stepper;
    const { due } = this.order;
    const stale = this.problem.agents + 1;
    for (let slot = 0; slot < count; slot++) {
      const age = due[target] - due[candidates[slot]];
      weights[slot] = age >= 0 && age < stale ? -age : -stale - this.distance[slot];
    }
  }

  private evaluate(states: States, state: number, next: States, child: number): void {
    const { coverage, style } = this;
    const { isOpen, openNeighbors } = coverage;
    const { agents, graph } = this.problem;
    const { vertices, due } = this.order;
    const { teams } = next;
    const at = child * agents;
    let earned = states.earned[state];
    let visitedHash = states.visitedHash[state];
    let target = states.target[state];
    const now = due[vertices[target]];
    const horizon = style.horizon * agents;
    let freshEnd = at;
    for (let i = at; i < at + agents; i++) {
      const v = teams[i];
      if (!isOpen[v]) continue;
      teams[i] = teams[freshEnd];
      teams[freshEnd++] = v;
      earned += 1 + coverage.visit(v) + style.narrow * (CROWDED - Math.min(CROWDED, degree(graph, v)));
      earned -= style.late * Math.min(1, Math.max(0, (due[v] - now) / horizon - 1));
      visitedHash = (visitedHash + hashOf(~v - 1)) | 0;
    }
    while (target < vertices.length && !isOpen[vertices[target]]) target++;

    let score = Number.POSITIVE_INFINITY;
    if (target < vertices.length) {
      const beacon = this.beacons.reaching(vertices[target], teams, at);
      let nearest = graph.vertexCount;
      let total = 0;
      let live = 0;
      for (let i = at; i < at + agents; i++) {
        const distance = beacon.distanceTo(teams[i]);
        nearest = Math.min(nearest, distance);
        total += distance;
        live += Math.min(CROWDED, openNeighbors[teams[i]]);
      }
      const ahead =
        style.progress * (due[vertices[target]] + (style.perVertex * target) / agents) -
        style.nearest * nearest -
        (style.mean * total) / agents;
      score = earned + style.live * live + this.scale * ahead;
      next.patience[child] =
        target === states.target[state] ? states.patience[state] - 1 : nearest + style.patience * agents;
    }
    for (let i = at; i < freshEnd; i++) coverage.unvisit(teams[i]);
    next.freshCount[child] = freshEnd - at;
    next.node[child] = states.node[state];
    next.target[child] = target;
    next.visitedHash[child] = visitedHash;
    next.earned[child] = earned;
    next.score[child] = score;
  }
}
