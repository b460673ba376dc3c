import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { searchAll } from "../../graph/breadth-first.ts";
import type { Problem } from "../../model/problem.ts";
import { requireRoomToFinish } from "../../model/size-limit.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";
import { contract } from "../step/contract.ts";
import { leadFor, workingRange } from "../step/lead.ts";
import { firstConfiguration } from "../step/placement.ts";
import { finishWalk } from "../step/travel.ts";
import { NearestUnvisited } from "./nearest-unvisited.ts";
import { TreeRoutes } from "./tree-routes.ts";

const LEAD_WEIGHT = 10;
const SLICE = 1000;

/**
 * A valid walk for any problem, in time linear in the graph and the walk. The team grows towards the nearest unvisited
 * vertices, those with the fewest unvisited neighbours first.
 */
export function* greedyWalk(problem: Problem, random: Random): Sliced<Walk> {
  const { graph, agents } = problem;
  const range = workingRange(problem);
  const first = firstConfiguration(problem, yield* outlyingVertex(problem, random));
  yield graph.neighbors.length / 100;
  const unvisited = new NearestUnvisited(problem);
  const { isOpen, openNeighbors } = unvisited;
  const walk = new IntList();
  for (const v of first) unvisited.visit(v);
  walk.append(range < problem.range && unvisited.count > 0 ? yield* contract(graph, first, range) : first);
  for (const v of walk.view()) unvisited.visit(v);

  const stepTo = leadFor(subproblem(problem, { range }), random);
  const route = new IntList();
  let tree: TreeRoutes | undefined;
  let lead = -1;
  const weigh = (v: number): number => {
    if (v === lead) return LEAD_WEIGHT;
    const loneliness = 1 / (1 + openNeighbors[v]);
    return 0.1 * random.fraction() + (isOpen[v] ? 2 + loneliness : 1 - loneliness);
  };
  for (let work = 0, billed = 0; unvisited.count > 0; ) {
    lead = loneliestNextTo(walk, agents, unvisited);
    if (lead >= 0) route.length = 0;
    else {
      if (route.length === 0) unvisited.findRoute(walk.view().subarray(-agents), route);
      if (route.length === 0) {
        tree ??= yield* TreeRoutes.of(yield* searchAll(graph, [0]));
        tree.findRoute(walk.last, isOpen, route);
      }
      lead = route.pop();
      if (walk.view().includes(lead, -agents)) continue;
    }
    work += stepTo(walk, lead, weigh);
    for (let i = walk.length - agents; i < walk.length; i++) unvisited.visit(walk.items[i]);
    const total = work + unvisited.operations / 50;
    if (total < billed + SLICE && unvisited.count > 0) continue;
    requireRoomToFinish(problem, walk.length, unvisited.count);
    yield total - billed;
    billed = total;
  }
  return yield* finishWalk(problem, walk.toArray(), random);
}

/** The required vertex farthest from a random one: a walk that starts there has less to come back for. */
function* outlyingVertex({ graph, required }: Problem, random: Random): Sliced<number> {
  const search = yield* searchAll(graph, [random.below(graph.vertexCount)]);
  return search.order.findLast((v) => required[v] === 1) ?? 0;
}

function loneliestNextTo(walk: IntList, agents: number, unvisited: NearestUnvisited): number {
  const { openNeighbors } = unvisited;
  let best = -1;
  for (let i = walk.length - agents; i < walk.length; i++) {
    const v = unvisited.loneliestNeighbor(walk.items[i]);
    if (v >= 0 && (best < 0 || openNeighbors[v] < openNeighbors[best])) best = v;
  }
  return best;
}
