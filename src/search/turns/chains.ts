import type { Random } from "../../base/random.ts";
import { END_SIDE, type Roads, visitCost } from "./roads.ts";

export const MOST_PLACES = 600;
export const MOST_ARCS = 16 * MOST_PLACES;
/** Of one place. */
export const MOST_VISITS = 8;
/** The slots from here on are those of route ends. */
export const FIRST_END = 2 * MOST_VISITS * MOST_PLACES;

/** What a route's end is tied to. No route may have two ends of one role. */
export const ROLE = { free: 0, start: 1, end: 2 } as const;

const MOST_DEPTH = 20;
const MOST_NODES = 40;
const SMALL_LOOP = 32;
const CUT = -2;
const NOWHERE = -1;

/**
 * The routes within a window, as linked visits, and the one move that changes them. A *place* is a vertex of the window.
 * Visit i of place p has the slots `16p + 2i` and `16p + 2i + 1`; each has a side, and a mate that it is linked to.
 *
 * A chain cuts a link, and moves one loose slot, the head, until it can be linked to the other, the tail. The head drops
 * a visit that its place can spare, takes over a slot next door, whose old mate becomes the head, or adds a visit there.
 */
export class Chains {
  readonly mate: Int16Array;
  readonly side: Int32Array;
  /** 1 for a slot whose link must stay. */
  readonly locked: Uint8Array;
  /** The cost of the visits outside the window that a slot's link stands for. */
  readonly beyond: Float64Array;
  /** By `(slot - FIRST_END) / 2`. */
  readonly roles = new Uint8Array(2 * this.routes);
  /** Whose start or home each route end is, and for each pair of robots the cost from the one's home to the other's. */
  readonly owners = new Int32Array(2 * this.routes);
  detours = new Float64Array(1);
  /** For each route end, its one slot that is in use. */
  readonly endSlots = new Int16Array(2 * this.routes);

  /** For each place, a bit for each of its visits. */
  readonly used = new Uint8Array(MOST_PLACES);
  readonly required = new Uint8Array(MOST_PLACES);
  /** In strides. */
  readonly x = new Float32Array(MOST_PLACES);
  readonly y = new Float32Array(MOST_PLACES);
  /** The arcs of place p begin at `firstArc[p]`, and each is three entries: its head, its side, and the side that faces back. */
  readonly firstArc = new Int32Array(MOST_PLACES + 1);
  readonly arcs = new Int32Array(3 * MOST_ARCS);

  visits = 0;
  /** No chain may leave more visits than this. */
  mostVisits = 0;
  /** The score is the total cost, and this times the squares of the routes' differences from their mean. */
  evenness = 0;
  /** The cost of the dearest route. */
  dearest = 0;
  /** The steps of chains and of traces so far. */
  nodes = 0;
  traced = 0;
  private readonly halfTurn: number = this.roads.halfTurn;
  private readonly loose: number = this.roads.looseSide;
  private readonly isTraced = new Uint8Array(2 * this.routes);
  private score = 0;
  private tail = 0;
  private allowance = 0;
  private lastNode = 0;

  constructor(
    private readonly roads: Roads,
    private readonly routes: number,
    private readonly random: Random,
  ) {
    const slots = FIRST_END + 4 * routes;
    this.mate = new Int16Array(slots);
    this.side = new Int32Array(slots);
    this.locked = new Uint8Array(slots);
    this.beyond = new Float64Array(slots);
  }

  link(a: number, b: number): void {
    this.mate[a] = b;
    this.mate[b] = a;
  }

  /** Returns the new visit's first slot. */
  addVisit(place: number): number {
    const free = ~this.used[place] & (this.used[place] + 1);
    this.used[place] |= free;
    this.visits++;
    return (place << 4) + 2 * (31 - Math.clz32(free));
  }

  costOf(slot: number): number {
    return visitCost(this.side[slot], this.side[slot ^ 1], this.halfTurn);
  }

  /** Cuts the link at a slot, and keeps the first chain that raises the score by no more than `allowance`. */
  tryFrom(tail: number, allowance: number): void {
    if (this.locked[tail]) return;
    const { side, loose } = this;
    const head = this.mate[tail];
    const tailSide = side[tail];
    const headSide = side[head];
    this.tail = tail;
    this.allowance = allowance;
    this.lastNode = this.nodes + MOST_NODES;
    const rise = this.setSide(tail, loose) + this.setSide(head, loose);
    if (this.extend(head, rise, 2 + this.random.below(MOST_DEPTH - 1), CUT)) return;
    side[tail] = tailSide;
    side[head] = headSide;
    this.link(tail, head);
  }

  /** Follows the routes, and adopts them if they hold every visit and their score is within `limit`. */
  adopt(limit: number): boolean {
    const { mate, side, beyond, roles, endSlots, isTraced, halfTurn } = this;
    let count = 0;
    let total = 0;
    let squares = 0;
    let dearest = 0;
    isTraced.fill(0);
    for (let end = 0; end < roles.length; end++) {
      if (isTraced[end]) continue;
      let slot = mate[endSlots[end]];
      let cost = beyond[slot];
      for (; slot < FIRST_END; slot = mate[slot ^ 1], count++) {
        cost += visitCost(side[slot], side[slot ^ 1], halfTurn) + beyond[slot ^ 1];
      }
      const other = (slot - FIRST_END) >> 1;
      if (roles[end] & roles[other]) return false;
      isTraced[other] = 1;
      cost += this.detours[(this.owners[end] * roles.length) / 2 + this.owners[other]];
      total += cost;
      squares += cost * cost;
      dearest = Math.max(dearest, cost);
    }
    this.traced += count;
    const score = total + this.evenness * (squares - (2 * total * total) / roles.length);
    if (count !== this.visits || score > limit) return false;
    this.score = score;
    this.dearest = dearest;
    return true;
  }

  /** Returns the rise in cost. */
  private setSide(slot: number, to: number): number {
    const { side, halfTurn } = this;
    const other = side[slot ^ 1];
    const rise = visitCost(to, other, halfTurn) - visitCost(side[slot], other, halfTurn);
    side[slot] = to;
    return rise;
  }

  /** Whether a slot lies on a short loop, which is quicker to see than by following all the routes. */
  private closesSmallLoop(from: number): boolean {
    const { mate } = this;
    for (let slot = from, left = SMALL_LOOP; left > 0 && slot < FIRST_END; left--) {
      slot = mate[slot ^ 1];
      if (slot === from) return true;
    }
    return false;
  }

  private close(head: number, headSide: number, tailSide: number, rise: number): boolean {
    const { tail, allowance } = this;
    const total = rise + this.setSide(head, headSide) + this.setSide(tail, tailSide);
    if (total <= allowance && this.visits <= this.mostVisits) {
      this.link(head, tail);
      if (!this.closesSmallLoop(head) && this.adopt(this.score + allowance + 0.5)) return true;
    }
    this.side[head] = this.side[tail] = this.loose;
    return false;
  }

  /**
   * The cost is up by `rise`, and the head may move `depth` more times. `dropped` is the place whose visit it has just
   * dropped, and where adding one would only undo that; or `CUT` if nothing has changed yet, or `NOWHERE`.
   */
  private extend(head: number, rise: number, depth: number, dropped: number): boolean {
    const { mate, side, locked, used, arcs, tail, loose, halfTurn, allowance } = this;
    // Route ends are rare, so they share the common code. V8 may stay slow for seconds after it meets a new branch here.
    const isEnd = head >= FIRST_END;
    const isTailEnd = tail >= FIRST_END;
    const place = isEnd ? 0 : head >> 4;
    const firstArc = this.firstArc[place];
    const endArc = this.firstArc[place + 1];
    let meets = isEnd !== isTailEnd;
    let headSide = END_SIDE;
    let tailSide = headSide;
    if (!isEnd && !isTailEnd) {
      const goal = tail >> 4;
      const gap = Math.abs(this.x[place] - this.x[goal]) + Math.abs(this.y[place] - this.y[goal]);
      if (gap > 2 * depth + 1.01) return false;
      for (let arc = firstArc; gap < 1.01 && !meets && arc < endArc; arc += 3) {
        meets = arcs[arc] === goal;
        headSide = arcs[arc + 1];
        tailSide = arcs[arc + 2];
      }
    }
    if (meets && dropped !== CUT && this.close(head, headSide, tailSide, rise)) return true;
    if (isEnd || depth === 0 || ++this.nodes > this.lastNode) return false;

    const back = head ^ 1;
    const backSide = side[back];
    const bit = 1 << ((head >> 1) & 7);
    const looseCost = loose >> 16;
    const without = rise - looseCost - (backSide >> 16);
    if ((used[place] !== bit || !this.required[place]) && !locked[back] && back !== tail) {
      const next = mate[back];
      const nextSide = side[next];
      used[place] ^= bit;
      this.visits--;
      if (this.extend(next, without + this.setSide(next, loose), depth, place)) return true;
      used[place] ^= bit;
      this.visits++;
      side[head] = loose;
      side[back] = backSide;
      side[next] = nextSide;
      this.link(next, back);
    }

    const shuffle = this.random.bits();
    const length = endArc - firstArc;
    let arc = firstArc + 3 * (((((shuffle >>> 16) * length) >>> 16) / 3) | 0);
    locked[head] = 1;
    for (let left = length; left > 0; left -= 3, arc = arc + 3 < endArc ? arc + 3 : firstArc) {
      const out = without + visitCost(arcs[arc + 1], backSide, halfTurn);
      if (out > allowance) continue;
      const to = arcs[arc];
      const facing = arcs[arc + 2];
      side[head] = arcs[arc + 1];
      for (let rest = used[to]; rest !== 0; rest &= rest - 1) {
        const visit = (to << 4) + 2 * (31 - Math.clz32(rest & -rest));
        if (visit === (tail & ~1)) continue;
        const kept = out - visitCost(side[visit], side[visit + 1], halfTurn);
        for (let turn = 0; turn < 2; turn++) {
          const taken = visit + ((turn ^ shuffle) & 1);
          const next = mate[taken];
          if (locked[taken] || next === back) continue;
          const nextSide = side[next];
          const farSide = side[next ^ 1];
          const freed = visitCost(nextSide, farSide, halfTurn) - looseCost - (farSide >> 16);
          const after = kept + visitCost(facing, side[taken ^ 1], halfTurn) - freed;
          if (after > allowance) continue;
          const takenSide = side[taken];
          side[taken] = facing;
          side[next] = loose;
          if (this.goOn(head, taken, next, after, depth)) return true;
          side[taken] = takenSide;
          side[next] = nextSide;
          this.link(taken, next);
        }
      }
      const added = out + looseCost + (facing >> 16);
      if (added > allowance || to === dropped || used[to] === 0xff) continue;
      const visit = this.addVisit(to);
      side[visit] = facing;
      side[visit + 1] = loose;
      if (this.goOn(head, visit, visit + 1, added, depth)) return true;
      used[to] ^= 1 << ((visit >> 1) & 7);
      this.visits--;
    }
    locked[head] = 0;
    side[head] = loose;
    return false;
  }

  /** Links the head, which is locked, to a slot, and goes on from `next`. Success leaves both unlocked. */
  private goOn(head: number, slot: number, next: number, rise: number, depth: number): boolean {
    const { locked } = this;
    this.link(head, slot);
    locked[slot] = 1;
    const isDone = this.extend(next, rise, depth - 1, NOWHERE);
    locked[slot] = 0;
    if (isDone) locked[head] = 0;
    return isDone;
  }
}
