import type { Random } from "../../base/random.ts";
import type { Graph } from "../../graph/graph.ts";
import type { DistanceTable } from "./distances.ts";
import { Edit } from "./edit.ts";
import type { Ends } from "./ends.ts";
import type { Tracks } from "./tracks.ts";

/** Of 64 proposals, so many reroute, and so many more reverse or swap tails if they can. The rest relocate. */
const REROUTES = 3;
const CROSSINGS = 24;
/** Two places on one track that are this many steps apart, or fewer, are edited as one. */
const MERGE = 40;
/** The longest stretch that is relocated, and the most moves that this may add. */
const STRETCH = 64;
const MOST_DETOUR = 12;
/** Tails are swapped between steps closer than this. It costs a pass over the plan, so long plans try it less often. */
const TAIL_GAP = 12;
const TAIL_STEPS = 400;
/** How many needless visits a cut may take in on each side. */
const TRIMS = Int32Array.of(0, 1, 2, 3, 5, 8, 14, 32);
/** Quantiles of the exponential distribution. */
const NOISE = new Float32Array(4096).map((_, i) => -Math.log((i + 0.5) / 4096));

/** A gap in a track, between the steps `low` and `high`, which holds only visits that nobody needs. */
class Cut {
  low = 0;
  high = 0;
  /** The vertex at the end where the cut was asked for, and at the other; the free end is the vertex `vertexCount`. */
  near = 0;
  far = 0;
  nearStep = 0;
  farStep = 0;
  moves = 0;
}

/** Proposes changes to the tracks, and makes those that the temperature allows and that keep the plan valid. */
export class Moves {
  temperature = 0.5;
  private readonly offsets: Int32Array = this.graph.offsets;
  private readonly neighbors: Int32Array = this.graph.neighbors;
  private readonly freeEnd: number = this.graph.vertexCount;
  private readonly first = new Edit(this.tracks, this.graph, this.table, this.random);
  private readonly second = new Edit(this.tracks, this.graph, this.table, this.random);
  private readonly here = new Cut();
  private readonly there = new Cut();
  private readonly further = new Cut();
  private kind = 0;
  private trim = 0;
  /** The cost that this proposal may still add, and what fewer turns might give back. */
  private allowance = 0.5;
  private turnCredit = 0.5;

  constructor(
    private readonly tracks: Tracks,
    private readonly graph: Graph,
    private readonly table: DistanceTable,
    private readonly ends: Ends,
    private readonly random: Random,
  ) {}

  /** Draws the kind of the next proposals. A run of one kind keeps the processor's branches predictable. */
  redraw(): void {
    this.kind = this.random.bits();
    this.trim = TRIMS[(this.kind >> 9) & 7];
  }

  /** Cuts track i beside step t, and tries to join the cut to a vertex close by. */
  propose(i: number, t: number): void {
    const { tracks, here, there, freeEnd } = this;
    const { vertex, shift, steps, turning } = tracks;
    const bits = this.kind;
    const slot = (t << shift) + i;
    const at = vertex[slot];
    const isLater = bits < 0;
    const kind = (bits >> 24) & 63;
    let leadsOn = (bits & (1 << 30)) !== 0;
    tracks.slotOf[at] = slot;
    // The steps of one stay all give much the same cut, so most runs take only its first.
    if ((bits & 0x3000) !== 0 && turning.steps === 0 && t > 0 && vertex[slot - (1 << shift)] === at) return;
    if (!this.cut(here, i, t, isLater)) return;
    const price = tracks.price[slot];
    const more = this.random.bits();
    this.allowance = this.temperature * NOISE[more >>> 20];
    this.turnCredit = 2 * (turning.cost + turning.time * price);
    if (kind < REROUTES) {
      this.reroute(i, leadsOn ? this.neighborOf(at, more) : here.near < freeEnd ? here.near : here.far, price);
      return;
    }

    const from = here.near < freeEnd && bits & 32 ? here.near : at;
    const ahead = t < steps ? vertex[slot + (1 << shift)] : at;
    const behind = t > 0 ? vertex[slot - (1 << shift)] : at;
    let v = this.neighborOf(from, more);
    if (v === ahead || v === behind) v = this.neighborOf(from, more >> 10);
    if (v === ahead || v === behind) v = this.neighborOf(from, more >> 5);
    if ((bits & 0x1c0) === 0) {
      const onward = this.random.bits();
      v = this.neighborOf(v, onward);
      if (leadsOn) v = this.neighborOf(v, onward >> 10);
    }
    const otherSlot = tracks.slotOf[v];
    const s = otherSlot >> shift;
    const j = otherSlot - (s << shift);
    if (s > steps || vertex[otherSlot] !== v) return;
    if (i === j && Math.abs(t - s) < 2) return;
    const crosses = kind < REROUTES + CROSSINGS && (i === j || Math.abs(t - s) < TAIL_GAP);
    let last = -1;
    if (crosses) leadsOn = i === j ? !isLater : isLater;
    else if (here.far < freeEnd && bits & 24) {
      last = this.stepBeside(here.far, j, s, here.near, bits & 7);
      if (last >= 0 && last !== s) leadsOn = last > s;
    }
    if (!this.cut(there, j, s, !leadsOn) || (i === j && here.high > there.low && there.high > here.low)) return;
    const otherPrice = tracks.price[otherSlot];
    if (!crosses) this.relocate(i, j, isLater, leadsOn, last, price, otherPrice);
    else if (i === j) this.reverse(i, (price + otherPrice) / 2);
    else this.swapTails(i, j, isLater, price, otherPrice);
  }

  /** Crosses the cut another way. This is how relays drift. */
  private reroute(i: number, via: number, price: number): void {
    const { here, table, first, tracks } = this;
    if (via === this.freeEnd || tracks.visits[here.near] + tracks.visits[here.far] + here.high - here.low === 3) return;
    if (!this.affords(price * (table.between(here.near, via) + table.between(here.far, via) - here.moves))) return;
    first.begin(i, here.low);
    first.goTo(via);
    this.applyFirst(here.high);
  }

  /** 2-opt. */
  private reverse(i: number, price: number): void {
    const { here, there, table, first } = this;
    const added = table.between(here.near, there.near) + table.between(here.far, there.far);
    if (!this.affords(price * (added - here.moves - there.moves))) return;
    const early = here.low < there.low ? here : there;
    const late = early === here ? there : here;
    const span = late.low - early.high;
    if (span === 0 || (span > MERGE && this.random.below(span) > MERGE)) return;
    first.begin(i, early.low);
    first.follow(i, late.low, early.high);
    this.applyFirst(late.high);
  }

  /** 2-opt*: each of two agents goes on along the other's track. */
  private swapTails(i: number, j: number, isLater: boolean, price: number, otherPrice: number): void {
    const { here, there, table, first, second, tracks, ends } = this;
    const { steps } = tracks;
    if (here.low < 0 || there.low < 0 || here.high > steps || there.high > steps) return;
    const nearJoin = table.between(here.near, there.near);
    const farJoin = table.between(here.far, there.far);
    const lead = here.low - there.low + here.high - there.high + (isLater ? nearJoin - farJoin : farJoin - nearJoin);
    const cost = ((price + otherPrice) / 2) * (nearJoin + farJoin - here.moves - there.moves);
    const homing = ends.costOfSwap(i, j);
    if (!this.affords(cost + ((price - otherPrice) * lead) / 4 + homing)) return;
    if (homing >= 0 && steps > TAIL_STEPS && this.random.below(steps) > TAIL_STEPS) return;
    first.begin(i, here.low);
    second.begin(j, there.low);
    if (!first.end(j, there.high) || !second.end(i, here.high) || !this.affordsTurns(here.high, there.high)) return;
    if (!first.fit(0, steps) || !second.fit(0, steps)) return;
    const to = Math.max(first.to, second.to);
    first.extendTo(to);
    second.extendTo(to);
    if (!this.apply(true)) return;
    tracks.swapTails(i, j, to + 1);
    ends.swap(i, j);
  }

  /** Or-opt: moves a stretch of track j, from any time, into the cut. It runs from `there` to about the step `last`. */
  private relocate(
    i: number,
    j: number,
    isLater: boolean,
    leadsOn: boolean,
    last: number,
    price: number,
    otherPrice: number,
  ): void {
    const { here, there, further, table, first, second, tracks } = this;
    const { steps } = tracks;
    if (there.near === this.freeEnd) return;
    const direction = leadsOn ? 1 : -1;
    let head = there.nearStep;
    let tail = last;
    if (tail < 0) {
      const bits = this.random.bits();
      tail = head + direction * (bits & ((1 << (((bits >>> 16) * 6) >> 16)) - 1));
    }
    if (tail < 0 || tail > steps || !this.cut(further, j, tail, leadsOn)) return;
    tail = further.nearStep;
    if ((tail - head) * direction < 0) return;
    const inserted = table.between(here.near, there.near) + table.between(here.far, further.near) - here.moves;
    const closed = table.between(there.far, further.far) - there.moves - further.moves;
    const leastCost =
      Math.min(price, otherPrice) * (inserted + closed) - Math.abs(price - otherPrice) * (Math.abs(tail - head) + 2);
    if (leastCost > this.allowance + this.turnCredit || inserted + closed > MOST_DETOUR) return;

    const low = Math.min(there.low, further.low);
    const high = Math.max(there.high, further.high);
    const apart = Math.max(low - here.high, here.low - high);
    if (i === j && apart < 0) return;
    if (!isLater) {
      head = tail;
      tail = there.nearStep;
    }
    if (i === j && apart <= MERGE) {
      if (!this.affords(((price + otherPrice) / 2) * (inserted + closed))) return;
      first.begin(i, Math.min(here.low, low));
      if (here.low >= low) first.follow(i, high, here.low);
      first.follow(i, head, tail);
      if (here.low < low) first.follow(i, here.high, low);
      this.applyFirst(Math.max(here.high, high));
      return;
    }
    let given = 0;
    for (let t = Math.min(head, tail), end = Math.max(head, tail); t < end; t++) if (!tracks.isIdle(t, j)) given++;
    if (!this.affords(price * (inserted + given) + otherPrice * (closed - given))) return;
    // Two edits of one track must not take the same waits.
    const middle = Math.min(here.high, high) + (apart >> 1);
    const isBefore = i === j && here.low < low;
    const isAfter = i === j && !isBefore;
    first.begin(i, here.low);
    first.follow(j, head, tail);
    second.begin(j, low);
    if (!first.end(i, here.high) || !second.end(j, high) || !this.affordsTurns(here.high, high)) return;
    if (!first.fit(isAfter ? middle + 2 : 0, isBefore ? middle - 2 : steps)) return;
    if (second.fit(isBefore ? middle + 2 : 0, isAfter ? middle - 2 : steps)) this.apply(true);
  }

  private affords(cost: number): boolean {
    this.allowance -= cost;
    return this.allowance + this.turnCredit >= 0;
  }

  /** Charges the turns of the edits, each of which replaces its track up to a step; -1 if there is no second edit. */
  private affordsTurns(firstTo: number, secondTo: number): boolean {
    if (this.tracks.turning.matters) {
      this.allowance -= this.turnCost(this.first, firstTo) + (secondTo < 0 ? 0 : this.turnCost(this.second, secondTo));
    }
    return this.allowance >= 0;
  }

  private applyFirst(last: number): void {
    const { first, tracks } = this;
    if (first.end(first.column, last) && this.affordsTurns(last, -1) && first.fit(0, tracks.steps)) this.apply(false);
  }

  /** Makes the first fitted edit, or both, if the coverage and each step allow it. */
  private apply(both: boolean): boolean {
    const { first, second, tracks } = this;
    const missed = first.countVisits(1) + (both ? second.countVisits(1) : 0);
    if (missed === 0 && (both ? this.writeBoth() : this.writeFirst())) {
      tracks.keep();
      return true;
    }
    tracks.undo();
    if (both) second.countVisits(-1);
    first.countVisits(-1);
    return false;
  }

  private turnCost(edit: Edit, replacedTo: number): number {
    const { turning, price, shift } = this.tracks;
    return (
      (turning.cost + turning.time * price[(Math.max(edit.first, 0) << shift) + edit.column]) *
      edit.extraTurns(replacedTo)
    );
  }

  private writeFirst(): boolean {
    const { tracks } = this;
    const { column, from, to, fitted } = this.first;
    for (let t = from; t <= to; t++)
      if (!tracks.allows(t, column, tracks.write(t, column, fitted[t - from]))) return false;
    return true;
  }

  private writeBoth(): boolean {
    const { tracks, first: a, second: b } = this;
    for (let t = Math.min(a.from, b.from), end = Math.max(a.to, b.to); t <= end; t++) {
      if (t > a.to || t > b.to) t = Math.max(t, a.from, b.from);
      const inA = t >= a.from && t <= a.to;
      const inB = t >= b.from && t <= b.to;
      const changesA = inA && tracks.write(t, a.column, a.fitted[t - a.from]);
      const changesB = inB && tracks.write(t, b.column, b.fitted[t - b.from]);
      if (inA && !tracks.allows(t, a.column, changesA)) return false;
      if (inB && !tracks.allows(t, b.column, changesB)) return false;
    }
    return true;
  }

  /** Cuts track i just after or before its stay at step t, and widens the cut over needless visits. */
  private cut(cut: Cut, i: number, t: number, isLater: boolean): boolean {
    const { tracks, freeEnd, trim } = this;
    const { vertex, visits, shift, steps } = tracks;
    const direction = isLater ? 1 : -1;
    const stay = vertex[(t << shift) + i];
    let nearStep = t;
    let farStep = t + direction;
    let far = freeEnd;
    for (let waits = 8; ; waits--) {
      far = farStep < 0 || farStep > steps ? freeEnd : vertex[(farStep << shift) + i];
      if (far !== stay || waits === 0) break;
      nearStep = farStep;
      farStep += direction;
    }
    if (far === freeEnd && this.ends.isFixed(i, isLater)) return false;
    let near = stay;
    let moves = far !== near && far !== freeEnd ? 1 : 0;
    for (let left = trim; left > 0 && visits[near] > 1; left--) {
      const s = nearStep - direction;
      if (s >= 0 && s <= steps) {
        const v = vertex[(s << shift) + i];
        if (v !== near) moves++;
        near = v;
      } else if (this.ends.isFixed(i, !isLater)) break;
      else near = freeEnd;
      nearStep = s;
    }
    for (let left = trim; left > 0 && visits[far] > 1; left--) {
      const s = farStep + direction;
      if (s >= 0 && s <= steps) {
        const v = vertex[(s << shift) + i];
        if (v !== far) moves++;
        far = v;
      } else if (this.ends.isFixed(i, isLater)) break;
      else far = freeEnd;
      farStep = s;
    }
    cut.near = near;
    cut.far = far;
    cut.nearStep = nearStep;
    cut.farStep = farStep;
    cut.low = isLater ? nearStep : farStep;
    cut.high = isLater ? farStep : nearStep;
    cut.moves = moves;
    return true;
  }

  /** A step near s at which track j stands next to v, though not on `unless`; or -1. */
  private stepBeside(v: number, j: number, s: number, unless: number, offset: number): number {
    const { offsets, neighbors } = this;
    const { slotOf, shift, steps } = this.tracks;
    const low = offsets[v];
    const end = offsets[v + 1];
    let arc = low + ((offset * (end - low)) >> 3);
    for (let tries = Math.min(end - low, 6); tries > 0; tries--) {
      const w = neighbors[arc];
      const t = slotOf[w] >> shift;
      if (slotOf[w] === (t << shift) + j && Math.abs(t - s) <= STRETCH && t <= steps && w !== unless) return t;
      if (++arc === end) arc = low;
    }
    return -1;
  }

  /** Chosen by the lowest ten bits. */
  private neighborOf(v: number, bits: number): number {
    const low = this.offsets[v];
    return this.neighbors[low + (((bits & 1023) * (this.offsets[v + 1] - low)) >> 10)];
  }
}
