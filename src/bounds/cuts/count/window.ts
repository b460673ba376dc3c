import { bitCount, lowestBit } from "../../../base/bits.ts";
import type { Graph } from "../../../graph/graph.ts";
import { type CountCuts, levelOf } from "./cuts.ts";

/** So many cells fit a mask that is a positive 32-bit integer. */
export const MOST_CELLS = 31;

/** A few connected vertices, numbered as cells, with the cuts whose borders pass between them as masks of cells. */
export class Window {
  size = 0;
  readonly cells = new Int32Array(MOST_CELLS);
  /** Each vertex's cell, or -1. */
  readonly cellOf: Int32Array;
  /** After `findCuts`: cut `local[i]` holds the cells `masks[i]`. Every other cut holds all of them or none. */
  local = new Int32Array(0);
  masks = new Int32Array(0);
  localCount = 0;
  /** Units of work, for the caller to collect. */
  work = 0;
  readonly graph: Graph = this.cuts.space.nodes;
  /** A spanning tree: each cell's parent, the arc from there, and the cells at or below it. */
  private readonly parent = new Int32Array(MOST_CELLS);
  private readonly arcDown = new Int32Array(MOST_CELLS);
  private readonly below = new Int32Array(MOST_CELLS);
  private readonly isWanted = new Uint8Array(this.graph.vertexCount);
  private placeOf = new Int32Array(0);

  constructor(readonly cuts: CountCuts) {
    this.cellOf = new Int32Array(this.graph.vertexCount).fill(-1);
  }

  /** Opens on a team, or on the two teams of a step. */
  cover(vertices: Int32Array): void {
    const { cells, cellOf, isWanted } = this;
    const { offsets, neighbors } = this.graph;
    for (let i = 0; i < this.size; i++) cellOf[cells[i]] = -1;
    for (let i = 0; i < vertices.length; i++) isWanted[vertices[i]] = 1;
    this.size = 0;
    this.append(vertices[0], 0, 0);
    for (let i = 0; i < this.size; i++) {
      for (let arc = offsets[cells[i]], end = offsets[cells[i] + 1]; arc < end; arc++) {
        if (isWanted[neighbors[arc]] === 1 && cellOf[neighbors[arc]] < 0) this.append(neighbors[arc], i, arc);
      }
    }
    for (let i = 0; i < vertices.length; i++) isWanted[vertices[i]] = 0;
    this.work += 0.03 * this.size;
  }

  /** Adds the team's neighbours of at least this rank. Returns false if they are too many. */
  widen(rank: Int32Array, leastRank: number): boolean {
    const { cells, cellOf } = this;
    const { offsets, neighbors } = this.graph;
    for (let i = 0, agents = this.size; i < agents; i++) {
      for (let arc = offsets[cells[i]], end = offsets[cells[i] + 1]; arc < end; arc++) {
        if (cellOf[neighbors[arc]] >= 0 || rank[neighbors[arc]] < leastRank) continue;
        if (this.size === MOST_CELLS) return false;
        this.append(neighbors[arc], i, arc);
      }
    }
    this.work += 0.01 * this.size;
    return true;
  }

  /** Goes down the tree. A cut's first crossing tells whether it holds cell 0, and each one flips the cells below. */
  findCuts(): void {
    const { size, below, parent, arcDown } = this;
    const { firstLeaving, leaving, weights, space } = this.cuts;
    if (this.placeOf.length < weights.length) {
      [this.placeOf, this.local, this.masks] = [0, 1, 2].map(() => new Int32Array(2 * weights.length));
    }
    const { placeOf, local, masks } = this;
    for (let i = 0; i < size; i++) below[i] = 1 << i;
    for (let i = size - 1; i > 0; i--) below[parent[i]] |= below[i];
    let count = 0;
    let met = 0;
    for (let i = 2; i < 2 * size; i++) {
      const isDown = (i & 1) === 0;
      const arc = isDown ? arcDown[i >> 1] : space.reverseArc[arcDown[i >> 1]];
      const flipped = below[i >> 1];
      const fresh = isDown ? below[0] ^ flipped : flipped;
      const end = firstLeaving[arc + 1];
      met += end - firstLeaving[arc];
      for (let j = firstLeaving[arc]; j < end; j++) {
        const c = leaving[j];
        const place = placeOf[c];
        if (place < count && local[place] === c) masks[place] ^= flipped;
        else {
          placeOf[c] = count;
          local[count] = c;
          masks[count++] = fresh;
        }
      }
    }
    this.localCount = count;
    this.work += 0.02 * size + 0.006 * met;
  }

  /** The cells of `vertices[from..to)`. */
  maskOf(vertices: Int32Array, from: number, to: number): number {
    let mask = 0;
    for (let i = from; i < to; i++) mask |= 1 << this.cellOf[vertices[i]];
    return mask;
  }

  /** Writes the vertices of these cells from `into[at]` on. */
  writeVertices(mask: number, into: Int32Array, at: number): void {
    for (let rest = mask, i = at; rest !== 0; rest &= rest - 1) into[i++] = this.cells[lowestBit(rest)];
  }

  /** The level of local cut i when the team is on these cells. */
  level(i: number, team: number): number {
    const c = this.local[i];
    return levelOf(bitCount(this.masks[i] & team), this.cuts.lows[c], this.cuts.highs[c]);
  }

  /** The height of the team that the window was opened on, given the cuts' `fullHeights`. */
  height(fullHeights: Float64Array): number {
    const { weights, lows, highs, space } = this.cuts;
    const team = (1 << space.tokens) - 1;
    let height = fullHeights[this.cells[0]];
    for (let i = 0; i < this.localCount; i++) {
      const c = this.local[i];
      height += weights[c] * (this.level(i, team) - (this.masks[i] & 1) * (highs[c] - lows[c]));
    }
    this.work += 0.008 * this.localCount;
    return height;
  }

  /** The work since the last call. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  private append(v: number, parent: number, arc: number): void {
    this.cellOf[v] = this.size;
    this.cells[this.size] = v;
    this.parent[this.size] = parent;
    this.arcDown[this.size++] = arc;
  }
}
