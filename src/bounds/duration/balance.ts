import { sumOf } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { degree, type Graph, reverseArcs } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { type DrivingTables, turnTimeOf } from "./tables.ts";

const STAGES = 10;
const MOST_SWEEPS = 100;
/** The temperature, as a share of a move and a quarter turn. */
const HOT = 0.15;
const COLD = 0.01;
/** A vertex is used more than once where its visits weigh more than this, which keeps their costs above 0. */
const FULL_WEIGHT = 0.25;
const TERMS_PER_UNIT = 500;
const ARCS_PER_SLICE = 20_000;
/** Keeps the products of weights within floating point. */
const MOST_WEIGHT = 1e100;

/** The units of work in going once over every pair of arcs at every vertex, for each of its arcs. */
function sweepWork(graph: Graph): number {
  let terms = 0;
  for (let v = 0; v < graph.vertexCount; v++) terms += degree(graph, v) * (10 + degree(graph, v) ** 2 / 2);
  return terms / TERMS_PER_UNIT;
}

/**
 * Finds good tolls by Sinkhorn's scaling, in at most about `work` units: each vertex mixes its cheap visits, and a toll
 * shifts until both vertices use their edge alike. Returns how far each arc's toll lies above half its move's time.
 */
export function* balancedShifts(problem: Problem, tables: DrivingTables, work: number): Sliced<Float64Array> {
  const { graph } = problem;
  const arcs = graph.neighbors.length;
  const shifts = new Float64Array(arcs);
  const perSweep = sweepWork(graph);
  const sweeps = Math.min(MOST_SWEEPS, Math.floor(work / perSweep / STAGES));
  const scale = sumOf(tables.moveTimes) / arcs + tables.quarterTurn;
  if (!(sweeps > 0 && scale > 0)) return shifts;

  const scaling = new Scaling(problem, tables);
  for (let stage = 0; stage < STAGES; stage++) {
    const temperature = scale * HOT * (COLD / HOT) ** (stage / (STAGES - 1));
    scaling.weigh(shifts, temperature);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let first = 0; first < arcs; first += ARCS_PER_SLICE) {
        const end = Math.min(arcs, first + ARCS_PER_SLICE);
        scaling.balance(first, end);
        yield (perSweep * (end - first)) / arcs;
      }
    }
    scaling.readShifts(shifts, temperature);
  }
  return shifts;
}

/** A cost c is held as the weight exp(-c / temperature). */
class Scaling {
  private readonly reverse = reverseArcs(this.problem.graph);
  private readonly tollWeights = new Float64Array(this.problem.graph.neighbors.length);
  /** For each vertex from `firstTurn[v]`, the pairs of its arcs a <= b in order. */
  private readonly turnWeights: Float64Array;
  private readonly firstTurn = new Int32Array(this.problem.graph.vertexCount + 1);

  constructor(
    private readonly problem: Problem,
    private readonly tables: DrivingTables,
  ) {
    const { graph } = problem;
    for (let v = 0; v < graph.vertexCount; v++) {
      this.firstTurn[v + 1] = this.firstTurn[v] + (degree(graph, v) * (degree(graph, v) + 1)) / 2;
    }
    this.turnWeights = new Float64Array(this.firstTurn[graph.vertexCount]);
  }

  weigh(shifts: Float64Array, temperature: number): void {
    const { tables, tollWeights, turnWeights } = this;
    const { vertexCount, offsets } = this.problem.graph;
    for (let v = 0, pair = 0; v < vertexCount; v++) {
      for (let a = offsets[v]; a < offsets[v + 1]; a++) {
        const weight = Math.exp(-(tables.moveTimes[a] / 2 + shifts[a]) / temperature);
        tollWeights[a] = Math.min(MOST_WEIGHT, Math.max(1 / MOST_WEIGHT, weight));
        for (let b = a; b < offsets[v + 1]; b++)
          turnWeights[pair++] = Math.exp(-turnTimeOf(tables, a, b) / temperature);
      }
    }
  }

  readShifts(shifts: Float64Array, temperature: number): void {
    const { tollWeights, reverse } = this;
    for (let arc = 0; arc < shifts.length; arc++) {
      const shift = (temperature / 2) * (Math.log(tollWeights[reverse[arc]]) - Math.log(tollWeights[arc]));
      if (Number.isFinite(shift)) shifts[arc] = shift;
    }
  }

  balance(first: number, end: number): void {
    const { tollWeights, reverse } = this;
    const { neighbors } = this.problem.graph;
    for (let arc = first; arc < end; arc++) {
      const back = reverse[arc];
      if (back < arc) continue;
      const root = Math.sqrt(this.use(neighbors[arc], back) / this.use(neighbors[back], arc));
      // The power 3/4 in place of 1/2 overshoots, which settles sooner.
      const factor = root * Math.sqrt(root);
      if (!(tollWeights[arc] * factor < MOST_WEIGHT && tollWeights[back] / factor < MOST_WEIGHT)) continue;
      tollWeights[arc] *= factor;
      tollWeights[back] /= factor;
    }
  }

  /** How often the visits of v cross the edge of one of its arcs. */
  private use(v: number, arc: number): number {
    const { tollWeights, turnWeights } = this;
    const { offsets } = this.problem.graph;
    let all = 0;
    let crossing = 0;
    for (let a = offsets[v], end = offsets[v + 1], pair = this.firstTurn[v]; a < end; a++) {
      const weight = tollWeights[a];
      if (a <= arc) crossing += weight * tollWeights[arc] * turnWeights[pair + arc - a];
      let row = 0;
      for (let b = a; b < end; b++) row += tollWeights[b] * turnWeights[pair++];
      all += weight * row;
      if (a === arc) crossing += weight * row;
    }
    return crossing / (this.problem.required[v] ? Math.min(all, FULL_WEIGHT) : FULL_WEIGHT) + 1e-150;
  }
}
