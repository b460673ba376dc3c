import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import type { Graph } from "../../graph/graph.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { Bridges, MOST_NEW } from "./bridges.ts";
import { Chain, CONFIGURATION } from "./chain.ts";
import { Proposal } from "./proposal.ts";
import type { RegionTables, Tuning } from "./region.ts";
import { STEP, VisitPrices } from "./visit-prices.ts";

/** Quantiles of the exponential distribution: times the temperature, the rise in cost that a move may bring. */
const EXPONENTIALS = Float64Array.from({ length: 1024 }, (_, i) => -STEP * Math.log((i + 0.5) / 1024));

/** The number of cuts in an exchange, each as often as it should be drawn. */
const CUTS = Uint8Array.of(2, 2, 3, 3, 4);
const BURST = 6;
const MOVES_PER_PLACE = 3;
/** The share of bursts that start beside a missed vertex. Such a move may add the steps that so many visits would pay for. */
const SEEKING_SHARE = 0.55;
const EXPECTED_VISITS = 2;
/** On the weights of a bridge's vertices, in usual prices. The other half of the moves have the tuning's loud noise. */
const FAINT_NOISE = 0.15;

/** Makes Metropolis moves on one region, for the cost: steps + the prices of the vertices missed. */
export class SetAnnealer {
  readonly tuning: Tuning = this.tables.tuning;
  readonly chain = new Chain(this.tables.rules, this.segment);
  readonly coverage = new VisitPrices(this.tables.rules, this.segment);
  readonly bridges = new Bridges(this.tables, this.segment, this.chain, this.coverage, this.random);
  temperature = 0;
  /** The usual price of a vertex, which scales the noise on weights. */
  priceScale = 1;
  /** The shortest walk seen that misses nothing. */
  best: LinkedWalk = this.segment.walk;
  /** Vertices that were missed when the prices last changed. Some moves start beside them. */
  readonly missedVertices = new IntList();

  private readonly graph: Graph = this.tables.rules.graph;
  private readonly proposal = new Proposal(this.chain, this.graph, this.bridges, this.tuning.mostRedrawn, this.random);
  private readonly newOrder = new Int32Array(this.chain.capacity);
  private readonly grownBackwards = new Uint8Array(4);
  private cursor = 0;
  private burstLeft = 0;

  constructor(
    private readonly tables: RegionTables,
    private readonly segment: Segment,
    private readonly random: Random,
  ) {}

  /** Makes moves until it has done about `work`, and returns how much it did. */
  run(work: number): number {
    const { bridges, random, proposal } = this;
    bridges.operations = 0;
    for (const operations = work * 25; bridges.operations < operations; bridges.operations += 5) {
      const cuts = random.fraction() < this.tuning.redrawShare ? 1 : CUTS[random.below(CUTS.length)];
      const place = this.nextPlace();
      const allowance = (this.temperature * EXPONENTIALS[random.bits() & 1023]) | 0;
      const room = allowance + (bridges.focus >= 0 ? this.coverage.worth[bridges.focus] * EXPECTED_VISITS : 0);
      if (proposal.draw(place, cuts, (room / STEP) | 0)) this.attempt(allowance);
    }
    return bridges.operations / 25;
  }

  /** Keeps the present walk if it misses nothing and is at least `margin` steps shorter than the best. */
  keepIfShorter(margin: number): void {
    const { chain } = this;
    if (this.coverage.missed > 0 || (chain.length - 2 + margin) * chain.agents > this.best.length) return;
    this.best = chain.toWalk();
  }

  /** Visits each missed vertex by going there and back from the nearest configuration, where there is room. */
  visitMissed(needed: Int32Array): void {
    const { chain, coverage, newOrder } = this;
    const { agents } = chain;
    const search = new BreadthFirst(this.graph);
    for (const v of needed) {
      if (coverage.visits[v] > 0) continue;
      search.run(v, 0);
      const nearest = search.nearest((u) => chain.placeHolding(u, 0) >= 0);
      if (nearest < 0) continue;
      const place = chain.placeHolding(nearest, 0);
      const trip = this.tripDownhill(chain.order[place], search);
      const steps = trip.length / agents - 1;
      if (chain.length + 2 * steps > chain.capacity) continue;
      for (let i = 1; i <= 2 * steps; i++) {
        const at = Math.min(i, 2 * steps - i) * agents;
        coverage.add(trip, at);
        newOrder[i - 1] = chain.create(trip, at);
      }
      chain.replace(place, place + 1, newOrder, 2 * steps);
    }
  }

  /** The configurations from a node's to one that holds the source of `search`, or as far as the team gets. */
  private tripDownhill(node: number, search: BreadthFirst): Int32Array {
    const { stepper } = this.tables;
    const { agents, vertices } = this.chain;
    let leader = vertices[node * agents];
    for (let seat = node * agents; seat < (node + 1) * agents; seat++) {
      const distance = search.distance[vertices[seat]];
      if (distance >= 0 && (search.distance[leader] < 0 || distance < search.distance[leader])) leader = vertices[seat];
    }
    const trip = new Int32Array((search.distance[leader] + 1) * agents);
    trip.set(vertices.subarray(node * agents, (node + 1) * agents));
    for (let at = agents; at < trip.length; at += agents) {
      leader = search.parentOf(leader);
      stepper.gather(trip, at - agents);
      stepper.offer(leader);
      for (let slot = 0; slot < stepper.count; slot++) {
        const v = stepper.candidates[slot];
        stepper.weights[slot] = v === leader ? 4 : this.coverage.visits[v] === 0 ? 2 : slot < agents ? 1 : 0;
      }
      if (!stepper.pick(trip, at)) return trip.subarray(0, at);
    }
    return trip;
  }

  /** Moves come in bursts at one site, which keeps its rows of the tables in the cache. */
  private nextPlace(): number {
    const { chain, random, missedVertices, bridges } = this;
    if (--this.burstLeft <= 0) {
      this.burstLeft = BURST;
      const seeksMissed = missedVertices.length > 0 && random.fraction() < SEEKING_SHARE;
      bridges.focus = seeksMissed ? this.drawMissed() : -1;
    }
    if (bridges.focus >= 0) {
      const place = this.placeBeside(bridges.focus);
      if (place >= 0) return place;
      bridges.focus = -1;
    }
    if (++this.cursor >= chain.length * MOVES_PER_PLACE) this.cursor = 0;
    return (this.cursor / MOVES_PER_PLACE) | 0;
  }

  private placeBeside(missed: number): number {
    const { offsets, neighbors } = this.graph;
    const { chain, random } = this;
    if (this.coverage.visits[missed] > 0) return -1;
    let place = -1;
    for (let hops = 0, v = missed; place < 0 && hops < 12 && offsets[v + 1] > offsets[v]; hops++) {
      v = neighbors[offsets[v] + random.below(offsets[v + 1] - offsets[v])];
      place = chain.placeHolding(v, random.bits() & 7);
    }
    return place;
  }

  private attempt(allowance: number): void {
    const { chain, coverage, bridges } = this;
    const { cuts, bounds, growth } = this.proposal;
    const { order, vertices, agents } = chain;
    if (chain.length + growth + MOST_NEW > chain.capacity) return;
    let cost = growth * STEP;
    bridges.operations += 6;
    for (let i = 0; i < 2 * cuts; i += 2) {
      for (let place = bounds[i] + 1; place < bounds[i + 1]; place++)
        cost += coverage.remove(vertices, order[place] * agents);
    }
    if (this.growBridges()) {
      cost -= bridges.gained;
      if (cost <= allowance) {
        this.apply();
        this.keepIfShorter(1);
        return;
      }
    }
    for (let i = 0; i < bridges.freshCount; i++) coverage.remove(bridges.fresh, i * agents);
    for (let i = 0; i < 2 * cuts; i += 2) {
      for (let place = bounds[i] + 1; place < bounds[i + 1]; place++) coverage.add(vertices, order[place] * agents);
    }
  }

  private growBridges(): boolean {
    const { bridges, random, grownBackwards } = this;
    const { cuts, bounds, pattern, lengths } = this.proposal;
    const { order, kind } = this.chain;
    const bits = random.bits();
    bridges.freshCount = 0;
    bridges.gained = 0;
    bridges.noise = (STEP * this.priceScale * (bits < 0 ? FAINT_NOISE : this.tuning.loudNoise)) | 0;
    for (let i = 0; i < cuts; i++) {
      const a = order[bounds[pattern[2 * i]]];
      const b = order[bounds[pattern[2 * i + 1]]];
      const backwards = kind[a] !== CONFIGURATION || (kind[b] === CONFIGURATION && ((bits >> i) & 1) === 1);
      grownBackwards[i] = backwards ? 1 : 0;
      if (!bridges.build(backwards ? b : a, backwards ? a : b, lengths[i])) return false;
    }
    return true;
  }

  private drawMissed(): number {
    const { missedVertices } = this;
    const { items } = missedVertices;
    while (missedVertices.length > 0) {
      const i = this.random.below(missedVertices.length);
      if (this.coverage.visits[items[i]] === 0) return items[i];
      items[i] = items[--missedVertices.length];
    }
    return -1;
  }

  private apply(): void {
    const { chain, newOrder, grownBackwards } = this;
    const { cuts, bounds, pattern, lengths } = this.proposal;
    const { order } = chain;
    for (let i = 0; i < 2 * cuts; i += 2) {
      for (let place = bounds[i] + 1; place < bounds[i + 1]; place++) chain.release(order[place]);
    }
    let count = 0;
    for (let i = 0, first = 0; i < cuts; first += lengths[i++]) {
      for (let j = 0; j < lengths[i]; j++) {
        newOrder[count++] = chain.create(
          this.bridges.fresh,
          (first + (grownBackwards[i] ? lengths[i] - 1 - j : j)) * chain.agents,
        );
      }
      if (i === cuts - 1) break;
      const from = bounds[pattern[2 * i + 1]];
      const to = bounds[pattern[2 * i + 2]];
      for (let place = from, direction = to < from ? -1 : 1; place !== to + direction; place += direction) {
        newOrder[count++] = order[place];
      }
    }
    chain.replace(bounds[0], bounds[2 * cuts - 1], newOrder, count);
  }
}
