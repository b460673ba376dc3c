import type { Random } from "../../../base/random.ts";
import type { Sliced } from "../../../base/work.ts";
import { BreadthFirst, searchAll } from "../../../graph/breadth-first.ts";
import type { Graph } from "../../../graph/graph.ts";
import { Improver } from "../../tsp/improver.ts";
import { gateDistance, type Stops, stopsAt } from "../../tsp/stops.ts";
import { Tour } from "../../tsp/tour.ts";
/** The vertex of an end that may be anywhere. */
export const ANYWHERE = -1;
/** The search ends after so much work for each stop without a gain. */
const IDLE_WORK_PER_STOP = 20;

/**
 * Orders passes as a travelling salesman would, from `start` to `finish`, for at most about `work`. Returns the end by
 * which each pass is entered, in turn. A pass that ends on a vertex on which an earlier one does is left out.
 */
export function* tourPasses(
  graph: Graph,
  ends: Int32Array,
  start: number,
  finish: number,
  work: number,
  random: Random,
): Sliced<Int32Array> {
  const endOn = new Map<number, number>();
  const isStop = new Uint8Array(graph.vertexCount);
  for (let end = 0; end < ends.length; end += 2) {
    if (isStop[ends[end]] || isStop[ends[end + 1]]) continue;
    isStop[ends[end]] = isStop[ends[end + 1]] = 1;
    endOn.set(ends[end], end).set(ends[end + 1], end + 1);
  }
  const entry = start === ANYWHERE ? undefined : yield* searchAll(graph, [start]);
  const stops = stopsAt(graph, isStop, entry, finish === ANYWHERE ? undefined : yield* searchAll(graph, [finish]));
  const { count, stopOf, vertexOf, partner } = stops;
  for (const [v, end] of endOn) if (v !== ends[end ^ 1]) partner[stopOf[v]] = stopOf[ends[end ^ 1]];
  const tour = yield* nearestNeighbourTour(stops, isStop, start === ANYWHERE ? vertexOf[random.below(count)] : start);
  const improver = new Improver(stops, tour, random);
  for (
    let spent = 0, gainedAt = work / 4;
    count > 2 && spent < Math.min(work, gainedAt + IDLE_WORK_PER_STOP * count);
  ) {
    const { length } = tour;
    const turn = improver.improve();
    spent += turn;
    if (tour.length < length) gainedAt = Math.max(gainedAt, spent);
    yield turn;
  }
  const entered = tour.nodes.filter((stop, i, nodes) => stop < count && partner[stop] !== nodes[i - 1]);
  return entered.map((stop) => endOn.get(vertexOf[stop]) as number);
}

function* nearestNeighbourTour(stops: Stops, isLeft: Uint8Array, first: number): Sliced<Tour> {
  const { graph, count, stopOf, vertexOf, partner, gates } = stops;
  const search = new BreadthFirst(graph);
  const nodes = new Int32Array(count + 2).fill(count + 1).fill(count, 0, 1);
  const spans = new Int32Array(count + 1);
  for (let size = 0, here = first; size < count; ) {
    search.run(here, 0);
    const nearest = search.nearest((v) => isLeft[v]);
    spans[size] = search.distance[nearest];
    const stop = stopOf[nearest];
    for (const each of partner[stop] < 0 ? [stop] : [stop, partner[stop]]) {
      nodes[++size] = each;
      here = vertexOf[each];
      isLeft[here] = 0;
    }
    yield 1 + search.reached / 40;
  }
  spans[count] = gateDistance(gates[1], vertexOf[nodes[count]]);
  return new Tour(nodes, spans);
}
