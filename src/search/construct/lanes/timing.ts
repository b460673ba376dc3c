import { indices } from "../../../base/int-list.ts";
import type { Random } from "../../../base/random.ts";
import { inSlices, type Sliced } from "../../../base/work.ts";
import { BreadthFirst, searchInSlices } from "../../../graph/breadth-first.ts";
import { anchorOf, type Problem } from "../../../model/problem.ts";
import { type Order, orderByTime } from "../../follow/order.ts";
import type { Passes } from "./passes.ts";
import { ANYWHERE, tourPasses } from "./tour.ts";

/** What the team is expected to visit as it passes a lane or a stop. */
export interface Spacing {
  /** In edges. */
  readonly reach: number;
  /** The most vertices round one stop. Where the graph expands fast, a team visits far fewer than lie within reach. */
  readonly capacity?: number;
}

const UNTIMED = Infinity;
/** A vertex beside the route is due this much later than its neighbour nearer the route. */
const DELAY_PER_EDGE = 1 / 32;

/**
 * The order of a short tour of the passes, under the problem's start and end. A required vertex more than `reach`
 * edges from every pass becomes a stop of its own; the others are due when the tour passes nearest.
 */
export function* orderOfPasses(
  problem: Problem,
  passes: Passes,
  spacing: Spacing,
  work: number,
  random: Random,
): Sliced<Order> {
  const { graph, start, end } = problem;
  const search = new BreadthFirst(graph);
  yield* addStops(problem, passes, spacing, search, random);
  const ends = passes.ends.view();
  let from = anchorOf(start);
  if (end.kind === "start" && from === ANYWHERE) from = ends[0];
  const to = end.kind === "start" ? from : anchorOf(end);
  const entries = yield* tourPasses(graph, ends, from, to, work, random);

  const due = new Float64Array(graph.vertexCount).fill(UNTIMED);
  const inPass = new Uint8Array(graph.vertexCount);
  for (const v of passes.allVertices()) inPass[v] = 1;
  let now = 0;
  const cross = (origin: number, goal: number): void => {
    search.run(origin, 0);
    const gap = search.expandUntil(goal);
    for (let v = goal; v >= 0; v = search.parentOf(v))
      if (!inPass[v]) due[v] = Math.min(due[v], now + search.distance[v]);
    now += gap;
  };
  for (const entry of entries) {
    const departure = now;
    if (from !== ANYWHERE) cross(from, ends[entry]);
    for (let depth = 0; depth < passes.sectionCount(entry >> 1); depth++) {
      if (depth > 0) now++;
      const section = passes.section(entry, depth);
      if (depth === 0 && from !== ANYWHERE) timeArrival(section, search, due, departure, now);
      else for (const v of section) due[v] = Math.min(due[v], now);
    }
    from = ends[entry ^ 1];
    yield search.reached / 50 + (now - departure) / 4;
  }
  if (to !== ANYWHERE) cross(from, to);
  yield* timeTheRest(due, search);
  return orderByTime(problem, due);
}

/** A team comes onto a pass's first section from one side, so the vertices on that side are due sooner. */
function timeArrival(
  section: Int32Array,
  search: BreadthFirst,
  due: Float64Array,
  departure: number,
  arrival: number,
): void {
  let farthest = 0;
  for (const v of section) farthest = Math.max(farthest, search.expandUntil(v));
  for (const v of section) due[v] = Math.min(due[v], Math.max(departure, arrival - farthest + search.distance[v]));
}

function* timeTheRest(due: Float64Array, search: BreadthFirst): Sliced {
  const timed = search.runFrom(
    indices(due.length, (v) => due[v] !== UNTIMED),
    0,
  );
  yield* searchInSlices(search);
  yield* inSlices(timed, due.length, (i) => {
    due[search.order[i]] = due[search.parentOf(search.order[i])] + DELAY_PER_EDGE;
  });
}

/** Takes the farthest vertices first, so that the tips of dead ends become stops. */
function* addStops(
  problem: Problem,
  passes: Passes,
  { reach, capacity }: Spacing,
  search: BreadthFirst,
  random: Random,
): Sliced {
  const { graph, required } = problem;
  const served = new Uint8Array(graph.vertexCount);
  if (passes.count === 0) search.run(random.below(graph.vertexCount), 0);
  else for (const v of search.order.subarray(0, search.runFrom(passes.allVertices(), reach))) served[v] = 1;
  yield* searchInSlices(search);
  for (const v of search.order.toReversed()) {
    if (served[v] || !required[v]) continue;
    passes.addPoint(v);
    search.run(v, 0);
    for (const near of search.order.subarray(0, search.expandTo(reach, capacity))) served[near] = 1;
    yield 0.5 + search.reached / 50;
  }
}
