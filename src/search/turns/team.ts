import { IntList } from "../../base/int-list.ts";
import type { Sliced } from "../../base/work.ts";
import { BreadthFirst } from "../../graph/breadth-first.ts";
import { type Problem, returns, returnsEach, verticesOf } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import type { Route } from "./annealer.ts";
import { costAt, type Roads } from "./roads.ts";
import type { Router } from "./router.ts";

/** The vertices on which robots must start, and end. Either list may be shorter than the team. */
export interface Anchors {
  readonly starts: readonly number[];
  readonly ends: readonly number[];
  /** The team ends where it starts, so `ends` is of no account. */
  readonly returns: boolean;
  /** Each robot has an end of its own: its start, or the one at the same place in `ends`. */
  readonly isOwn: boolean;
}

/** Of a dock with places to spare, it takes those on which `last` ends. */
export function anchorsOf({ start, end, agents }: Problem, last?: Int32Array): Anchors {
  const starts = verticesOf(start);
  const dock = end.kind === "within" ? [...(end.homes ?? last ?? end.vertices.subarray(0, agents))] : [];

  return { starts, ends: end.kind === "holding" ? [end.vertex] : dock, returns: returns(end), isOwn: returnsEach(end) };
}

/** Each robot's track without its waits. */
export function routesOf(tracks: Walk, agents: number, { starts, ends, returns }: Anchors): Route[] {
  return Array.from({ length: agents }, (_, robot) => {
    const vertices = tracks.filter((v, at) => at % agents === robot && v !== tracks[at - agents]);
    const keepsStart = returns || starts.includes(vertices[0]);
    return { vertices, keepsStart, keepsEnd: returns || ends.includes(vertices[vertices.length - 1]) };
  });
}

/** Shares one robot's route out, so that the pieces with the drives to and from them cost about the same. */
export function* shareOut(
  roads: Roads,
  router: Router,
  whole: Int32Array,
  anchors: Anchors,
  agents: number,
): Sliced<Route[]> {
  const { returns } = anchors;
  const costFrom = (places: readonly number[]): ((at: number) => number) => {
    if (places.length < agents) return () => 0;
    const search = new BreadthFirst(roads.graph);
    search.runFrom(places);
    return (at) => roads.meanMove * search.distance[whole[at]];
  };
  const out = costFrom(anchors.starts);
  const back = returns ? out : costFrom(anchors.ends);
  const firsts = evenCut(roads, whole, agents, out, back);
  const starts = returns && anchors.starts.length < agents ? firsts.map((at) => whole[at]) : anchors.starts;
  const ends = returns ? starts : anchors.ends;

  const routes: Route[] = [];
  for (let robot = 0; robot < agents; robot++) {
    const piece = whole.subarray(firsts[robot], firsts[robot + 1]);
    // The whole route ends on the first end, and under a return each robot ends where the next begins.
    const end = ends.at(anchors.isOwn ? robot : (robot + 1) % agents);
    const route = new IntList(piece.length);
    route.push(starts.at(robot) ?? piece[0]);
    yield* router.driveTo(route, piece[0], piece.at(1));
    route.append(piece, 1);
    if (end !== undefined) yield* router.driveTo(route, end);
    routes.push({ vertices: route.view(), keepsStart: robot < starts.length, keepsEnd: end !== undefined });
  }
  return routes;
}

/** Where each piece begins, for the least cost of the dearest. The route has a visit for each piece at least. */
function evenCut(
  roads: Roads,
  route: Int32Array,
  pieces: number,
  out: (at: number) => number,
  back: (at: number) => number,
): number[] {
  const costs = route.map((_, at) => costAt(roads, route, at));
  let firsts: number[] = [];
  const fits = (limit: number): boolean => {
    firsts = [0];
    let cost = out(0) + costs[0];
    for (let at = 1; at < route.length; at++) {
      cost += costs[at];
      const left = pieces - firsts.length;
      if (left === 0 || (cost + back(at) <= limit && left < route.length - at)) continue;
      firsts.push(at);
      cost = out(at) + costs[at];
    }
    return cost + back(route.length - 1) <= limit;
  };
  let [low, high] = [0, costs.reduce((sum, cost) => sum + cost, 2 * roads.meanMove * roads.graph.vertexCount)];
  while (high - low > roads.meanMove) {
    const middle = (low + high) / 2;
    if (fits(middle)) high = middle;
    else low = middle;
  }
  fits(high);
  return firsts;
}
