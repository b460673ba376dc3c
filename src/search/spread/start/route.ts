import { IntList } from "../../../base/int-list.ts";
import { inSlices, type Sliced } from "../../../base/work.ts";
import { BreadthFirst } from "../../../graph/breadth-first.ts";
import { buildGraph, type Graph } from "../../../graph/graph.ts";
import { searchInSlices } from "../../../graph/sliced-search.ts";
import { createProblem, FREE, type Problem } from "../../../model/problem.ts";
import { subproblem } from "../../../model/subproblem.ts";
import type { Best, Context } from "../../../model/task.ts";
import type { Walk } from "../../../model/walk.ts";
import { searchOneAgent } from "../../tsp/search.ts";

/** A detour in the route is one for the whole team, so it is searched until it is about as short as it gets. */
const WORK_PER_CENTRE = 60;
const MOST_WORK = 1_200_000;
/** Distances between centres are rounded to their radius over this. */
const PARTS = 3;

/** The vertex near which the team must set out, or -1. */
export function originOf({ start }: Problem): number {
  return start.kind === "fixed" ? start.vertices[0] : start.kind === "holding" ? start.vertex : -1;
}

/** The vertex near which it must end, unless that is where it set out; or -1. */
export function finishOf({ end }: Problem): number {
  return end.kind === "holding" ? end.vertex : end.kind === "within" ? end.vertices[0] : -1;
}

function endsOfOne({ end }: Problem, origin: number, finish: number): Pick<Problem, "start" | "end"> {
  const loose = end.kind === "free" ? FREE : ({ kind: "start" } as const);
  return {
    start: origin < 0 ? FREE : { kind: "fixed", vertices: Int32Array.of(origin) },
    end: finish < 0 ? loose : { kind: "within", vertices: Int32Array.of(finish) },
  };
}

/** The problem of one agent who visits the targets between the team's ends. */
export function problemOfOne(problem: Problem): Problem {
  const ends = endsOfOne(problem, originOf(problem), finishOf(problem));
  return subproblem(problem, { agents: 1, range: 1, contact: { kind: "path" }, base: undefined, ...ends });
}

/** What a search for one agent is told in place of the team's best plan and bound. */
export function nothingBetter({ requiredCount }: Problem): Best {
  return { steps: Infinity, lowerBound: requiredCount - 1 };
}

/** Centres about `radius` apart, in the order of a short walk between the team's ends. */
export function* routeThrough(
  problem: Problem,
  graph: Graph,
  centres: Int32Array,
  radius: number,
  context: Context,
): Sliced<Int32Array> {
  const [origin, finish] = [originOf(problem), finishOf(problem)];
  const sites = Int32Array.from(new Set([...centres, origin, finish])).filter((v) => v >= 0);
  const coarse = yield* graphOfSites(graph, sites, Math.max(1, radius / PARTS));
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
  const search = new BreadthFirst(graph);
  for (const v of sites) search.addSource(v);
  yield* searchInSlices(search);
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
      ends.push(count);
      ends.push(count++);
    }
    ends.push(pair % sites.length);
  }
  yield ways.size / 2;
  return buildGraph(count, ends.view());
}

/** One agent's short walk. It is searched for `work` after the first that is found. */
function* shortWalk(alone: Problem, work: number, context: Context): Sliced<Walk> {
  let walk: Walk | undefined;
  let left = work;
  const report = (found: Walk): void => {
    walk = found;
  };
  const budget = { ...context.budget, work, spent: (): number => Math.min(1, 1 - left / work) };
  for (const done of searchOneAgent(alone, {}, { ...context, budget, report, best: () => nothingBetter(alone) })) {
    yield done;
    if (walk) left -= done;
    if (left < 0) break;
  }
  if (!walk) throw new Error("The search for one agent gave no walk.");
  return walk;
}
