import { IntList } from "../../graph/int-list.ts";
import type { Sliced } from "../../team/task.ts";
import type { Walk } from "../../team/walk.ts";
import type { Router } from "./router.ts";
import { PASS, type Stops } from "./stops.ts";
import { Tour } from "./tour.ts";

const ARCS_PER_UNIT = 80;

/**
 * A tour exactly as long as a valid walk. A stop counts at its first visit, unless a later one would otherwise lie in a
 * leg that passes more than `maxPassed` stops. Such legs are too long to measure; in pieces, the search can absorb them.
 */
export function* tourOf(stops: Stops, walk: Walk, maxPassed: number): Sliced<Tour> {
  const { count, stopOf } = stops;
  const visitOf = new Int32Array(count).fill(-1);
  for (let t = 0, passed = 0; t < walk.length; t++) {
    const stop = stopOf[walk[t]];
    if (stop < 0 || (visitOf[stop] >= 0 && ++passed <= maxPassed)) continue;
    visitOf[stop] = t;
    passed = 0;
  }
  yield walk.length / 200;
  const nodes = new Int32Array(count + 2);
  const spans = new Int32Array(count + 1);
  let previous = 0;
  for (let t = 0, size = 0; t < walk.length; t++) {
    const stop = stopOf[walk[t]];
    if (stop < 0 || visitOf[stop] !== t) continue;
    spans[size++] = t - previous;
    nodes[size] = stop;
    previous = t;
  }
  spans[count] = walk.length - 1 - previous;
  nodes[0] = count;
  nodes[count + 1] = count + 1;
  yield walk.length / 200;
  const tour = new Tour(nodes, spans);
  yield count / 40;
  return tour;
}

/** A valid walk that is no longer than the tour. The tour must not change meanwhile. */
export function* walkOf(stops: Stops, tour: Tour, router: Router): Sliced<Walk> {
  const { count, vertexOf, gates } = stops;
  const nodes = tour.order.nodes();
  const walk = new IntList(tour.length + 1);
  const leaveBy = (side: number): void => {
    const { field } = gates[side];
    if (!field) return;
    for (let v = field.parentOf(walk.items[walk.length - 1]); v >= 0; v = field.parentOf(v)) walk.push(v);
  };
  walk.push(vertexOf[nodes[1]]);
  leaveBy(0);
  walk.view().reverse();
  for (let i = 2; i <= count; ) {
    const before = router.effort;
    const first = i;
    for (; i <= count && i - first < PASS && router.effort - before < 8 * PASS; i++) {
      if (tour.span[tour.legOf(nodes[i], nodes[i - 1])] === 1) walk.push(vertexOf[nodes[i]]);
      else router.extend(walk, vertexOf[nodes[i]]);
    }
    yield (i - first + router.effort - before) / ARCS_PER_UNIT;
  }
  leaveBy(1);
  return walk.toArray();
}
