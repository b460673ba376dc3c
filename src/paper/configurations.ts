import { IntList } from "../base/int-list.ts";
import type { Graph } from "../graph/graph.ts";
import { movesOf } from "../model/moves/index.ts";
import type { Moves } from "../model/moves/moves.ts";
import type { Problem } from "../model/problem.ts";
import type { Walk } from "../model/walk.ts";

/** Every configuration of a problem, numbered, and the steps between them. */
export class Configurations {
  readonly count: number;
  /** Configuration c is `members[c * k..(c + 1) * k)`, ascending. */
  readonly members: Int32Array;
  private readonly problem: Problem;
  private readonly moves: Moves;
  /** A hash table with linear probing; -1 is an empty slot. */
  private readonly slots: Int32Array;

  /** Undefined, and quickly, if there are more than `most`. */
  static list(problem: Problem, most: number): Configurations | undefined {
    const moves = movesOf(problem);
    const members = new IntList();
    const add = (configuration: Int32Array): boolean => {
      members.append(configuration);
      return members.length <= most * problem.agents;
    };
    for (let v = 0; v < problem.graph.vertexCount; v++) if (!moves.listConfigurations(v, add)) return undefined;
    return new Configurations(problem, moves, members.view());
  }

  private constructor(problem: Problem, moves: Moves, members: Int32Array) {
    this.problem = problem;
    this.moves = moves;
    this.members = members;
    this.count = members.length / problem.agents;
    this.slots = new Int32Array(2 ** (33 - Math.clz32(this.count))).fill(-1);
    for (let c = 0; c < this.count; c++) this.slots[this.slotOf(members, c * problem.agents)] = c;
  }

  at(configuration: number): Int32Array {
    const k = this.problem.agents;
    return this.members.subarray(configuration * k, (configuration + 1) * k);
  }

  /** The number of the ascending `vertices`, or -1. */
  find(vertices: Int32Array): number {
    return this.slots[this.slotOf(vertices, 0)];
  }

  appendSuccessors(configuration: number, list: IntList): void {
    this.moves.listSuccessors(this.at(configuration), (successor) => {
      list.push(this.find(successor));
      return true;
    });
  }

  /** For each configuration, how many have their lowest vertex on or next to it, at most: a limit on its successors. */
  successorLimits(): Int32Array {
    const { members, count } = this;
    const { graph, agents: k } = this.problem;
    const lowestOf = new Int32Array(graph.vertexCount);
    for (let c = 0; c < count; c++) lowestOf[members[c * k]]++;
    const nearby = lowestOf.map((sum, u) => {
      for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++) sum += lowestOf[graph.neighbors[arc]];
      return sum;
    });
    return new Int32Array(count).map((sum, c) => {
      for (let i = c * k; i < (c + 1) * k; i++) sum += nearby[members[i]];
      return Math.min(sum, count);
    });
  }

  /** The graph that joins configurations one step apart; undefined if it may have more than `mostArcs` arcs. */
  stepGraph(mostArcs: number): Graph | undefined {
    if (this.successorLimits().reduce((sum, limit) => sum + limit, 0) > mostArcs) return undefined;
    const offsets = new Int32Array(this.count + 1);
    const neighbors = new IntList();
    for (let c = 0; c < this.count; c++) {
      this.appendSuccessors(c, neighbors);
      neighbors.items.subarray(offsets[c], neighbors.length).sort();
      offsets[c + 1] = neighbors.length;
    }
    return { vertexCount: this.count, offsets, neighbors: neighbors.view() };
  }

  private slotOf(vertices: Int32Array, from: number): number {
    const { slots, members } = this;
    const k = this.problem.agents;
    let hash = 0;
    for (let i = 0; i < k; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ vertices[from + i], 0x9e3779b1);
    for (let slot = hash >>> (Math.clz32(slots.length) + 1); ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] < 0) return slot;
      let same = 0;
      while (same < k && members[slots[slot] * k + same] === vertices[from + same]) same++;
      if (same === k) return slot;
    }
  }
}

/** Writes out a sequence of sets, of which set s is `members[s * k..(s + 1) * k)`. */
export function walkThrough(members: Int32Array, k: number, sets: Int32Array): Walk {
  const walk = new Int32Array(sets.length * k);
  for (let t = 0; t < sets.length; t++) for (let i = 0; i < k; i++) walk[t * k + i] = members[sets[t] * k + i];
  return walk;
}
