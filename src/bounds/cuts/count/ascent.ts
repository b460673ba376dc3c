import { indices } from "../../../base/int-list.ts";
import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { advancePlan, shiftRows } from "../ascent.ts";
import { edgeScale, type Matrix } from "./matrix.ts";
import type { Program, Row } from "./program.ts";

/** How firmly a weight is held to its value at the start of the round, since the rows know only of steps near it. */
const ANCHORING = 6;

export interface Pace {
  readonly sweeps: number;
  /** A higher one keeps the weights nearer to feasible. */
  readonly stiffness: number;
  /** The most that a cut's weight times its levels may rise. */
  readonly mostRise: number;
}

/** The ascent of the other cuts, on rows that have coefficients. Moves the weights, the rows' uses and the ceilings. */
export function* ascend(
  program: Program,
  matrix: Matrix,
  random: Random,
  { sweeps, stiffness, mostRise }: Pace,
): Sliced {
  yield* matrix.build();
  const { rows, regions } = program;
  const cuts = program.cuts.all;
  const { starts, factors } = matrix;
  const plan = new Float64Array(rows.length).map((_, i) => rows[i].use);
  /** The plan's next value on each row, before it is cut off at 0. */
  const pull = plan.map((use, i) => use - stiffness * limitOf(program, rows[i]));
  const first = new Float64Array(cuts.length).map((_, c) => cuts[c].weight * stiffness);
  const scaled = first.slice();
  for (let c = 0; c < cuts.length; c++) shiftColumn(matrix.rows, factors, starts[c], starts[c + 1], pull, scaled[c]);
  yield 0.003 * starts[cuts.length] + 0.1 * rows.length;

  const isEndOf = (region: number, { kind, place }: Row): boolean =>
    (kind === "end" || kind === "calm-end") && place === region;
  const endRows = regions.map((_, region) => indices(rows.length, (i) => isEndOf(region, rows[i])));
  const order = indices(cuts.length, (c) => cuts[c].cap > 0);
  const sweepPart = (from: number, to: number, wakesIdle: boolean): number => {
    let work = 0;
    for (let place = from; place < to; place++) {
      const c = order[place];
      if (scaled[c] === 0 && !wakesIdle) continue;
      const levels = cuts[c].high - cuts[c].low;
      const most = Math.min(first[c] + (stiffness * mostRise) / levels, stiffness * cuts[c].cap) - scaled[c];
      const demand = levels * (2 - ANCHORING * (scaled[c] - first[c]));
      const shift = bestShift(matrix, c, pull, demand, ANCHORING * levels, -scaled[c], most);
      shiftColumn(matrix.rows, factors, starts[c], starts[c + 1], pull, shift);
      scaled[c] += shift;
      work += 0.08 + 0.007 * (starts[c + 1] - starts[c]);
    }
    return work;
  };
  for (let sweep = 0; sweep < sweeps; sweep++) {
    if (sweep % 4 === 0) random.shuffle(order);
    for (let from = 0; from < order.length; from += 512)
      yield sweepPart(from, Math.min(order.length, from + 512), sweep % 2 === 0);
    for (const [i, ends] of endRows.entries()) {
      if (ends.length > 0)
        regions[i].ceiling -= shiftRows(ends, 0, ends.length, pull, regions[i].ends, -1e9, 1e9) / stiffness;
    }
    if (sweep % 2 === 1) advancePlan(plan, pull);
  }

  for (const [c, cut] of cuts.entries()) cut.weight = scaled[c] < 1e-7 * stiffness ? 0 : scaled[c] / stiffness;
  for (const [i, row] of rows.entries()) {
    row.use = plan[i];
    row.slack = (plan[i] - pull[i]) / stiffness;
  }
  yield 0.05 * (rows.length + cuts.length);
}

function limitOf(program: Program, row: Row): number {
  const agents = program.space.tokens;
  if (row.kind === "step") return 1;
  const loosening = program.isLoosened(row) ? program.loosening : 1;
  if (row.kind === "edge") return (loosening * edgeScale(agents)) / agents;
  return program.regions[row.place].ceiling + loosening - 1;
}

function shiftColumn(
  rows: Int32Array,
  factors: Float32Array,
  from: number,
  to: number,
  pull: Float64Array,
  by: number,
): void {
  if (by !== 0) for (let j = from; j < to; j++) pull[rows[j]] += factors[j] * by;
}

/** By Newton's method, the shift of a column at which the plan's crossings of it, and its anchoring, meet `demand`. */
function bestShift(
  { starts, rows, factors }: Matrix,
  column: number,
  pull: Float64Array,
  demand: number,
  anchoring: number,
  least: number,
  most: number,
): number {
  let shift = 0;
  for (let attempt = 0; attempt < 3; attempt++) {
    let crossings = 0;
    let slope = anchoring;
    for (let j = starts[column], end = starts[column + 1]; j < end; j++) {
      const factor = factors[j];
      const use = pull[rows[j]] + factor * shift;
      const active = factor * +(use > 0);
      crossings += active * use;
      slope += active * factor;
    }
    const lack = demand - crossings - anchoring * shift;
    if (Math.abs(lack) < 2e-3) break;
    const next = Math.max(least, Math.min(most, shift + lack / slope));
    // The sum is convex, so a step down never overshoots and needs no second look.
    const isLast = next <= shift;
    shift = next;
    if (isLast) break;
  }
  return shift;
}
