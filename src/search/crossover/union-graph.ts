import { IntList } from "../../base/int-list.ts";
import { eulerTrail } from "../../graph/euler-trail.ts";
import { hashOfTeam, isSameSet } from "../../model/walk.ts";
import type { LinkedWalk } from "../segment/segment.ts";

/** The nodes that stand before the first configuration and after the last. */
export const HEAD = 0;
export const TAIL = 1;

/** The configurations of two walks as nodes, and the steps of both as edges between them. Waits are left out. */
export class UnionGraph {
  /** Step s joins the nodes `ends[2s]` and `ends[2s + 1]`. The first `ownSteps` are the first walk's, in order. */
  readonly ends: Int32Array;
  readonly ownSteps: number;
  /** 1 for each step that is paired with a like step of the other walk. */
  readonly isCommon: Uint8Array;
  /** 1 for each node that both walks hold. */
  readonly isShared: Uint8Array;
  /** Node x is the configuration `members[x * agents..(x + 1) * agents)`. */
  readonly members: Int32Array;
  nodeCount = 2;
  private readonly agents: number;
  private readonly hashes: Int32Array;
  /** An open hash table of nodes. */
  private readonly table: Int32Array;

  /** If `isReversible`, either end may take the other's place, and `HEAD` stands at both. */
  constructor(agents: number, walk: LinkedWalk, donor: LinkedWalk, isReversible: boolean) {
    const most = (walk.length + donor.length) / agents + 2;
    this.agents = agents;
    this.members = new Int32Array(most * agents).fill(-1, 0, 2 * agents);
    this.hashes = new Int32Array(most);
    this.table = new Int32Array(4 << (31 - Math.clz32(most)));
    const ends = new IntList(2 * most);
    this.addSteps(walk, ends, isReversible ? HEAD : TAIL);
    this.ownSteps = ends.length / 2;
    const ownNodes = this.nodeCount;
    this.addSteps(donor, ends, isReversible ? HEAD : TAIL);
    this.ends = ends.view();
    this.isShared = new Uint8Array(this.nodeCount);
    for (const node of this.ends.subarray(2 * this.ownSteps)) if (node < ownNodes) this.isShared[node] = 1;
    this.isCommon = this.pairCommonSteps();
  }

  /** The walk along these edges, which must be connected, and odd only at the two ends. */
  walkAlong(ends: Int32Array): LinkedWalk {
    const { agents, members } = this;
    if (!ends.includes(TAIL)) ends[ends.lastIndexOf(HEAD)] = TAIL;
    const nodes = eulerTrail(this.nodeCount, ends);
    const walk = new IntList(nodes.length * agents);
    for (const node of nodes.subarray(1, -1)) walk.append(members, node * agents, (node + 1) * agents);
    return walk.view();
  }

  private addSteps(walk: LinkedWalk, ends: IntList, tail: number): void {
    ends.push(HEAD);
    for (let at = 0; at < walk.length; at += this.agents) {
      const node = this.nodeOf(walk, at);
      if (node === ends.items[ends.length - 1]) continue;
      ends.push(node);
      ends.push(node);
    }
    ends.push(tail);
  }

  private nodeOf(walk: LinkedWalk, at: number): number {
    const { agents, members, hashes, table } = this;
    const hash = hashOfTeam(walk, at, agents);
    let slot = hash & (table.length - 1);
    for (; table[slot] > 0; slot = (slot + 1) & (table.length - 1)) {
      const node = table[slot];
      if (hashes[node] !== hash) continue;
      if (isSameSet(members.subarray(node * agents, (node + 1) * agents), walk.subarray(at, at + agents))) return node;
    }
    for (let i = 0; i < agents; i++) members[this.nodeCount * agents + i] = walk[at + i];
    hashes[this.nodeCount] = hash;
    table[slot] = this.nodeCount;
    return this.nodeCount++;
  }

  private pairCommonSteps(): Uint8Array {
    const { ends, ownSteps } = this;
    const isCommon = new Uint8Array(ends.length / 2);
    // The first walk's steps, listed at their later node, which is seldom a hub.
    const first = new Int32Array(this.nodeCount).fill(-1);
    const next = new Int32Array(ownSteps);
    for (let step = 0; step < isCommon.length; step++) {
      const later = Math.max(ends[2 * step], ends[2 * step + 1]);
      if (step < ownSteps) {
        next[step] = first[later];
        first[later] = step;
        continue;
      }
      const sum = ends[2 * step] + ends[2 * step + 1];
      while (first[later] >= 0 && isCommon[first[later]]) first[later] = next[first[later]];
      let own = first[later];
      while (own >= 0 && (isCommon[own] || ends[2 * own] + ends[2 * own + 1] !== sum)) own = next[own];
      if (own >= 0) isCommon[own] = isCommon[step] = 1;
    }
    return isCommon;
  }
}
