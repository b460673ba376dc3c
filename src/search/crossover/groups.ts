import { DisjointSets } from "../../graph/disjoint-sets.ts";
import type { Segment } from "../segment/segment.ts";
import { HEAD, TAIL, type UnionGraph } from "./union-graph.ts";

/** At a hub, looking for a group that both walks share would take quadratic time. A needless merge is harmless. */
const MOST_COMPARED = 8;

/** Lists of steps, one for each key. */
class StepLists {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly steps: Int32Array;
  /** Zero between calls: 1 for a group that has been met an odd number of times, and 2 for the others. */
  private readonly marks: Uint8Array;
  private size = 0;

  constructor(keys: number, capacity: number, stepCount: number) {
    this.marks = new Uint8Array(stepCount);
    this.first = new Int32Array(keys).fill(-1);
    this.next = new Int32Array(capacity);
    this.steps = new Int32Array(capacity);
  }

  add(key: number, step: number): void {
    this.steps[this.size] = step;
    this.next[this.size] = this.first[key];
    this.first[key] = this.size++;
  }

  /** Fills `out` with the distinct groups of a key's steps or, if `onlyOdd`, those that have an odd number of them. */
  groupsAt(key: number, groups: DisjointSets, out: number[], onlyOdd = false): number[] {
    const { marks } = this;
    out.length = 0;
    for (let i = this.first[key]; i >= 0; i = this.next[i]) {
      const group = groups.find(this.steps[i]);
      if (marks[group] === 0) out.push(group);
      marks[group] = marks[group] === 1 ? 2 : 1;
    }
    let count = 0;
    for (const group of out) {
      if (!onlyOdd || marks[group] === 1) out[count++] = group;
      marks[group] = 0;
    }
    out.length = count;
    return out;
  }
}

export interface Groups {
  readonly groups: DisjointSets;
  /** Steps that must stay, since they visit a vertex that the donor misses. */
  readonly kept: readonly number[];
}

/** Groups the differing steps so that, whichever groups are exchanged, all that is needed is visited and no parity changes. */
export function groupSteps(vertexCount: number, agents: number, segment: Segment, union: UnionGraph): Groups {
  const { ends, isCommon, isShared, nodeCount } = union;
  const groups = new DisjointSets(isCommon.length);
  const atNode = new StepLists(nodeCount, ends.length, isCommon.length);
  for (let end = 0; end < ends.length; end++) {
    if (isCommon[end >> 1]) continue;
    if (isShared[ends[end]]) atNode.add(ends[end], end >> 1);
    // A path through nodes that only one walk holds stays whole.
    else if (end % 2 === 0) groups.union((end >> 1) - 1, end >> 1);
  }
  if (segment.head.kind === "locked" && segment.tail.kind === "locked") {
    // Two closed walks may begin in different places, and must each end where they begin.
    const atEnds = [...atNode.groupsAt(HEAD, groups, []), ...atNode.groupsAt(TAIL, groups, [])];
    for (const group of atEnds) groups.union(group, atEnds[0]);
  }
  const kept = joinByVisits(vertexCount, agents, segment, union, groups);

  // Groups that are odd at a node pair up. Two come first, since they have no choice. A merge leaves even groups even.
  const odd: number[] = [];
  for (const most of [2, Number.POSITIVE_INFINITY]) {
    for (let node = 0; node < nodeCount; node++) {
      if (!isShared[node] || atNode.groupsAt(node, groups, odd, true).length > most) continue;
      for (let i = 0; i < odd.length; i += 2) groups.union(odd[i], odd[i + 1]);
    }
  }
  // Where both ends meet at one node, parity would allow a walk with no ends, or with four.
  if (groups.find(0) === groups.find(union.ownSteps - 1)) {
    for (const group of atNode.groupsAt(HEAD, groups, odd)) groups.union(group, 0);
  }
  return { groups, kept };
}

/** Gives each needed vertex a group in which both walks visit it. Returns a step for each that the donor misses. */
function joinByVisits(
  vertexCount: number,
  agents: number,
  { needed }: Segment,
  { ends, ownSteps, isCommon, members }: UnionGraph,
  groups: DisjointSets,
): number[] {
  const isSafe = new Uint8Array(vertexCount);
  const visitors = new StepLists(2 * vertexCount, isCommon.length * agents, isCommon.length);
  for (let end = 0; end < ends.length; end++) {
    const step = end >> 1;
    for (let i = ends[end] * agents, last = i + agents; i < last && members[i] >= 0; i++) {
      if (isCommon[step]) isSafe[members[i]] = 1;
      else if (end % 2 === 0) visitors.add(2 * members[i] + (step < ownSteps ? 0 : 1), step);
    }
  }
  const kept: number[] = [];
  const own: number[] = [];
  const other: number[] = [];
  // Vertices that leave no choice come first.
  for (const most of [1, Number.POSITIVE_INFINITY]) {
    for (const v of needed) {
      if (isSafe[v]) continue;
      visitors.groupsAt(2 * v, groups, own);
      visitors.groupsAt(2 * v + 1, groups, other);
      if (own.length * other.length > most) continue;
      isSafe[v] = 1;
      if (other.length === 0) kept.push(own[0]);
      else if (!own.some((group, i) => i < MOST_COMPARED && other.includes(group))) groups.union(own[0], other[0]);
    }
  }
  return kept;
}
