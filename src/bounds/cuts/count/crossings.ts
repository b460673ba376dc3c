import { IntList } from "../../../base/int-list.ts";
import type { Graph } from "../../../graph/graph.ts";
import { levelOf } from "./cuts.ts";
import { edgeScale } from "./matrix.ts";
import type { Program } from "./program.ts";

/** Rows used less than this are left out. */
const LEAST_USE = 2e-3;
const BEFORE = 1;
const AFTER = 2;

/** How often the fractional plan changes the level of one vertex set, kept up as single vertices join or leave it. */
export class Crossings {
  total = 0;
  /** Units of work, for the caller to collect. */
  work = 0;
  readonly isInside: Uint8Array;
  /** The vertices that are in the set or next to it, or have been. */
  readonly fringe = new IntList();
  /** What `total` would gain if v joined, at 2 v, or left, at 2 v + 1. Known for the fringe. */
  readonly gains: Float64Array;
  private readonly graph: Graph;
  private readonly agents: number;
  /** The used steps and ends. Each lists its vertices, times 4 plus the teams that hold them; and so the other way. */
  private readonly uses: number[] = [];
  private readonly firstMember = new IntList();
  private readonly members = new IntList();
  private readonly usesAt: number[][];
  /** For each use, its agents in the set before and after. */
  private readonly counts: Int32Array;
  private readonly touched = new IntList();
  private readonly isTouched: Uint8Array;
  private readonly onArc: Float64Array;
  /** For each vertex: the use of its edges and its calm ends; and of the steps and ends that have it in one team only. */
  private readonly onEdges: Float64Array;
  private readonly alone: Float64Array;
  private onBorder = 0;
  private readonly knownIn: Int32Array;
  private readonly listedIn: Int32Array;
  private turn = 0;
  private low = 0;
  private high = 1;
  /** The level for each count of agents plus one. */
  private readonly levels: Int32Array;
  private readonly changes = new Float64Array(8);

  constructor({ space, rows }: Program) {
    const { nodes, tokens: agents, reverseArc } = space;
    const n = nodes.vertexCount;
    this.graph = nodes;
    this.agents = agents;
    this.isInside = new Uint8Array(n);
    this.gains = new Float64Array(2 * n);
    this.usesAt = Array.from({ length: n }, () => []);
    this.onArc = new Float64Array(nodes.neighbors.length);
    this.onEdges = new Float64Array(n);
    this.alone = new Float64Array(n);
    this.knownIn = new Int32Array(n);
    this.listedIn = new Int32Array(n);
    this.levels = new Int32Array(agents + 3);
    this.firstMember.push(0);
    const sides = new Uint8Array(n);
    for (const { kind, vertices, place, use } of rows) {
      if (use < LEAST_USE) continue;
      if (kind === "step" || kind === "end") this.addUse(vertices, use, sides);
      else {
        const crossings = use * (kind === "edge" ? edgeScale(agents) : agents);
        for (const v of vertices) this.onEdges[v] += crossings;
        if (kind === "edge") this.onArc[place] = this.onArc[reverseArc[place]] = crossings;
      }
    }
    this.counts = new Int32Array(2 * this.uses.length);
    this.isTouched = new Uint8Array(this.uses.length);
    this.work = 0.1 * n + 0.04 * this.members.length;
  }

  /** Begins again with the empty set, as a cut with these counts. */
  reset(low: number, high: number): void {
    const { fringe, touched, counts } = this;
    for (let i = 0; i < fringe.length; i++) this.isInside[fringe.items[i]] = 0;
    for (let i = 0; i < touched.length; i++) {
      const use = touched.items[i];
      counts[2 * use] = counts[2 * use + 1] = this.isTouched[use] = 0;
    }
    fringe.length = touched.length = this.total = this.onBorder = 0;
    this.turn++;
    this.low = low;
    this.high = high;
    for (let i = 0; i < this.levels.length; i++) this.levels[i] = levelOf(i - 1, low, high);
  }

  flip(v: number): void {
    const { isInside, gains, onArc } = this;
    const { offsets, neighbors } = this.graph;
    const sign = isInside[v] === 1 ? -1 : 1;
    this.list(v);
    this.total += gains[2 * v + isInside[v]];
    isInside[v] ^= 1;
    this.onBorder += sign * this.onEdges[v];
    for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
      const u = neighbors[arc];
      const change = 2 * sign * onArc[arc];
      this.list(u);
      gains[2 * u] -= change;
      gains[2 * u + 1] += change;
      this.onBorder -= change * isInside[u];
    }
    const uses = this.usesAt[v];
    for (let i = 0; i < uses.length; i++) this.recount(uses[i] >> 2, uses[i] & 3, sign);
    this.work += 0.1 + 0.015 * uses.length;
  }

  /** For each j, the crossings that the set would have as a cut from j to j + 1 agents. */
  byThreshold(): Float64Array {
    const { touched, counts, uses } = this;
    const totals = new Float64Array(this.agents).fill(this.onBorder);
    for (let i = 0; i < touched.length; i++) {
      const use = touched.items[i];
      const most = Math.max(counts[2 * use], counts[2 * use + 1]);
      for (let j = Math.min(counts[2 * use], counts[2 * use + 1]); j < most; j++) totals[j] += uses[use];
    }
    this.work += 0.3 + 0.015 * touched.length;
    return totals;
  }

  private recount(use: number, side: number, sign: number): void {
    const { counts, levels, changes, gains } = this;
    if (this.isTouched[use] === 0) {
      this.isTouched[use] = 1;
      this.touched.push(use);
    }
    // Places in `levels`, before the flip and after it.
    const a = counts[2 * use] + 1;
    const b = counts[2 * use + 1] + 1;
    const c = a + sign * (side & 1);
    const d = b + sign * (side >> 1);
    counts[2 * use] = c - 1;
    counts[2 * use + 1] = d - 1;
    if (Math.max(a, b, c, d) <= this.low || Math.min(a, b, c, d) > this.high + 1) return;
    const weight = this.uses[use];
    const base = Math.abs(levels[a] - levels[b]) - Math.abs(levels[c] - levels[d]);
    for (let sides = 1; sides < 4; sides++) {
      const p = sides & 1;
      const q = sides >> 1;
      changes[2 * sides] =
        weight * (base + Math.abs(levels[c + p] - levels[d + q]) - Math.abs(levels[a + p] - levels[b + q]));
      changes[2 * sides + 1] =
        weight * (base + Math.abs(levels[c - p] - levels[d - q]) - Math.abs(levels[a - p] - levels[b - q]));
    }
    const { items } = this.members;
    for (let i = this.firstMember.items[use], end = this.firstMember.items[use + 1]; i < end; i++) {
      const v = items[i] >> 2;
      if (this.knownIn[v] !== this.turn) this.know(v);
      gains[2 * v] += changes[2 * (items[i] & 3)];
      gains[2 * v + 1] += changes[2 * (items[i] & 3) + 1];
    }
    this.work += 0.08;
  }

  /** Sets a vertex's gains as they are while the set is far from it. */
  private know(v: number): void {
    this.knownIn[v] = this.turn;
    this.gains[2 * v] = this.onEdges[v] + (this.low === 0 ? this.alone[v] : 0);
    this.gains[2 * v + 1] = -this.onEdges[v];
  }

  private list(v: number): void {
    if (this.listedIn[v] === this.turn) return;
    if (this.knownIn[v] !== this.turn) this.know(v);
    this.listedIn[v] = this.turn;
    this.fringe.push(v);
  }

  private addUse(vertices: Int32Array, use: number, sides: Uint8Array): void {
    for (let i = 0; i < vertices.length; i++) sides[vertices[i]] |= i < this.agents ? BEFORE : AFTER;
    for (const v of vertices) {
      if (sides[v] === 0) continue;
      if (sides[v] !== (BEFORE | AFTER)) this.alone[v] += use;
      this.members.push(4 * v + sides[v]);
      this.usesAt[v].push(4 * this.uses.length + sides[v]);
      sides[v] = 0;
    }
    this.uses.push(use);
    this.firstMember.push(this.members.length);
  }
}
