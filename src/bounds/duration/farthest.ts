import { MinHeap } from "../../base/min-heap.ts";
import type { Graph } from "../../graph/graph.ts";
import { vertexEndRegions } from "../../model/ends.ts";
import type { Problem } from "../../model/problem.ts";
import type { DrivingTables } from "./tables.ts";

/** Microseconds: some robot drives from a start to each target, and on to an end. The problem is a relaxed one. */
export function farthestTargetBound(problem: Problem, { moveTimes }: DrivingTables): number {
  const { graph, start, end, required } = problem;
  // The regions pin down a free start that is returned to, which is sound for steps only.
  if (start.kind === "free" && end.kind !== "within") return 0;
  const legs = vertexEndRegions(problem).flatMap(({ places, ends }) =>
    places ? [{ ends, times: timesFrom(graph, moveTimes, places) }] : [],
  );
  let most = 0;
  for (let v = 0; v < graph.vertexCount; v++) {
    let time = 0;
    for (const { ends, times } of legs) time += ends * times[v];
    if (required[v]) most = Math.max(most, time);
  }
  return most;
}

function timesFrom(
  { vertexCount, offsets, neighbors }: Graph,
  moveTimes: Float64Array,
  sources: Int32Array,
): Float64Array {
  const times = new Float64Array(vertexCount).fill(Infinity);
  const heap = new MinHeap();
  const reach = (v: number, time: number): void => {
    if (time >= times[v]) return;
    times[v] = time;
    heap.push(v, time);
  };
  for (const v of sources) reach(v, 0);
  while (heap.size > 0) {
    const time = heap.leastKey;
    const u = heap.pop();
    if (time > times[u]) continue;
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) reach(neighbors[arc], time + moveTimes[arc]);
  }
  return times;
}
