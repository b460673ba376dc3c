import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import type { PathFinder } from "../../graph/shortest-path.ts";
import type { Walk } from "../../model/walk.ts";
import { onwardFrom } from "./reduction.ts";
import { PASS, type Stops } from "./stops.ts";
import { Tour } from "./tour.ts";

const ARCS_PER_UNIT = 80;

/**
 * The step at which each stop counts as visited. That is its first visit, unless a leg would then pass more than
 * `maxPassed` stops: such legs are too long to measure, but in pieces the search can absorb them.
 * A corridor counts at the end by which the walk first passes through it, or else at the end that it first touches.
 */
function chooseVisits({ count, stopOf, partner, inward }: Stops, walk: Walk, maxPassed: number): Int32Array {
  const visitOf = new Int32Array(count).fill(-1);
  const isPassedThrough = new Uint8Array(count);
  for (let t = 0, passed = 0, previous = -1, previousAt = 0; t < walk.length; t++) {
    const stop = stopOf[walk[t]];
    if (stop < 0) continue;
    const other = partner[stop];
    if (other < 0) {
      if (visitOf[stop] < 0 || ++passed > maxPassed) {
        visitOf[stop] = t;
        passed = 0;
      }
    } else if (previous === other && walk[previousAt + 1] === inward[other] && !isPassedThrough[stop]) {
      isPassedThrough[stop] = isPassedThrough[other] = 1;
      visitOf[other] = previousAt;
      visitOf[stop] = t;
      passed = 0;
    } else if (visitOf[stop] < 0 && visitOf[other] < 0) visitOf[stop] = t;
    previous = stop;
    previousAt = t;
  }
  return visitOf;
}

/** A tour of the stops in the order of a valid walk. It is no longer, if the walk passes through every corridor. */
export function* tourOf(stops: Stops, walk: Walk, maxPassed: number): Sliced<Tour> {
  const { count, stopOf, partner, corridorLength } = stops;
  const visitOf = chooseVisits(stops, walk, maxPassed);
  yield walk.length / 150;
  const nodes = new Int32Array(count + 2);
  const spans = new Int32Array(count + 1);
  let fixedLength = 0;
  let leftAt = 0;
  for (let t = 0, size = 0; t < walk.length; t++) {
    const stop = stopOf[walk[t]];
    if (stop < 0 || visitOf[stop] !== t) continue;
    spans[size++] = t - leftAt;
    nodes[size] = stop;
    leftAt = t;
    if (partner[stop] < 0) continue;
    nodes[++size] = partner[stop];
    fixedLength += corridorLength[stop];
    // Where the walk does not pass through, the next leg includes the way back.
    if (visitOf[partner[stop]] < 0) leftAt -= corridorLength[stop];
    else leftAt = t = visitOf[partner[stop]];
  }
  spans[count] = walk.length - 1 - leftAt;
  nodes[0] = count;
  nodes[count + 1] = count + 1;
  yield walk.length / 150;
  const tour = new Tour(nodes, spans, fixedLength);
  yield count / 40;
  return tour;
}

/** A valid walk that is no longer than the tour. The tour must not change meanwhile. */
export function* walkOf(stops: Stops, tour: Tour, paths: PathFinder): Sliced<Walk> {
  const { graph, count, vertexOf, gates, partner, inward } = stops;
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
    const before = paths.operations;
    const first = i;
    for (; i <= count && i - first < PASS && paths.operations - before < 8 * PASS; i++) {
      const goal = vertexOf[nodes[i]];
      if (partner[nodes[i]] === nodes[i - 1]) {
        for (let v = inward[nodes[i - 1]]; v !== goal; v = onwardFrom(graph, v, walk.items[walk.length - 2]))
          walk.push(v);
        walk.push(goal);
      } else if (tour.span[tour.legOf(nodes[i], nodes[i - 1])] === 1) walk.push(goal);
      else paths.appendPath(walk.items[walk.length - 1], goal, walk);
    }
    yield (i - first + paths.operations - before) / ARCS_PER_UNIT;
  }
  leaveBy(1);
  return walk.toArray();
}
