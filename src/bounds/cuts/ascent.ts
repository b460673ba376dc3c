import { IntList, indices } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { type Cut, holds } from "./cut.ts";
import { EndPool } from "./end-pool.ts";
import type { Space } from "./space.ts";
import { type Loads, UNIT } from "./weighting.ts";

/** Among configurations nearly all edges are slack. Only those this loaded, or lately used, take part in a round. */
const NEARLY_FULL = 0.96 * UNIT;
const ROUNDS_KEPT = 4;
/** No weight rises by more in a round, so that the edges left out are not overloaded by much. */
const MOST_RISE = 0.08 * UNIT;
const SWEEPS_PER_UPDATE = 2;
/** Cuts are shuffled only within parts of this many, whose rows stay in the cache. */
const PART = 1024;

/**
 * Raises the weights of cuts by coordinate ascent on an augmented Lagrangian, whose multipliers are a fractional plan:
 * a use of each edge, and a mass of tokens at each end. Nothing here needs to be exact; see `certify`.
 */
export class Ascent {
  readonly pools: readonly EndPool[] = this.space.regions.map((region) => new EndPool(this.space, region));
  /** One arc of each edge in play. Edge i has row i, and the pools' nodes have the rows after. */
  readonly arcs = new IntList();
  /** The fractional plan's use of each edge in `arcs`, at that arc. */
  readonly usage = new Float32Array(this.space.nodes.neighbors.length);
  private readonly usesEveryEdge: boolean = this.space.width === 1;
  private readonly roundsLeft = new Uint8Array(this.space.nodes.neighbors.length);
  private readonly rowOfArc = new Int32Array(this.space.nodes.neighbors.length);
  private readonly inPlay = new Int32Array((this.space.nodes.neighbors.length >> 5) + 1);
  /** The rows that cut i loads are `entries[starts[i]..starts[i + 1])`; each pool's own rows follow as one more list. */
  private readonly entries = new IntList();
  private readonly starts = new IntList();

  constructor(
    private readonly space: Space,
    private readonly random: Random,
  ) {}

  /** The length of the fractional plan. */
  fractionalSteps(): number {
    let moves = 0;
    for (let row = 0; row < this.arcs.length; row++) moves += this.usage[this.arcs.items[row]];
    return moves / this.space.tokens;
  }

  /** Chooses this round's rows, given the loads of the present weights. */
  *prepare(cuts: readonly Cut[], loads: Loads): Sliced {
    const { entries, starts, pools } = this;
    this.chooseEdges(loads.onArc);
    for (const pool of pools) pool.renew(loads.onNode, this.random);
    yield 5 + 0.004 * loads.onArc.length + 0.02 * loads.onNode.length;
    const endNodes = pools.flatMap((pool) => pool.nodes);
    entries.length = starts.length = 0;
    starts.push(0);
    let work = 0;
    for (const cut of cuts) {
      work += this.listRows(cut, endNodes);
      if (work < 1000) continue;
      yield work;
      work = 0;
    }
    let row = this.arcs.length;
    for (const pool of pools) {
      for (let i = 0; i < pool.nodes.length; i++) entries.push(row++);
      starts.push(entries.length);
    }
    yield work;
  }

  /** Weights near the given ones that overload no edge: scaled down where they must be, then topped up. */
  *repair(weights: readonly number[], loads: Loads): Sliced<Float64Array> {
    const { arcs } = this;
    const starts = this.starts.items;
    const rows = this.entries.items;
    const before = new Float64Array(arcs.length + this.endRowCount());
    for (let row = 0; row < arcs.length; row++) before[row] = loads.onArc[arcs.items[row]];
    const after = before.slice();
    const repaired = Float64Array.from(weights);
    const change = (i: number, weight: number): void => {
      const rise = weight - repaired[i];
      repaired[i] = weight;
      if (rise === 0) return;
      for (let j = starts[i]; j < starts[i + 1] && rows[j] < arcs.length; j++) after[rows[j]] += rise;
    };
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] === 0) continue;
      const load = heaviest(rows, starts[i], starts[i + 1], before);
      if (load > UNIT) change(i, Math.floor((weights[i] * UNIT) / load));
    }
    yield 0.004 * this.entries.length;
    for (let i = weights.length - 1; i >= 0; i--) {
      const mayGrow = this.usesEveryEdge && rows[starts[i + 1] - 1] < arcs.length;
      if (!mayGrow && repaired[i] === weights[i]) continue;
      const filled = repaired[i] + UNIT - heaviest(rows, starts[i], starts[i + 1], after);
      change(i, mayGrow ? filled : Math.min(filled, weights[i]));
    }
    yield 0.004 * this.entries.length + 0.03 * weights.length;
    return repaired;
  }

  /** Moves `weights` and the fractional plan. A higher `stiffness` keeps the weights nearer to feasible. */
  *sweep(cuts: readonly Cut[], weights: number[], loads: Loads, stiffness: number, sweeps: number): Sliced {
    const { arcs, usage, pools } = this;
    const starts = this.starts.items;
    const rows = this.entries.items;
    const plan = new Float64Array(arcs.length + this.endRowCount());
    /** The plan's next value on each row, before it is cut off at 0. */
    const pull = new Float64Array(plan.length);
    let row = 0;
    for (; row < arcs.length; row++) {
      plan[row] = usage[arcs.items[row]];
      pull[row] = plan[row] + stiffness * (loads.onArc[arcs.items[row]] / UNIT - 1);
    }
    for (const { nodes, masses, level } of pools) {
      for (let i = 0; i < nodes.length; i++, row++) {
        plan[row] = masses[i];
        pull[row] = masses[i] + stiffness * (loads.onNode[nodes[i]] / UNIT - level);
      }
    }

    const scale = stiffness / UNIT;
    const scaled = new Float64Array(cuts.length).map((_, i) => weights[i] * scale);
    const demands = new Float64Array(cuts.length).map((_, i) => cuts[i].demand);
    const mostRise = this.usesEveryEdge ? UNIT : MOST_RISE;
    const order = indices(cuts.length);
    const sweepPart = (from: number, to: number, wakesIdle: boolean): number => {
      let work = 0;
      for (let place = from; place < to; place++) {
        const i = order[place];
        if (scaled[i] === 0 && !wakesIdle) continue;
        const most = (weights[i] + mostRise) * scale - scaled[i];
        scaled[i] += shiftRows(rows, starts[i], starts[i + 1], pull, demands[i], -scaled[i], most);
        work += 0.07 + 0.006 * (starts[i + 1] - starts[i]);
      }
      return work;
    };
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (const [p, pool] of pools.entries()) {
        const i = cuts.length + p;
        pool.level -= shiftRows(rows, starts[i], starts[i + 1], pull, pool.totalMass, -1e9, 1e9) / stiffness;
      }
      for (let from = 0; from < cuts.length; from += PART) {
        if (sweep % 6 === 0) this.random.shuffle(order.subarray(from, from + PART));
        yield sweepPart(from, Math.min(cuts.length, from + PART), sweep % 3 === 0);
      }
      if ((sweep + 1) % SWEEPS_PER_UPDATE !== 0) continue;
      advancePlan(plan, pull);
      yield 0.003 * plan.length;
    }

    for (let i = 0; i < cuts.length; i++) weights[i] = Math.max(0, Math.round(scaled[i] / scale));
    for (row = 0; row < arcs.length; row++) usage[arcs.items[row]] = plan[row];
    for (const { masses } of pools) for (let i = 0; i < masses.length; i++) masses[i] = plan[row++];
  }

  private endRowCount(): number {
    return this.pools.reduce((count, pool) => count + pool.nodes.length, 0);
  }

  private chooseEdges(onArc: Float64Array): void {
    const { arcs, usage, roundsLeft, rowOfArc, inPlay } = this;
    const { reverseArc } = this.space;
    const threshold = this.usesEveryEdge ? -1 : NEARLY_FULL;
    for (let row = 0; row < arcs.length; row++)
      if (usage[arcs.items[row]] > 0) roundsLeft[arcs.items[row]] = ROUNDS_KEPT;
    arcs.length = 0;
    inPlay.fill(0);
    for (let arc = 0; arc < onArc.length; arc++) {
      if (onArc[arc] <= threshold && roundsLeft[arc] === 0) continue;
      const reverse = reverseArc[arc];
      if (reverse < arc) continue;
      roundsLeft[arc] = onArc[arc] > UNIT ? ROUNDS_KEPT - 1 : Math.max(0, roundsLeft[arc] - 1);
      rowOfArc[arc] = rowOfArc[reverse] = arcs.length;
      arcs.push(arc);
      inPlay[arc >> 5] |= 1 << (arc & 31);
      inPlay[reverse >> 5] |= 1 << (reverse & 31);
    }
  }

  /** Returns the work done. */
  private listRows(cut: Cut, endNodes: readonly number[]): number {
    const { entries, inPlay, rowOfArc, space } = this;
    const { exits } = cut;
    entries.reserve(cut.exitCount + endNodes.length);
    const { items } = entries;
    let size = entries.length;
    for (let i = 0; i < exits.length; i += 2) {
      const top = exits[i] * 32 + 31;
      for (let mask = exits[i + 1] & inPlay[exits[i]]; mask !== 0; mask &= mask - 1) {
        items[size++] = rowOfArc[top - Math.clz32(mask & -mask)];
      }
    }
    for (let i = 0; i < endNodes.length; i++) if (holds(space, cut, endNodes[i])) items[size++] = this.arcs.length + i;
    const work = 0.003 * exits.length + 0.005 * (size - entries.length + endNodes.length * (1 + space.width));
    entries.length = size;
    this.starts.push(size);
    return work;
  }
}

function heaviest(rows: Int32Array, from: number, to: number, loads: Float64Array): number {
  let most = 0;
  for (let j = from; j < to; j++) if (loads[rows[j]] > most) most = loads[rows[j]];
  return most;
}

export function advancePlan(plan: Float64Array, pull: Float64Array): void {
  for (let row = 0; row < plan.length; row++) {
    const next = 0.5 * (pull[row] + Math.abs(pull[row]));
    pull[row] += next - plan[row];
    plan[row] = next;
  }
}

/** Adds one amount, between `least` and `most`, to the rows' pulls so that their positive parts sum to about `demand`. */
export function shiftRows(
  rows: Int32Array,
  from: number,
  to: number,
  pull: Float64Array,
  demand: number,
  least: number,
  most: number,
): number {
  let shift = 0;
  for (let attempt = 0; attempt < 3; attempt++) {
    let twiceSum = 0;
    let positive = 0;
    for (let j = from; j < to; j++) {
      const value = pull[rows[j]] + shift;
      twiceSum += value + Math.abs(value);
      positive += +(value > 0);
    }
    const lack = demand - 0.5 * twiceSum;
    if (Math.abs(lack) < 1e-4 * demand) break;
    let next = shift + lack / positive;
    if (positive === 0) {
      let highest = -1e9;
      for (let j = from; j < to; j++) highest = Math.max(highest, pull[rows[j]]);
      next = demand - highest;
    }
    next = Math.max(least, Math.min(most, next));
    // The sum is convex, so a Newton step down never overshoots and needs no second look.
    const isLast = next <= shift;
    shift = next;
    if (isLast) break;
  }
  if (shift !== 0) for (let j = from; j < to; j++) pull[rows[j]] += shift;
  return shift;
}
