import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import type { PathFinder } from "../../graph/shortest-path.ts";
import type { Walk } from "../../model/walk.ts";
import { PASS, type Stops } from "./stops.ts";
import { Tour } from "./tour.ts";

const ARCS_PER_UNIT = 80;

/**
 * A tour of the stops in the order of a valid walk, and no longer. A stop counts at its first visit, unless a leg would
 * then pass more than `maxPassed` stops: such legs are too long to measure, but in pieces the search can absorb them.
 */
export function* tourOf({ count, stopOf }: Stops, walk: Walk, maxPassed: number): Sliced<Tour> {
  const visitOf = new Int32Array(count).fill(-1);
  for (let t = 0, passed = 0; t < walk.length; t++) {
    const stop = stopOf[walk[t]];
    if (stop < 0 || (visitOf[stop] >= 0 && ++passed <= maxPassed)) continue;
    visitOf[stop] = t;
    passed = 0;
  }
  const visits = visitOf.sort();
  yield walk.length / 75;
  const nodes = new Int32Array(count + 2).fill(count + 1).fill(count, 0, 1);
  for (let i = 0; i < count; i++) nodes[i + 1] = stopOf[walk[visits[i]]];
  const spans = new Int32Array(count + 1).map(
    (_, i) => (i < count ? visits[i] : walk.length - 1) - (i > 0 ? visits[i - 1] : 0),
  );
  yield count / 20;
  return new Tour(nodes, spans);
}

/** A valid walk that is no longer than the tour. The tour must not change meanwhile. */
export function* walkOf(stops: Stops, tour: Tour, paths: PathFinder): Sliced<Walk> {
  const { count, vertexOf, gates } = stops;
  const { nodes } = tour;
  const walk = new IntList(tour.length + 1);
  const leaveBy = (side: number): void => {
    const { field } = gates[side];
    if (!field) return;
    for (let v = field.parentOf(walk.last); v >= 0; v = field.parentOf(v)) walk.push(v);
  };
  walk.push(vertexOf[nodes[1]]);
  leaveBy(0);
  walk.view().reverse();
  for (let i = 2; i <= count; ) {
    const before = paths.operations;
    const first = i;
    for (; i <= count && i - first < PASS && paths.operations - before < 8 * PASS; i++) {
      const goal = vertexOf[nodes[i]];
      if (tour.span[tour.legOf(nodes[i], nodes[i - 1])] === 1) walk.push(goal);
      else paths.appendPath(walk.last, goal, walk);
    }
    yield (i - first + paths.operations - before) / ARCS_PER_UNIT;
  }
  leaveBy(1);
  return walk.toArray();
}
