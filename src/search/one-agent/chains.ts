import type { Random } from "../../graph/random.ts";
import type { Nearby } from "./nearby.ts";
import { IMPOSSIBLE, PATH, Shapes } from "./shapes.ts";
import { gateDistance, type Stops } from "./stops.ts";
import { Exchange, MAX_LEGS, type Tour } from "./tour.ts";

const CANDIDATES = 16;
const GATE_ODDS = 4;
const NO_GAIN = -0x3fffffff;
const MAX_EFFORT = 2_000_000;

// The fields of a link in a chain.
const PARENT = 0;
const JOINED = 1;
const FREED = 2;
const SPAN = 3;
const GAIN = 4;
const DEPTH = 5;
const STRETCH = 6;
const SHAPE = 7;
const FIELDS = 8;

export class Chains {
  readonly exchange = new Exchange();
  effort = 0;
  private readonly links: Int32Array;
  private size = 0;
  private readonly bestGain: Int32Array;
  private readonly labelled: Int32Array;
  private readonly shapes = new Shapes();
  private readonly stops: Stops;
  private readonly nearby: Nearby;
  private readonly random: Random;
  private tour: Tour;
  private closingGain = 0;
  private closingSpan = 0;
  private closingLink = 0;
  private ties = 0;
  private floor = 0;
  candidates = 16;
  private usesGates = false;
  private readonly capacity: number;

  constructor(stops: Stops, nearby: Nearby, tour: Tour, random: Random) {
    this.stops = stops;
    this.nearby = nearby;
    this.tour = tour;
    this.random = random;
    this.capacity = Math.min(32768, 16 * stops.count + 64);
    this.links = new Int32Array(FIELDS * this.capacity);
    this.labelled = new Int32Array(this.capacity);
    this.bestGain = new Int32Array(2 * stops.count + 4).fill(NO_GAIN);
  }

  search(anchor: number, side: number, breadth: number, floor: number, least: number): boolean {
    const { links, tour, shapes, nearby } = this;
    const { order } = tour;
    const end = tour.link[2 * anchor + side];
    if (anchor >= this.stops.count && end >= this.stops.count) return false;
    nearby.measureFrom(anchor);
    links[FREED] = end;
    links[GAIN] = tour.span[2 * anchor + side];
    links[DEPTH] = 1;
    links[SHAPE] = shapes.open(order.positionOf(anchor), order.positionOf(end), order.size);
    this.size = 1;
    this.floor = floor;
    this.usesGates = this.random.below(GATE_ODDS) === 0 || anchor >= this.stops.count || end >= this.stops.count;
    this.candidates = CANDIDATES;
    this.closingGain = least;
    this.ties = 0;
    const lastEffort = nearby.effort + MAX_EFFORT;
    for (let i = 0, left = breadth; i < this.size && left > 0 && nearby.effort < lastEffort; i++) {
      const at = FIELDS * i;
      if (i > 0) {
        if (links[at + GAIN] < this.bestGain[this.labelled[i]]) continue;
        if (links[at + DEPTH] === MAX_LEGS) break;
        const joined = order.positionOf(links[at + JOINED]);
        const freed = order.positionOf(links[at + FREED]);
        links[at + SHAPE] = shapes.step(links[links[at + PARENT] + SHAPE], links[at + STRETCH], joined, freed);
      }
      left--;
      this.extend(at);
      this.effort += 20 + links[at + DEPTH];
      if (this.ties > 0 && this.closingGain > 0) left = Math.min(left, 3);
    }
    for (let i = 1; i < this.size; i++) this.bestGain[this.labelled[i]] = NO_GAIN;
    if (this.ties === 0) return false;
    this.writeExchange(anchor);
    return true;
  }

  private extend(at: number): void {
    const { links, nearby, random } = this;
    const { count, gates, vertexOf } = this.stops;
    const end = links[at + FREED];
    const reach = links[at + GAIN] - this.floor;
    if (end >= count) {
      const gate = gates[end - count];
      for (let i = 0; i < (gate.field ? gate.nearest.length : 4); i++) {
        const stop = gate.field ? gate.nearest[i] : i > 0 ? this.tour.pickLoose(random) : random.below(count);
        if (stop < 0 || stop >= count) continue;
        const span = gateDistance(gate, vertexOf[stop]);
        if (span <= reach) this.join(at, stop, span);
      }
      return;
    }
    const list = nearby.listOf(end);
    const last = list + 2 * Math.min(this.candidates, nearby.sizeOf(list));
    const { items } = nearby.pool;
    for (let i = list; i < last && items[i + 1] <= reach; i += 2) this.join(at, items[i], items[i + 1]);
    for (let side = 0; side < 2; side++) {
      const span = gateDistance(gates[side], vertexOf[end]);
      if (span <= reach && (gates[side].field || this.usesGates)) this.join(at, count + side, span);
    }
  }

  private join(at: number, joined: number, span: number): void {
    const { links, bestGain, shapes } = this;
    const { link, order } = this.tour;
    const end = links[at + FREED];
    if (link[2 * joined] === end || link[2 * joined + 1] === end) return;
    const shape = links[at + SHAPE];
    let position = 0;
    let stretch = -1;
    this.effort += 4;
    for (let leg = 2 * joined; leg < 2 * joined + 2; leg++) {
      const freed = link[leg];
      const gain = links[at + GAIN] - span + this.tour.span[leg];
      if (gain <= bestGain[2 * freed] && gain <= bestGain[2 * freed + 1]) continue;
      if (stretch < 0) {
        position = order.positionOf(joined);
        stretch = shapes.find(shape, position);
        this.effort += 16 + links[at + DEPTH];
      }
      const freedPosition = order.positionOf(freed);
      if (Math.abs(freedPosition - position) !== 1 || this.size === this.capacity) continue;
      const outcome = shapes.outcome(shape, stretch, position, freedPosition);
      const label = outcome === PATH ? 2 * freed : 2 * freed + 1;
      if (outcome === IMPOSSIBLE || gain <= bestGain[label]) continue;
      bestGain[label] = gain;
      this.labelled[this.size] = label;
      const next = FIELDS * this.size++;
      links[next + PARENT] = at;
      links[next + JOINED] = joined;
      links[next + FREED] = freed;
      links[next + SPAN] = span;
      links[next + GAIN] = gain;
      links[next + DEPTH] = links[at + DEPTH] + 1;
      links[next + STRETCH] = stretch;
      if (outcome === PATH) this.close(next);
    }
  }

  private close(at: number): void {
    const span = this.nearby.distanceTo(this.links[at + FREED], this.links[at + GAIN] - this.closingGain);
    const gain = this.links[at + GAIN] - span;
    if (gain < this.closingGain) return;
    if (gain > this.closingGain) this.ties = 0;
    const weight = 1;
    this.ties += weight;
    if (this.random.below(this.ties) >= weight) return;
    this.closingGain = gain;
    this.closingSpan = span;
    this.closingLink = at;
  }

  private writeExchange(anchor: number): void {
    const { exchange, links } = this;
    exchange.count = links[this.closingLink + DEPTH];
    exchange.join(0, 2 * exchange.count - 1, this.closingSpan);
    for (let at = this.closingLink, i = 2 * exchange.count - 2; i > 0; at = links[at + PARENT], i -= 2) {
      exchange.ends[i] = links[at + JOINED];
      exchange.ends[i + 1] = links[at + FREED];
      exchange.join(i - 1, i, links[at + SPAN]);
    }
    exchange.ends[0] = anchor;
    exchange.ends[1] = links[FREED];
  }
}
