import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { neighborsOf } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";
import { greedyWalk } from "../construct/greedy.ts";
import { contract } from "../step/contract.ts";
import { MOST_WEIGHED_AGENTS, stepWork, workingRange } from "../step/lead.ts";
import { firstConfiguration } from "../step/placement.ts";
import { finishWalk } from "../step/travel.ts";
import { type Expansion, Follower } from "./follower.ts";
import { type Order, orderOfWalk } from "./order.ts";

/** A search may take this many times the work that a step for each vertex would. */
const MOST_OVERRUN = 16;
const SLICE = 1000;
/** Chance finds little that lanes do not. */
const ON_GRID: readonly Expansion[] = ["formation", "eager", "random"];
const OFF_GRID: readonly Expansion[] = [...ON_GRID, "random", "random"];

/** A walk that visits vertices roughly in the order of `guide`, a walk of any team on the same graph. */
export function followWalk(problem: Problem, guide: Walk, guideAgents: number, random: Random): Sliced<Walk> {
  return followOrder(problem, orderOfWalk(problem, guide, guideAgents), random);
}

/**
 * A valid walk for any problem and order, in time linear in the graph. Where most of the graph is
 * near every vertex, as round a hub, distances cost too much for that, and the walk is a greedy one.
 */
export function* followOrder(
  problem: Problem,
  order: Order,
  random: Random,
  mostRange?: number,
  expansions = problem.grid ? ON_GRID : OFF_GRID,
): Sliced<Walk> {
  const { graph, agents } = problem;
  if (agents > MOST_WEIGHED_AGENTS || problem.requiredCount === 0) return yield* greedyWalk(problem, random);
  const working = subproblem(problem, { range: workingRange(problem, mostRange) });
  const first = openingConfiguration(problem, order);
  const opening = working.range < problem.range ? yield* contract(graph, first, working.range) : first;
  yield 50 + graph.neighbors.length / 100;
  const allowance = MOST_OVERRUN * graph.vertexCount * (expansions.length + 1) * stepWork(working, 2.5 * agents);
  const walk = new IntList();
  walk.append(opening);
  const follower = new Follower(working, order, walk, expansions, random);
  for (let billed = 0; !follower.isDone; billed = follower.work) {
    if (billed > allowance) return yield* greedyWalk(problem, random);
    while (!follower.isDone && follower.work < billed + SLICE) follower.step();
    yield follower.work - billed;
  }
  return yield* finishWalk(problem, walk.toArray(), random);
}

/** Where the rules leave a choice, the team stands on the earliest vertices that keep it connected. */
function openingConfiguration(problem: Problem, { vertices, due }: Order): Int32Array {
  const { graph, agents, start, hypergraph } = problem;
  if (start.kind === "fixed" || hypergraph) return firstConfiguration(problem, vertices[0]);
  const team = new Int32Array(agents);
  const frontier = [start.kind === "holding" ? start.vertex : vertices[0]];
  const seen = new Set(frontier);
  for (let agent = 0; agent < agents; agent++) {
    let earliest = 0;
    for (let i = 1; i < frontier.length; i++) if (due[frontier[i]] < due[frontier[earliest]]) earliest = i;
    const [u] = frontier.splice(earliest, 1);
    team[agent] = u;
    for (const v of neighborsOf(graph, u)) {
      if (frontier.length > 4 * agents) break;
      if (!seen.has(v)) frontier.push(v);
      seen.add(v);
    }
  }
  return team;
}
