import { IntList } from "../../base/int-list.ts";
import type { Walk } from "../../model/walk.ts";
import type { Links } from "./links.ts";
import type { Turning } from "./turning.ts";

/**
 * Each agent's vertex at each step, with a spanning tree of each step's contacts. A change is written a step at a time,
 * in rising order, checked as it goes, and then kept or undone as a whole. So the plan is valid between changes.
 * A slot is `(step << shift) + column`. A base is one more column, which never moves.
 */
export class Tracks {
  readonly agents: number = this.links.problem.agents;
  readonly columns: number = this.agents + (this.links.problem.base ? 1 : 0);
  readonly shift: number = 32 - Math.clz32(this.columns - 1);
  steps = 0;
  vertex: Int32Array = new Int32Array(0);
  /** The column of each slot's parent in its step's tree; -1 for the root. */
  parent: Int16Array = new Int16Array(0);
  /** What a move costs in each slot. */
  price: Float32Array = new Float32Array(0);
  /** The arrivals at each vertex, and one more if it needs none. */
  readonly visits = new Int32Array(this.links.problem.graph.vertexCount + 1);
  /** A slot that held each vertex when last seen. It only suggests moves, so check it on use. */
  readonly slotOf = new Int32Array(this.links.problem.graph.vertexCount);
  /** The slots and pairs looked at so far. */
  effort = 0;
  /** Pairs of a slot and what it held. */
  private readonly oldVertices = new IntList();
  private readonly oldParents = new IntList();
  private markedVertices = 0;
  private markedParents = 0;
  private readonly side = new Int8Array(this.columns);
  private readonly inside = new Int32Array(this.columns);
  private readonly outside = new Int32Array(this.columns);

  constructor(
    private readonly links: Links,
    readonly turning: Turning,
    /** Whether agents are told apart. Otherwise a swap or a ring is only a costly way to wait. */
    private readonly isNamed: boolean,
  ) {}

  /** Takes a valid walk whose columns are tracks. */
  load(walk: Walk, required: Uint8Array): void {
    const { agents, columns, shift, links, visits } = this;
    this.resize(walk.length / agents - 1);
    const { vertex, parent } = this;
    for (let v = 0; v < required.length; v++) visits[v] = 1 - required[v];
    this.slotOf.fill(0);
    for (let t = 0; t <= this.steps; t++) {
      const row = t << shift;
      for (let i = 0; i < agents; i++) {
        const v = walk[t * agents + i];
        vertex[row + i] = v;
        this.slotOf[v] = row + i;
        if (t === 0 || walk[(t - 1) * agents + i] !== v) visits[v]++;
      }
      if (columns > agents) vertex[row + agents] = links.base;
      if (!links.canBreak) continue;
      const before = row - (1 << shift);
      if (t > 0) parent.copyWithin(row, before, before + columns);
      if (t === 0 || !this.mendAll(row))
        links.span(vertex.subarray(row, row + columns), parent.subarray(row, row + columns));
    }
    this.effort += (this.steps + 1) * columns * 4;
    this.keep();
  }

  toWalk(): Walk {
    const { agents, shift, vertex, steps } = this;
    const walk = new Int32Array((steps + 1) * agents);
    for (let t = 0; t <= steps; t++) for (let i = 0; i < agents; i++) walk[t * agents + i] = vertex[(t << shift) + i];
    return walk;
  }

  /** Sets the number of steps. Slots keep what they hold. */
  resize(steps: number): void {
    this.steps = steps;
    if ((steps + 2) << this.shift <= this.vertex.length) return;
    const slots = Math.ceil(1.25 * steps + 8) << this.shift;
    const { vertex, parent, price } = this;
    this.vertex = new Int32Array(slots);
    this.parent = new Int16Array(slots);
    this.price = new Float32Array(slots);
    this.vertex.set(vertex);
    this.parent.set(parent);
    this.price.set(price);
  }

  at(t: number, i: number): number {
    return this.vertex[(t << this.shift) + i];
  }

  /** The next other vertex of a track, looking in `direction` from step t; -1 if there is none close by. */
  beyond(t: number, i: number, direction: number): number {
    const here = this.at(t, i);
    for (let s = t + direction; s >= 0 && s <= this.steps; s += direction) {
      const v = this.at(s, i);
      if (v !== here) return v;
    }
    return -1;
  }

  /** Whether agent i waits from step t to the next, and does not need that step to turn. */
  isIdle(t: number, i: number): boolean {
    const here = this.at(t, i);
    return here === this.at(t + 1, i) && (this.turning.steps === 0 || this.hasTurned(t, i, here));
  }

  private hasTurned(t: number, i: number, here: number): boolean {
    const { turning } = this;
    let waited = 0;
    for (; waited < t && this.at(t - waited - 1, i) === here; waited++)
      if (waited + 1 >= 2 * turning.steps) return true;
    if (waited === t) return true;
    return waited >= turning.steps * turning.quarters(this.at(t - waited - 1, i), here, this.beyond(t + 1, i, 1));
  }

  /** Returns whether the slot changed. */
  write(t: number, i: number, v: number): boolean {
    const slot = (t << this.shift) + i;
    const old = this.vertex[slot];
    if (old === v) return false;
    this.oldVertices.pushPair(slot, old);
    this.vertex[slot] = v;
    return true;
  }

  /** Checks agent i at step t, once all of that step is written, and mends the step's tree. */
  allows(t: number, i: number, hasChanged: boolean): boolean {
    if (this.isNamed && t > 0 && this.closesRing(t, i)) return false;
    if (!hasChanged) return true;
    const { vertex, parent, agents, columns } = this;
    const row = t << this.shift;
    const v = vertex[row + i];
    this.effort += agents;
    for (let j = 0; j < agents; j++) if (vertex[row + j] === v && j !== i) return false;
    if (!this.links.canBreak) return true;
    // Children first: mending their edges turns no other edge of i round.
    for (let j = 0; j < columns; j++) if (parent[row + j] === i && !this.holds(row, j)) return false;
    return parent[row + i] < 0 || this.holds(row, i);
  }

  keep(): void {
    const { items, length } = this.oldVertices;
    for (let at = 0; at < length; at += 2) this.slotOf[this.vertex[items[at]]] = items[at];
    this.oldVertices.length = 0;
    this.oldParents.length = 0;
  }

  undo(): void {
    this.undoTo(0, 0);
  }

  mark(): void {
    this.markedVertices = this.oldVertices.length;
    this.markedParents = this.oldParents.length;
  }

  undoToMark(): void {
    this.undoTo(this.markedVertices, this.markedParents);
  }

  private undoTo(vertices: number, parents: number): void {
    const { oldVertices, oldParents, vertex, parent } = this;
    for (let at = oldVertices.length - 2; at >= vertices; at -= 2)
      vertex[oldVertices.items[at]] = oldVertices.items[at + 1];
    for (let at = oldParents.length - 2; at >= parents; at -= 2)
      parent[oldParents.items[at]] = oldParents.items[at + 1];
    oldVertices.length = vertices;
    oldParents.length = parents;
  }

  /** Exchanges two columns from step `from` on. */
  swapTails(i: number, j: number, from: number): void {
    const { vertex, parent, price, slotOf, columns, shift } = this;
    const hasTrees = this.links.canBreak;
    for (let row = from << shift; row <= this.steps << shift; row += 1 << shift) {
      const u = vertex[row + i];
      const v = vertex[row + j];
      const p = price[row + i];
      vertex[row + i] = v;
      vertex[row + j] = u;
      slotOf[v] = row + i;
      slotOf[u] = row + j;
      price[row + i] = price[row + j];
      price[row + j] = p;
      if (!hasTrees) continue;
      const above = parent[row + i];
      parent[row + i] = parent[row + j];
      parent[row + j] = above;
      for (let slot = row; slot < row + columns; slot++) {
        if (parent[slot] === i) parent[slot] = j;
        else if (parent[slot] === j) parent[slot] = i;
      }
    }
    this.effort += (this.steps - from) * (columns >> 1);
  }

  /** Whether following each agent to the one whose vertex it takes leads back to agent i. */
  private closesRing(t: number, i: number): boolean {
    const { vertex, agents } = this;
    const row = t << this.shift;
    const before = row - (1 << this.shift);
    if (vertex[row + i] === vertex[before + i]) return false;
    for (let follower = i, length = 0; length < agents; length++) {
      const v = vertex[row + follower];
      let ahead = 0;
      while (ahead < agents && vertex[before + ahead] !== v) ahead++;
      if (ahead === agents) return false;
      if (ahead === i || ahead === follower) return true;
      follower = ahead;
    }
    return true;
  }

  private mendAll(row: number): boolean {
    const { vertex, parent, links } = this;
    for (let i = 0, mends = 0; i < this.columns; i++) {
      if (parent[row + i] < 0 || links.excess(vertex[row + i], vertex[row + parent[row + i]]) <= 0) continue;
      if (++mends > this.columns || !this.mend(row, i)) return false;
      // Edges that are not yet tested may have turned round.
      i = -1;
    }
    return true;
  }

  /** Whether the edge from `child` to its parent holds, or another can take its place. */
  private holds(row: number, child: number): boolean {
    const { vertex } = this;
    return this.links.excess(vertex[row + child], vertex[row + this.parent[row + child]]) <= 0 || this.mend(row, child);
  }

  /** Replaces the edge above `child` by the shortest across the same cut. */
  private mend(row: number, child: number): boolean {
    const { vertex, parent, side, inside, outside, columns, links } = this;
    for (let j = 0; j < columns; j++) side[j] = 0;
    side[child] = 1;
    let insiders = 0;
    let outsiders = 0;
    for (let j = 0; j < columns; j++) {
      let known = j;
      while (known >= 0 && side[known] === 0) known = parent[row + known];
      const mark = known < 0 ? -1 : side[known];
      for (let a = j; a !== known; a = parent[row + a]) side[a] = mark;
      if (mark > 0) inside[insiders++] = j;
      else outside[outsiders++] = j;
    }
    let least = 1;
    let below = -1;
    let above = -1;
    for (let a = 0; a < insiders && least > -links.ample; a++) {
      const u = vertex[row + inside[a]];
      for (let b = 0; b < outsiders; b++) {
        const excess = links.excess(u, vertex[row + outside[b]]);
        if (excess >= least) continue;
        least = excess;
        below = inside[a];
        above = outside[b];
      }
      this.effort += 2 * outsiders;
    }
    this.effort += 2 * columns;
    if (least > 0) return false;
    // The cut-off part now hangs from `below`, so the edges from there up to `child` turn round.
    while (above !== child) {
      const next = parent[row + below];
      this.oldParents.pushPair(row + below, next);
      parent[row + below] = above;
      above = below;
      below = next;
    }
    return true;
  }
}
