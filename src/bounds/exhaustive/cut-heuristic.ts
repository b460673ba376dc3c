import type { Sliced } from "../../base/work.ts";
import { type Cut, holds } from "../cuts/cut.ts";
import type { Space } from "../cuts/space.ts";
import { Loads, type Weighting } from "../cuts/weighting.ts";

/** The most pairs of a cut and a configuration that are worth testing. */
const MOST_PAIRS = 20_000_000;

/** The steps from one configuration, those that the cuts pay for most fully first. */
export interface GuidedRow {
  readonly successors: Int32Array;
  /** What each step wastes: a whole step less its load. */
  readonly slack: Float64Array;
}

/**
 * The bound by configuration cuts, kept up for the rest of a walk in progress, in whole numbers. A cut is open while it
 * holds every configuration of some unvisited target. The rest of the walk leaves each cut that it is in, and enters
 * and leaves each other open one, except that it need not leave those in which it ends.
 */
export class CutHeuristic {
  /** The most that one step pays. */
  readonly step: number = Math.max(1, this.loads.peak);
  /** For each configuration, the weight of the cuts that hold it. */
  readonly height: Float64Array = this.loads.onNode;
  private readonly onArc: Float64Array = this.loads.onArc;
  private readonly cutsHolding: number[][] = Array.from({ length: this.space.nodes.vertexCount }, () => []);
  private readonly cutsOpenedBy: number[][] = Array.from(this.space.problem.required, () => []);
  private readonly openers = new Int32Array(this.weights.length);
  private readonly openWeights = new Float64Array(this.weights.length);
  private openWeight = 0;
  private readonly rows: (GuidedRow | undefined)[] = new Array(this.space.nodes.vertexCount).fill(undefined);

  private constructor(
    private readonly space: Space,
    private readonly loads: Loads,
    private readonly weights: readonly number[],
  ) {}

  /** From cuts on configurations, with no target visited yet. Undefined if it would be too large. */
  static *from(weighting: Weighting): Sliced<CutHeuristic | undefined> {
    const { space } = weighting;
    const cuts = weighting.cuts.filter((_, i) => weighting.weights[i] > 0);
    const weights = Array.from(weighting.weights).filter((weight) => weight > 0);
    if (cuts.length * space.nodes.vertexCount > MOST_PAIRS) return undefined;
    const loads = new Loads(space);
    yield* loads.measure(cuts, weights);
    const guide = new CutHeuristic(space, loads, weights);
    const isHeld = new Uint8Array(space.nodes.vertexCount);
    for (const [i, cut] of cuts.entries()) {
      guide.index(i, cut, isHeld);
      yield 0.015 * space.members.length;
    }
    guide.unvisitAll();
    return guide;
  }

  unvisitAll(): void {
    this.openers.fill(0);
    this.openWeights.fill(0);
    this.openWeight = 0;
    for (const [v, isRequired] of this.space.problem.required.entries()) if (isRequired) this.unvisit(v);
  }

  visit(target: number): void {
    for (const cut of this.cutsOpenedBy[target]) {
      if (--this.openers[cut] > 0) continue;
      this.openWeights[cut] = 0;
      this.openWeight -= this.weights[cut];
    }
  }

  unvisit(target: number): void {
    for (const cut of this.cutsOpenedBy[target]) {
      if (this.openers[cut]++ > 0) continue;
      this.openWeights[cut] = this.weights[cut];
      this.openWeight += this.weights[cut];
    }
  }

  /** The steps from c on, and the height of the last configuration, pay at least this. Visiting c does not change it. */
  owed(c: number): number {
    const { openWeights } = this;
    const cuts = this.cutsHolding[c];
    let openElsewhere = this.openWeight;
    for (let i = 0; i < cuts.length; i++) openElsewhere -= openWeights[cuts[i]];
    return this.height[c] + 2 * openElsewhere;
  }

  /** A step with slack s lowers `owed` by at most `step` - s. */
  rowOf(c: number): GuidedRow {
    let row = this.rows[c];
    if (!row) {
      const { onArc } = this;
      const { offsets, neighbors } = this.space.nodes;
      const arcs = Array.from({ length: offsets[c + 1] - offsets[c] }, (_, i) => offsets[c] + i);
      arcs.sort((a, b) => onArc[b] - onArc[a]);
      row = {
        successors: Int32Array.from(arcs.map((arc) => neighbors[arc])),
        slack: Float64Array.from(arcs.map((arc) => this.step - onArc[arc])),
      };
      this.rows[c] = row;
    }
    return row;
  }

  private index(i: number, cut: Cut, isHeld: Uint8Array): void {
    const { space } = this;
    for (let c = 0; c < isHeld.length; c++) {
      isHeld[c] = holds(space, cut, c) ? 1 : 0;
      if (isHeld[c] === 1) this.cutsHolding[c].push(i);
    }
    const { offsets, hyperedges: covers } = space.covering;
    for (let v = 0; v < this.cutsOpenedBy.length; v++) {
      let j = offsets[v];
      while (j < offsets[v + 1] && isHeld[covers[j]] === 1) j++;
      if (j === offsets[v + 1]) this.cutsOpenedBy[v].push(i);
    }
  }
}
