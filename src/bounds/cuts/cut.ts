import { mix } from "../../base/bits.ts";
import { IntList } from "../../base/int-list.ts";
import { surelyVisited } from "../../model/ends.ts";
import { agentsInside } from "../instant/block-tree.ts";
import type { Space } from "./space.ts";

/** The nodes that cover at least `least` of `vertices`, and the nodes in `extras`. Both lists are ascending. */
export interface NodeSet {
  readonly vertices: Int32Array;
  readonly least: number;
  readonly extras: Int32Array;
}

/** A set of nodes that tokens must get into. */
export interface Cut extends NodeSet {
  /** Crossings of its boundary, plus tokens that start in it, plus tokens that end in it, are at least this. */
  readonly demand: number;
  /** The arcs that leave it, as pairs of a word w and a mask: bit b stands for arc 32 w + b. */
  readonly exits: Int32Array;
  readonly exitCount: number;
  readonly holdsRoot: boolean;
}

export const NO_EXTRAS = new Int32Array(0);

export function includes(sorted: Int32Array, value: number): boolean {
  let low = 0;
  let high = sorted.length - 1;
  if (high < 0 || value < sorted[0] || value > sorted[high]) return false;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value;
}

export function holds({ width, members }: Space, set: NodeSet, node: number): boolean {
  let covered = 0;
  for (let i = node * width; i < (node + 1) * width; i++) if (includes(set.vertices, members[i])) covered++;
  return covered >= set.least || includes(set.extras, node);
}

/** A 52-bit hash. A collision loses a cut, and never makes a bound wrong. */
export function keyOf({ vertices, least, extras }: NodeSet): number {
  let low = least;
  let high = 0;
  for (let i = 0; i < vertices.length + extras.length; i++) {
    const item = i < vertices.length ? vertices[i] : ~extras[i - vertices.length];
    low = mix(low + 0x9e3779b9) ^ item;
    high = (Math.imul(high, 0x2c1b3c6d) + low) | 0;
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}

/** Works out a set's demand and exits from its definition alone, so that no fault in finding sets can spoil a bound. */
export class CutMaker {
  /** The units of work that the last call took. */
  work = 0;
  private readonly visited: Uint8Array = surelyVisited(this.space.problem);
  private readonly inSet = new Uint8Array(this.space.problem.graph.vertexCount);
  private readonly hopsOut = new Int32Array(this.space.problem.graph.vertexCount);
  /** The set's vertices by their hops to the outside; the first `borderSize` have a neighbour there. */
  private readonly inwards = new Int32Array(this.space.problem.graph.vertexCount);
  private borderSize = 0;
  /** Twice the number of the last set that a node was tested against, plus 1 if it lies outside. */
  private readonly side = new Int32Array(this.space.nodes.vertexCount);
  private readonly scanned = new Int32Array(this.space.nodes.vertexCount);
  private stamp = 0;
  private readonly exits = new IntList();
  private exitCount = 0;

  constructor(private readonly space: Space) {}

  /** Undefined if a plan may avoid the set, or cannot leave it. */
  make({ vertices, least, extras }: NodeSet): Cut | undefined {
    const { inSet, exits } = this;
    const { covering, tokens } = this.space;
    for (let i = 0; i < vertices.length; i++) inSet[vertices[i]] = 1;
    this.work = 1;
    const inside = this.agentsForcedInto(vertices);
    this.stamp += 2;
    exits.length = this.exitCount = 0;
    if (inside >= least) {
      for (let i = 0; i < extras.length; i++) this.side[extras[i]] = this.stamp;
      for (let i = 0; i < extras.length; i++) this.scan(extras[i], least);
      // Any other node is left only when an agent steps out of `vertices`, and so from their border.
      for (let i = 0; i < this.borderSize; i++) {
        const v = this.inwards[i];
        for (let j = covering.offsets[v]; j < covering.offsets[v + 1]; j++) this.scan(covering.hyperedges[j], least);
      }
    }
    const holdsRoot = this.isOutside(0, least) === 0;
    for (let i = 0; i < vertices.length; i++) inSet[vertices[i]] = this.hopsOut[vertices[i]] = 0;
    if (exits.length === 0) return undefined;
    const demand = 2 * Math.min(tokens, inside);
    return { vertices, least, extras, demand, exits: exits.toArray(), exitCount: this.exitCount, holdsRoot };
  }

  private agentsForcedInto(vertices: Int32Array): number {
    const { inSet, hopsOut, inwards, visited } = this;
    const { problem } = this.space;
    const { offsets, neighbors } = problem.graph;
    let size = 0;
    let arcs = 0;
    for (let i = 0; i < vertices.length; i++) {
      const v = vertices[i];
      let arc = offsets[v];
      while (arc < offsets[v + 1] && inSet[neighbors[arc]] === 1) arc++;
      arcs += 2 + arc - offsets[v];
      if (arc === offsets[v + 1]) continue;
      hopsOut[v] = 1;
      inwards[size++] = v;
    }
    this.borderSize = size;
    const enough = problem.model === "hypergraph" ? 1 : (problem.agents - 1) * problem.range + 1;
    let depth = 0;
    for (let head = 0; head < size && depth < enough; head++) {
      const u = inwards[head];
      if (visited[u] === 1) depth = Math.min(enough, hopsOut[u]);
      arcs += offsets[u + 1] - offsets[u];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = neighbors[arc];
        if (inSet[v] === 0 || hopsOut[v] > 0) continue;
        hopsOut[v] = hopsOut[u] + 1;
        inwards[size++] = v;
      }
    }
    this.work += 0.006 * arcs;
    return agentsInside(problem, depth);
  }

  private isOutside(node: number, least: number): number {
    const known = this.side[node] - this.stamp;
    if (known >= 0) return known;
    const { width, members } = this.space;
    let covered = 0;
    for (let i = node * width; i < (node + 1) * width; i++) covered += this.inSet[members[i]];
    const outside = covered < least ? 1 : 0;
    this.side[node] = this.stamp + outside;
    return outside;
  }

  /** Records the exits from one node. */
  private scan(node: number, least: number): void {
    if (this.scanned[node] === this.stamp) return;
    this.scanned[node] = this.stamp;
    if (this.isOutside(node, least) === 1) return;
    const { offsets, neighbors } = this.space.nodes;
    const { exits, side, stamp } = this;
    const end = offsets[node + 1];
    let count = 0;
    for (let arc = offsets[node]; arc < end; ) {
      const word = arc >> 5;
      let mask = 0;
      for (const stop = Math.min(end, (word + 1) << 5); arc < stop; arc++) {
        let outside = side[neighbors[arc]] - stamp;
        if (outside < 0) outside = this.isOutside(neighbors[arc], least);
        mask |= outside << (arc & 31);
        count += outside;
      }
      if (mask === 0) continue;
      if (exits.length > 0 && exits.items[exits.length - 2] === word) exits.items[exits.length - 1] |= mask;
      else {
        exits.pushPair(word, mask);
      }
    }
    this.exitCount += count;
    this.work += 0.05 + 0.004 * (end - offsets[node]);
  }
}
