import type { Random } from "../../base/random.ts";
import type { Segment, Terminal } from "../segment/segment.ts";
import { type DistanceTable, FAR } from "../step/distance-table.ts";
import type { MoveRules } from "../step/stepper-for.ts";
import { type Chain, CONFIGURATION, HEAD } from "./chain.ts";
import type { VisitPrices } from "./visit-prices.ts";

/** More configurations than the bridges of any move hold. */
export const MOST_NEW = 96;

/** What the parts of an annealer share. */
export interface BridgeContext {
  readonly rules: MoveRules;
  readonly segment: Segment;
  readonly chain: Chain;
  readonly coverage: VisitPrices;
  readonly distances: DistanceTable;
  readonly random: Random;
}

/** Joins nodes of a chain by new configurations that pick up missed vertices on the way. */
export abstract class Bridges {
  /** The new configurations of the move under way, in the order in which they were made. */
  readonly fresh: Int32Array;
  freshCount = 0;
  /** The price of the vertices that they alone visit. */
  gained = 0;
  /** How far chance may shift a vertex's worth. */
  noise = 0;
  /** The work done so far, in units of about 20 ns. */
  operations = 0;
  /** A missed vertex beside which the move starts, or -1. */
  focus = -1;

  private readonly segment: Segment;
  private readonly vertexCount: number;
  protected readonly chain: Chain;
  protected readonly coverage: VisitPrices;
  protected readonly distances: DistanceTable;
  protected readonly random: Random;

  constructor({ rules, segment, chain, coverage, distances, random }: BridgeContext) {
    this.segment = segment;
    this.vertexCount = rules.graph.vertexCount;
    this.chain = chain;
    this.coverage = coverage;
    this.distances = distances;
    this.random = random;
    this.fresh = new Int32Array(MOST_NEW * chain.agents);
  }

  /** Appends to `fresh` so many configurations from the configuration node `from` towards `to`, and counts their visits. */
  abstract build(from: number, to: number, length: number): boolean;

  /** Makes the chain's node for one of `fresh`. */
  abstract createNode(index: number): number;

  /** Hears of a node that was made elsewhere. */
  abstract adopt(node: number): void;

  /** A lower bound on the steps between two configuration nodes, at least 1. Need not be tight above `most`. */
  protected abstract stepsBetween(a: number, b: number, most: number): number;

  /** A lower bound on the configurations between two nodes. Need not be tight above `most`. */
  leastLength(a: number, b: number, most: number): number {
    const { kind, vertices, agents } = this.chain;
    if (kind[a] === CONFIGURATION && kind[b] === CONFIGURATION) return this.stepsBetween(a, b, most + 1) - 1;
    if (kind[a] === CONFIGURATION) return this.stepsToTerminal(vertices, a * agents, this.terminalAt(b));
    if (kind[b] === CONFIGURATION) return this.stepsToTerminal(vertices, b * agents, this.terminalAt(a));
    return FAR;
  }

  protected terminalAt(node: number): Terminal {
    return node === HEAD ? this.segment.head : this.segment.tail;
  }

  /** A lower bound, which is 0 only if the configuration may end the walk. */
  protected stepsToTerminal(store: Int32Array, at: number, terminal: Terminal): number {
    const { agents } = this.chain;
    if (terminal.kind === "holding") return this.nearest(terminal.vertex, store, at, agents);
    if (terminal.kind !== "within") return 0;
    let steps = 0;
    for (let i = at; i < at + agents; i++) {
      steps = Math.max(steps, this.nearest(store[i], terminal.vertices, 0, terminal.vertices.length));
    }
    return steps;
  }

  protected nearest(v: number, store: Int32Array, at: number, count: number): number {
    const row = v * this.vertexCount;
    let nearest = FAR;
    for (let i = at; i < at + count; i++) nearest = Math.min(nearest, this.distances[row + store[i]]);
    return nearest;
  }
}
