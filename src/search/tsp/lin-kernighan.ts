import type { Random } from "../../base/random.ts";
import type { Candidates } from "./candidates.ts";
import { IMPOSSIBLE, PATH, Shapes } from "./shapes.ts";
import { gateDistance, type Stops } from "./stops.ts";
import { Exchange, MAX_LEGS, type Tour } from "./tour.ts";

/** New legs from a stop go to this many of its nearest, and from a free gate to this many at random. */
const CANDIDATES = 16;
const FREE_GATE_CANDIDATES = 4;
/**
 * One search in this many may move a free end. That gains a step at once, which crowds out the chains that stay
 * put.
 */
const FREE_GATE_ODDS = 4;
/** How many more chains are extended once one shortens the tour. */
const AFTER_GAIN = 3;
const MAX_LINKS = 1 << 16;
const UNLABELLED = -0x3fffffff;

// A link joins its parent's loose end to JOINED by a leg of length SPAN, and cuts the leg from there to FREED.
const PARENT = 0;
const JOINED = 1;
const FREED = 2;
const SPAN = 3;
/** The length of the legs that the chain has cut, less those that it has added. */
const GAIN = 4;
const DEPTH = 5;
/** For how many links a ring has been open. */
const RING_AGE = 6;
/** The segment of the parent's shape that holds JOINED. */
const SEGMENT = 7;
const SHAPE = 8;
const FIELDS = 9;

/**
 * Lin and Kernighan's (1973) search for a chain of exchanged legs, breadth first and without touching the tour.
 *
 * Unit distances tie everywhere, so a depth-first search would meet the same loose end again and again. Here, as in
 * Bellman and Ford's shortest paths, a chain goes on only if it frees its end with more gain than any before it.
 * A chain may split a ring off the path, but must take it in again within one or two links. That adds the sequential
 * 3-opt and 4-opt steps, Or-opt among them. Rings that stay open longer promise gains that no tour can keep.
 */
export class Chains {
  /** What the last successful search found. */
  readonly exchange = new Exchange();
  /** Items touched so far, for the caller's count of work. */
  operations = 0;
  private readonly shapes = new Shapes();
  private readonly links = new Int32Array(FIELDS * Math.min(MAX_LINKS, 32 * (this.stops.count + 2)));
  private linksEnd = 0;
  /** The most gain with which node v has been freed: at `2v` without a ring, at `2v + 1` with one. */
  private readonly labels = new Int32Array(2 * (this.stops.count + 2)).fill(UNLABELLED);
  private floor = 0;
  private maxRingAge = 0;
  private movesFreeEnds = false;
  // The best way to close a chain so far, drawn from among `ties` that gain as much.
  private closingLink = 0;
  private closingSpan = 0;
  private closingGain = 0;
  private ties = 0;

  constructor(
    private readonly stops: Stops,
    private readonly candidates: Candidates,
    public tour: Tour,
    private readonly random: Random,
  ) {}

  /**
   * Looks for an exchange that cuts `leg` (an index into the tour's links) and saves at least `leastGain` steps.
   * It extends at most `breadth` chains, each only by legs that leave it a gain of at least `floor`.
   */
  search(leg: number, breadth: number, floor: number, leastGain: number): boolean {
    const { links, labels, tour, shapes, candidates, random } = this;
    const { positionOf } = tour;
    const anchor = leg >> 1;
    const end = tour.link[leg];
    if (end === this.stops.partner[anchor]) return false;
    candidates.measureFrom(anchor);
    links[FREED] = end;
    links[GAIN] = tour.span[leg];
    links[DEPTH] = 1;
    links[SHAPE] = shapes.open(positionOf[anchor], positionOf[end], positionOf.length);
    this.linksEnd = FIELDS;
    this.floor = floor;
    this.maxRingAge = 1 + random.below(2);
    this.movesFreeEnds = Math.max(anchor, end) >= this.stops.count || random.below(FREE_GATE_ODDS) === 0;
    this.closingGain = leastGain;
    this.ties = 0;

    for (let at = 0, left = breadth; at < this.linksEnd && left > 0 && !candidates.isSpent; at += FIELDS) {
      if (at > 0) {
        if (links[at + GAIN] < labels[this.labelOf(at)]) continue;
        if (links[at + DEPTH] === MAX_LEGS) break;
        const joined = positionOf[links[at + JOINED]];
        const freed = positionOf[links[at + FREED]];
        links[at + SHAPE] = shapes.step(links[links[at + PARENT] + SHAPE], links[at + SEGMENT], joined, freed);
      }
      if (links[at + FREED] < this.stops.count) this.extendFromStop(at);
      else this.extendFromGate(at);
      this.operations += 20 + links[at + DEPTH];
      left = this.ties > 0 && this.closingGain > 0 ? Math.min(left - 1, AFTER_GAIN) : left - 1;
    }
    for (let at = FIELDS; at < this.linksEnd; at += FIELDS) labels[this.labelOf(at)] = UNLABELLED;
    if (this.ties > 0) this.writeExchange(anchor);
    return this.ties > 0;
  }

  private labelOf(at: number): number {
    return 2 * this.links[at + FREED] + Math.min(1, this.links[at + RING_AGE]);
  }

  private extendFromStop(at: number): void {
    const { links, candidates } = this;
    const { count, gates, vertexOf } = this.stops;
    const end = links[at + FREED];
    const reach = links[at + GAIN] - this.floor;
    const list = candidates.listOf(end);
    const last = list + 2 * Math.min(CANDIDATES, candidates.sizeOf(list));
    const { items } = candidates.pool;
    for (let i = list; i < last && items[i + 1] <= reach; i += 2) this.join(at, items[i], items[i + 1]);
    for (let side = 0; side < 2; side++) {
      if (!gates[side].field && !this.movesFreeEnds) continue;
      const span = gateDistance(gates[side], vertexOf[end]);
      if (span <= reach) this.join(at, count + side, span);
    }
  }

  private extendFromGate(at: number): void {
    const { links, random } = this;
    const { count, gates, vertexOf } = this.stops;
    const gate = gates[links[at + FREED] - count];
    for (let i = 0; i < (gate.field ? gate.nearest.length : FREE_GATE_CANDIDATES); i++) {
      const stop = gate.field ? gate.nearest[i] : i > 0 ? this.tour.pickLoose(random) : random.below(count);
      if (stop < 0 || stop >= count) continue;
      const span = gateDistance(gate, vertexOf[stop]);
      if (span <= links[at + GAIN] - this.floor) this.join(at, stop, span);
    }
  }

  /** Queues the links that join the loose end of the link `at` to a node, and cut one of that node's two legs. */
  private join(at: number, joined: number, span: number): void {
    const { links, labels, shapes, tour } = this;
    const { link, positionOf } = tour;
    const end = links[at + FREED];
    if (link[2 * joined] === end || link[2 * joined + 1] === end) return;
    const shape = links[at + SHAPE];
    const mayHaveRing = links[at + RING_AGE] < this.maxRingAge;
    let position = 0;
    let segment = -1;
    this.operations += 4;
    for (let leg = 2 * joined; leg < 2 * joined + 2 && this.linksEnd < links.length; leg++) {
      const freed = link[leg];
      const gain = links[at + GAIN] - span + tour.span[leg];
      if (gain <= labels[2 * freed] && (!mayHaveRing || gain <= labels[2 * freed + 1])) continue;
      if (freed === this.stops.partner[joined]) continue;
      if (segment < 0) {
        position = positionOf[joined];
        segment = shapes.find(shape, position);
        this.operations += 16 + links[at + DEPTH];
      }
      const outcome = shapes.outcome(shape, segment, position, positionOf[freed]);
      if (outcome === IMPOSSIBLE || (outcome !== PATH && !mayHaveRing)) continue;
      const label = outcome === PATH ? 2 * freed : 2 * freed + 1;
      if (gain <= labels[label]) continue;
      labels[label] = gain;
      const next = this.linksEnd;
      this.linksEnd += FIELDS;
      links[next + PARENT] = at;
      links[next + JOINED] = joined;
      links[next + FREED] = freed;
      links[next + SPAN] = span;
      links[next + GAIN] = gain;
      links[next + DEPTH] = links[at + DEPTH] + 1;
      links[next + RING_AGE] = outcome === PATH ? 0 : links[at + RING_AGE] + 1;
      links[next + SEGMENT] = segment;
      if (outcome === PATH) this.close(next);
    }
  }

  /** Weighs the tour made by joining a link's loose end to the anchor. */
  private close(at: number): void {
    const span = this.candidates.distanceTo(this.links[at + FREED], this.links[at + GAIN] - this.closingGain);
    const gain = this.links[at + GAIN] - span;
    if (gain < this.closingGain) return;
    if (gain > this.closingGain) this.ties = 0;
    if (this.random.below(++this.ties) > 0) return;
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
