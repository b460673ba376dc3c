import type { Sliced } from "../../base/work.ts";
import { mostAtEnds } from "../../model/ends.ts";
import { type Argument, runsOf, type WeightedCut } from "../../model/witness.ts";
import type { Cut } from "./cut.ts";
import type { Space } from "./space.ts";

/**
 * The weight that stands for one move. Weights are whole numbers of about this size, held in doubles, whose sums stay
 * far below 2^53 and so are exact. Every count up to 16 divides it, which keeps simple fractions exact too.
 */
export const UNIT = 720_720;

/** What weights on cuts add up to on each edge and node. */
export class Loads {
  /** For each arc, the weight of the cuts that hold exactly one of its ends. */
  readonly onArc = new Float64Array(this.space.nodes.neighbors.length);
  /** For each node, the weight of the cuts that hold it. */
  readonly onNode = new Float64Array(this.space.nodes.vertexCount);
  /** The heaviest load on an arc. */
  peak = 0;

  constructor(private readonly space: Space) {}

  /** Starts from nothing each time, and takes in every arc. */
  *measure(cuts: readonly Cut[], weights: ArrayLike<number>): Sliced {
    this.onArc.fill(0);
    this.onNode[0] = 0;
    let work = 0;
    for (let i = 0; i < cuts.length; i++) {
      if (weights[i] === 0) continue;
      this.addToExits(cuts[i], weights[i]);
      work += 0.03 + 0.002 * cuts[i].exitCount + 0.003 * cuts[i].exits.length;
      if (work < 1000) continue;
      yield work;
      work = 0;
    }
    this.joinDirections();
    yield work + 0.005 * this.onArc.length;
  }

  private addToExits({ exits, holdsRoot }: Cut, weight: number): void {
    const { onArc } = this;
    if (holdsRoot) this.onNode[0] += weight;
    for (let i = 0; i < exits.length; i += 2) {
      const top = exits[i] * 32 + 31;
      for (let mask = exits[i + 1]; mask !== 0; mask &= mask - 1) onArc[top - Math.clz32(mask & -mask)] += weight;
    }
  }

  private joinDirections(): void {
    const { onArc, onNode } = this;
    const { nodes, reverseArc, treeOrder, treeArc } = this.space;
    // A node has its parent's cuts, less those left on the way down, plus those left on the way up.
    for (let i = 1; i < treeOrder.length; i++) {
      const up = treeArc[treeOrder[i]];
      onNode[treeOrder[i]] = onNode[nodes.neighbors[up]] - onArc[reverseArc[up]] + onArc[up];
    }
    let peak = 0;
    for (let arc = 0; arc < onArc.length; arc++) {
      const reverse = reverseArc[arc];
      if (reverse < arc) continue;
      const load = onArc[arc] + onArc[reverse];
      onArc[arc] = onArc[reverse] = load;
      if (load > peak) peak = load;
    }
    this.peak = peak;
  }
}

/** Weighted cuts, and the bound that they prove. */
export interface Weighting {
  readonly space: Space;
  readonly cuts: readonly Cut[];
  readonly weights: Float64Array;
  readonly steps: number;
  /** The bound before rounding up; only for judging progress. */
  readonly fractionalSteps: number;
}

/**
 * The one step that a bound by cuts rests on. It is true of any whole, non-negative weights: the demands that the
 * plan's ends do not meet are met by crossings, and a step pays at most the peak load for each token.
 */
export function* certify(space: Space, loads: Loads, cuts: readonly Cut[], weights: Float64Array): Sliced<Weighting> {
  let demand = 0;
  for (let i = 0; i < cuts.length; i++) {
    if (!Number.isInteger(weights[i]) || weights[i] < 0) throw new Error(`A cut has the weight ${weights[i]}.`);
    demand += cuts[i].demand * weights[i];
  }
  if (!Number.isSafeInteger(2 * space.tokens * demand)) return { space, cuts, weights, steps: 0, fractionalSteps: 0 };
  yield* loads.measure(cuts, weights);
  const owed = Math.max(0, demand - mostAtEnds(space.regions, loads.onNode, space.tokens));
  const perStep = space.tokens * Math.max(1, loads.peak);
  const rest = owed % perStep;
  return { space, cuts, weights, steps: (owed - rest) / perStep + (rest > 0 ? 1 : 0), fractionalSteps: owed / perStep };
}

/** The cuts as a checker reads them: a depth cut counts all the agents that its set must hold, any other cut one. */
export function argumentOf({ space, cuts, weights }: Weighting): Argument {
  const { width, members, problem } = space;
  const onVertices = width === 1 && problem.model !== "hypergraph";
  const places = new Map<number, number>();
  const placeOf = (node: number): number => places.get(node) ?? places.set(node, places.size).size - 1;
  const weighted = cuts.flatMap(({ vertices, least, extras, demand }, i): WeightedCut[] => {
    if (weights[i] === 0) return [];
    const cut = [weights[i], least - 1, onVertices ? demand / 2 : least, runsOf(vertices)] as const;
    return [extras.length > 0 ? [...cut, Array.from(extras, placeOf)] : cut];
  });
  if (onVertices) return { method: "depth-cuts", watched: [], cuts: weighted };
  const configurations = Array.from(places.keys(), (node) => [...members.subarray(node * width, (node + 1) * width)]);
  return { method: "configuration-cuts", watched: [0, problem.graph.vertexCount], cuts: weighted, configurations };
}
