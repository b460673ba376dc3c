import type { Sliced } from "../../../base/work.ts";
import { includes } from "../cut.ts";
import type { Program, Row } from "./program.ts";

/** An edge's row is scaled by the root of the team's size, which gives it about a step's stiffness. */
export function edgeScale(agents: number): number {
  return Math.sqrt(agents);
}

/** The program's coefficients by column: cut c has `factors[j]` in `rows[j]`, for j in `starts[c]..starts[c + 1])`. */
export class Matrix {
  starts = new Int32Array(0);
  rows = new Int32Array(0);
  factors = new Float32Array(0);
  /** The same entries by row, as they are found. */
  private columnsByRow = new Int32Array(0);
  private factorsByRow = new Float32Array(0);
  private size = 0;

  constructor(private readonly program: Program) {}

  /** Leaves out the cuts that may not have weight. */
  *build(): Sliced {
    const { cuts, rows, steps } = this.program;
    yield* cuts.index(({ cap }) => cap > 0);
    const rowEnds = new Int32Array(rows.length);
    this.size = 0;
    for (const [i, row] of rows.entries()) {
      this.reserve(this.size + cuts.all.length);
      if (row.kind === "step") this.listStep(row);
      else if (row.kind === "edge") this.listEdge(row);
      else this.listEnd(row);
      rowEnds[i] = this.size;
      if (steps.window.work > 200) yield steps.window.takeWork();
    }
    this.transpose(rowEnds);
    yield 0.008 * this.size;
  }

  private listStep({ vertices }: Row): void {
    const { window } = this.program.steps;
    window.cover(vertices);
    window.findCuts();
    const from = window.maskOf(vertices, 0, vertices.length / 2);
    const to = window.maskOf(vertices, vertices.length / 2, vertices.length);
    for (let i = 0; i < window.localCount; i++) {
      this.enter(window.local[i], Math.abs(window.level(i, from) - window.level(i, to)));
    }
    window.work += 0.2 + 0.015 * window.localCount;
  }

  private listEdge({ place }: Row): void {
    const { cuts, space, steps } = this.program;
    const factor = edgeScale(space.tokens);
    const before = this.size;
    for (const arc of [place, space.reverseArc[place]]) {
      for (let j = cuts.firstLeaving[arc]; j < cuts.firstLeaving[arc + 1]; j++) this.enter(cuts.leaving[j], factor);
    }
    steps.window.work += 0.1 + 0.004 * (this.size - before);
  }

  private listEnd({ kind, vertices }: Row): void {
    const { cuts, space, steps } = this.program;
    const { window } = steps;
    window.cover(vertices);
    window.findCuts();
    for (let i = 0; i < window.localCount; i++) this.enter(window.local[i], window.level(i, -1));
    const local = new Set(window.local.subarray(0, window.localCount));
    for (let c = 0; c < cuts.all.length; c++) {
      const { set, low, high, cap } = cuts.all[c];
      if (cap === 0 || !includes(set.vertices, vertices[0]) || local.has(c)) continue;
      this.enter(c, kind === "end" ? high - low : (space.tokens * (high - low)) / high);
    }
    window.work += 0.04 * cuts.all.length;
  }

  /** Writes the entry in any case and keeps it if it is not 0, which saves a branch that is hard to predict. */
  private enter(column: number, factor: number): void {
    this.columnsByRow[this.size] = column;
    this.factorsByRow[this.size] = factor;
    this.size += +(factor > 0);
  }

  private transpose(rowEnds: Int32Array): void {
    const { columnsByRow, factorsByRow, size } = this;
    const starts = new Int32Array(this.program.cuts.all.length + 2);
    if (this.rows.length < size) {
      this.rows = new Int32Array(columnsByRow.length);
      this.factors = new Float32Array(columnsByRow.length);
    }
    const { rows, factors } = this;
    for (let j = 0; j < size; j++) starts[columnsByRow[j] + 2]++;
    for (let c = 1; c < starts.length; c++) starts[c] += starts[c - 1];
    for (let row = 0, j = 0; row < rowEnds.length; row++) {
      for (const end = rowEnds[row]; j < end; j++) {
        const place = starts[columnsByRow[j] + 1]++;
        rows[place] = row;
        factors[place] = factorsByRow[j];
      }
    }
    this.starts = starts;
  }

  private reserve(entries: number): void {
    if (entries < this.columnsByRow.length) return;
    const { columnsByRow, factorsByRow } = this;
    this.columnsByRow = new Int32Array(entries + (entries >> 1) + 1);
    this.factorsByRow = new Float32Array(this.columnsByRow.length);
    this.columnsByRow.set(columnsByRow);
    this.factorsByRow.set(factorsByRow);
  }
}
