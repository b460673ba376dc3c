import { DisjointSets } from "../../graph/disjoint-sets.ts";
import type { Problem } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { type LinkedWalk, type Segment, wholeSegment } from "../segment/segment.ts";
import type { MoveRules } from "../step/stepper-for.ts";
import { groupSteps } from "./groups.ts";
import { HEAD, UnionGraph } from "./union-graph.ts";

/** A test of connectivity takes linear time, so there are at most so many. */
const MOST_TESTS = 40;
/** Crossover cannot pause, so a longer walk would hold its thread up. */
const MOST_POSITIONS = 200_000;
const WORK_PER_STEP = 0.4;
const WORK_PER_POSITION = 0.08;

/**
 * Partition crossover: a walk for the segment that is no longer than its own. The donor has the same links and
 * meets the same ends, but may be longer and may miss vertices.
 *
 * A walk is an Euler trail of its steps, so any connected set of steps with the same odd nodes is a walk too. The steps
 * in which the two differ fall into groups that can be exchanged alone. The donor's are taken wherever they are fewer.
 */
export function recombine({ graph, agents }: MoveRules, segment: Segment, donor: LinkedWalk): LinkedWalk {
  const union = new UnionGraph(
    agents,
    segment.walk,
    donor,
    segment.head.kind === "free" && segment.tail.kind === "free",
  );
  const { ends, ownSteps, isCommon } = union;
  const { groups, kept } = groupSteps(graph.vertexCount, agents, segment, union);
  const groupOf = new Int32Array(isCommon.length);
  const gains = new Int32Array(isCommon.length);
  for (let step = 0; step < isCommon.length; step++) {
    groupOf[step] = groups.find(step);
    if (!isCommon[step]) gains[groupOf[step]] += step < ownSteps ? 1 : -1;
  }
  for (const step of kept) gains[groupOf[step]] = 0;
  const gainful: number[] = [];
  for (let group = 0; group < gains.length; group++) if (gains[group] > 0) gainful.push(group);

  const isExchanged = new Uint8Array(gains.length);
  let best: Int32Array | undefined;
  // All at once if the walk stays connected, and otherwise half by half.
  const batches = gainful.length > 0 ? [gainful.sort((a, b) => gains[b] - gains[a])] : [];
  for (let tests = 0; tests < Math.min(MOST_TESTS, batches.length); tests++) {
    const batch = batches[tests];
    for (const group of batch) isExchanged[group] = 1;
    const chosen = ends.filter((_, end) => end < 2 * ownSteps !== (isExchanged[groupOf[end >> 1]] === 1));
    if (isConnected(union.nodeCount, chosen)) {
      best = chosen;
      continue;
    }
    for (const group of batch) isExchanged[group] = 0;
    if (batch.length > 1) batches.push(batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1));
  }
  return best ? union.walkAlong(best) : segment.walk;
}

/** The best parts of two whole walks. Of two that are as long, it keeps to the first. */
export function recombineWhole(problem: Problem, walk: Walk, other: Walk): Walk {
  const [better, worse] = other.length < walk.length ? [other, walk] : [walk, other];
  return worse.length > MOST_POSITIONS ? better : recombine(problem, wholeSegment(problem, better), worse);
}

/** Roughly what recombining a walk with one like it costs. */
export function recombinationWork({ graph, agents }: MoveRules, walk: LinkedWalk): number {
  return walk.length * (WORK_PER_POSITION + WORK_PER_STEP / agents) + graph.vertexCount / 200;
}

function isConnected(nodeCount: number, ends: Int32Array): boolean {
  const parts = new DisjointSets(nodeCount);
  for (let i = 0; i < ends.length; i += 2) parts.union(ends[i], ends[i + 1]);
  return ends.every((node) => parts.find(node) === parts.find(HEAD));
}
