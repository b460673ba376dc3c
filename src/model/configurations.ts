import { mix } from "../base/bits.ts";
import { IntList, indices } from "../base/int-list.ts";
import type { Sliced } from "../base/work.ts";
import type { Graph } from "../graph/graph.ts";
import { startVertices } from "./ends.ts";
import { movesOf } from "./moves/index.ts";
import type { Moves } from "./moves/moves.ts";
import type { Problem } from "./problem.ts";
import type { Walk } from "./walk.ts";

const MOST_CONFIGURATIONS = 250_000;
/** Counted in vertices. A listing cannot pause, so this also limits the time between pauses. */
const MOST_IN_ONE_LISTING = 200_000;
const MOST_MEMBERS = 4_000_000;
const SAMPLED_ROWS = 48;

/** Every configuration of a problem, numbered in order of lowest vertex. */
export class Configurations {
  readonly count: number = this.members.length / this.agents;
  /** An open hash table of numbers plus one. */
  private readonly table = new Int32Array(4 << (31 - Math.clz32(this.count | 1)));

  constructor(
    private readonly moves: Moves,
    readonly agents: number,
    /** Configuration c is `members[c * agents..(c + 1) * agents)`, ascending. */
    readonly members: Int32Array,
  ) {
    for (let c = 0; c < this.count; c++) this.table[this.slotOf(members, c * agents)] = c + 1;
  }

  verticesOf(c: number): Int32Array {
    return this.members.subarray(c * this.agents, (c + 1) * this.agents);
  }

  /** The number of the ascending `vertices`, or -1 if they are no configuration. */
  numberOf(vertices: Int32Array): number {
    return this.table[this.slotOf(vertices, 0)] - 1;
  }

  /** Appends the numbers of those one step from c. Returns false, part of the way, if they are too many. */
  appendSuccessors(c: number, list: IntList, mostListed: number = MOST_IN_ONE_LISTING / this.agents): boolean {
    const most = list.length + mostListed;
    return this.moves.listSuccessors(this.verticesOf(c), (successor) => {
      list.push(this.numberOf(successor));
      return list.length < most;
    });
  }

  /** The units of work that listing so many configurations takes. */
  costOfListing(count: number): number {
    return (1 + count) * (0.1 + 0.05 * this.agents);
  }

  /** Those from which some shortest plan starts; undefined for all. */
  starts(problem: Problem): Int32Array | undefined {
    const held = startVertices(problem);
    return held.length > 0 ? this.sharing(problem, held, held.length) : undefined;
  }

  /** Those in which the plan may end; undefined if the end names no vertex. */
  ends(problem: Problem): Int32Array | undefined {
    const { end } = problem;
    return end.kind === "holding" ? this.sharing(problem, Int32Array.of(end.vertex), 1) : this.endsWithin(problem);
  }

  /** Those inside the set in which the plan must end; undefined without such a set. */
  endsWithin(problem: Problem): Int32Array | undefined {
    return problem.end.kind === "within" ? this.sharing(problem, problem.end.vertices, this.agents) : undefined;
  }

  private sharing(problem: Problem, vertices: Int32Array, least: number): Int32Array {
    const { agents, members } = this;
    const isGiven = new Uint8Array(problem.graph.vertexCount);
    for (const v of vertices) isGiven[v] = 1;
    return indices(this.count, (c) => {
      let shared = 0;
      for (let i = c * agents; i < (c + 1) * agents; i++) shared += isGiven[members[i]];
      return shared >= least;
    });
  }

  private slotOf(vertices: Int32Array, from: number): number {
    const { agents, members, table } = this;
    let hash = 0;
    for (let i = 0; i < agents; i++) hash = (Math.imul(hash, 0x9e3779b1) + vertices[from + i]) | 0;
    for (let slot = mix(hash) & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      if (table[slot] === 0) return slot;
      const first = (table[slot] - 1) * agents;
      let same = 0;
      while (same < agents && members[first + same] === vertices[from + same]) same++;
      if (same === agents) return slot;
    }
  }
}

/** Undefined if there are too many. */
export function* listConfigurations(problem: Problem): Sliced<Configurations | undefined> {
  const { agents } = problem;
  const n = problem.graph.vertexCount;
  const moves = movesOf(problem);
  const members = new IntList();
  const most = Math.min(MOST_MEMBERS, MOST_CONFIGURATIONS * agents);
  for (let lowest = 0; lowest < n; lowest++) {
    const before = members.length;
    // Giving up as soon as the count runs well ahead of its share saves most of a hopeless listing.
    const limit = Math.min(before + MOST_IN_ONE_LISTING, most * Math.min(1, 0.25 + (2 * lowest) / n));
    const isWhole = moves.listConfigurations(lowest, (configuration) => {
      members.append(configuration);
      return members.length <= limit;
    });
    yield 0.04 * (members.length - before + agents);
    if (!isWhole) return undefined;
  }
  return new Configurations(moves, agents, members.view());
}

/** Whether a sample suggests that the graph of steps has at most `mostArcs` arcs. */
export function* seemsToFit(configurations: Configurations, mostArcs: number): Sliced<boolean> {
  const { count } = configurations;
  const rows = new IntList();
  for (let i = 0; i < SAMPLED_ROWS && count * count > mostArcs; i++) {
    const before = rows.length;
    const isWhole = configurations.appendSuccessors((mix(i) >>> 0) % count, rows);
    yield configurations.costOfListing(rows.length - before);
    if (!isWhole || rows.length * count > mostArcs * SAMPLED_ROWS) return false;
  }
  return true;
}

/** The graph of the steps between configurations, or undefined if it has more than about `mostArcs` arcs. */
export function* transitionGraph(configurations: Configurations, mostArcs: number): Sliced<Graph | undefined> {
  const { count } = configurations;
  if (!(yield* seemsToFit(configurations, mostArcs))) return undefined;
  const rows = new IntList();
  const offsets = new Int32Array(count + 1);
  for (let c = 0; c < count; c++) {
    if (!configurations.appendSuccessors(c, rows) || rows.length > 1.25 * mostArcs) return undefined;
    offsets[c + 1] = rows.length;
    yield configurations.costOfListing(offsets[c + 1] - offsets[c]);
  }
  // Steps are reversible, so transposing sorts the rows.
  const neighbors = new Int32Array(rows.length);
  const next = offsets.slice();
  for (let c = 0; c < count; c++) {
    for (let arc = offsets[c]; arc < offsets[c + 1]; arc++) neighbors[next[rows.items[arc]]++] = c;
    if (c % 1024 === 1023) yield 0.005 * (offsets[c] - offsets[c - 1023]);
  }
  return { vertexCount: count, offsets, neighbors };
}

/** Writes out a sequence of sets, of which set s is `members[s * k..(s + 1) * k)`. */
export function walkThrough(members: Int32Array, k: number, sets: Int32Array): Walk {
  const walk = new Int32Array(sets.length * k);
  for (let t = 0; t < sets.length; t++) for (let i = 0; i < k; i++) walk[t * k + i] = members[sets[t] * k + i];
  return walk;
}
