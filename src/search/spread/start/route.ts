import { IntList } from "../../../base/int-list.ts";
import { inSlices, type Sliced } from "../../../base/work.ts";
import { searchAll } from "../../../graph/breadth-first.ts";
import { buildGraph, type Graph } from "../../../graph/graph.ts";
import { anchorOf, createProblem, type Problem } from "../../../model/problem.ts";
import type { Context } from "../../../model/task.ts";
import { endsOfOne, shortWalk } from "../../one-agent.ts";

/** A detour in the route is one for the whole team, so it is searched until it is about as short as it gets. */
const WORK_PER_CENTRE = 70;
const MOST_WORK = 1_200_000;
/** Distances between centres are rounded to their radius over this. */
const PARTS = 3;

/** Centres about `radius` apart, in the order of a short walk between the team's ends. */
export function* routeThrough(
  problem: Problem,
  centres: Int32Array,
  radius: number,
  context: Context,
): Sliced<Int32Array> {
  const [origin, finish] = [anchorOf(problem.start), anchorOf(problem.end)];
  const sites = Int32Array.from(new Set([...centres, origin, finish])).filter((v) => v >= 0);
  const coarse = yield* graphOfSites(problem.graph, sites, Math.max(1, radius / PARTS));
  const required = new Uint8Array(coarse.vertexCount).fill(1, 0, centres.length);
  const ends = endsOfOne(problem, sites.indexOf(origin), sites.indexOf(finish));
  const work = Math.min(MOST_WORK, WORK_PER_CENTRE * centres.length);
  const walk = yield* shortWalk(createProblem(coarse, 1, { required, ...ends }), work, context);
  return Int32Array.from(new Set(walk.filter((site) => site < centres.length)), (site) => centres[site]);
}

/**
 * A much smaller graph with about the same distances between the sites, which are its first vertices. Sites whose
 * Voronoi cells touch are joined by a path with one edge for each `unit` of the way.
 */
function* graphOfSites(graph: Graph, sites: Int32Array, unit: number): Sliced<Graph> {
  const { offsets, neighbors } = graph;
  const search = yield* searchAll(graph, sites);
  const { order, distance } = search;
  const siteOf = new Int32Array(graph.vertexCount);
  yield* inSlices(0, search.reached, (at) => {
    siteOf[order[at]] = at < sites.length ? at : siteOf[search.parentOf(order[at])];
  });
  const ways = new Map<number, number>();
  yield* inSlices(0, graph.vertexCount, (u) => {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = neighbors[arc];
      if (siteOf[u] >= siteOf[v]) continue;
      const pair = siteOf[u] * sites.length + siteOf[v];
      ways.set(pair, Math.min(ways.get(pair) ?? Infinity, distance[u] + 1 + distance[v]));
    }
  });
  const ends = new IntList();
  let count = sites.length;
  for (const [pair, way] of ways) {
    ends.push(Math.floor(pair / sites.length));
    for (let edges = Math.round(way / unit); edges > 1; edges--) {
      ends.pushPair(count, count++);
    }
    ends.push(pair % sites.length);
  }
  yield ways.size / 2;
  return buildGraph(count, ends.view());
}
