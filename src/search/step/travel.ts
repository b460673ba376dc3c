import { IntList } from "../../base/int-list.ts";
import type { Random } from "../../base/random.ts";
import type { Sliced } from "../../base/work.ts";
import { BreadthFirst, searchInSlices } from "../../graph/breadth-first.ts";
import { type Graph, inducedSubgraph } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { subproblem } from "../../model/subproblem.ts";
import type { Walk } from "../../model/walk.ts";
import { contract } from "./contract.ts";
import { leadFor } from "./lead.ts";
import { configurationAround, configurationWithin } from "./placement.ts";

/** A walk from one configuration to another, both included, along a shortest path between them. O(n + m) to set up. */
export function* travel(problem: Problem, from: Int32Array, to: Int32Array, random: Random): Sliced<Walk> {
  const { graph, agents, range } = problem;
  if (liesWithin(from, to)) return from.slice();
  const walk = new IntList();
  walk.append(range > 1 ? yield* contract(graph, from, 1) : from);
  const arrival = range > 1 ? yield* contract(graph, to, 1) : to;
  yield* flow(subproblem(problem, { range: 1 }), walk, arrival.slice(-agents).sort(), random);
  for (let at = arrival.length - 2 * agents; at >= 0; at -= agents) walk.append(arrival, at, at + agents);
  return walk.toArray();
}

/** Goes on from a walk's last configuration to one that the end rule allows. */
export function* finishWalk(problem: Problem, walk: Walk, random: Random): Sliced<Walk> {
  const { agents, end } = problem;
  if (end.kind === "free") return walk;
  const last = walk.subarray(-agents);
  if (end.kind === "within" && liesWithin(last, end.vertices)) return walk;
  if (end.kind === "holding" && last.includes(end.vertex)) return walk;
  let goal = walk.subarray(0, agents);
  if (end.kind === "within") goal = configurationWithin(problem, end.vertices);
  if (end.kind === "holding") goal = configurationAround(problem, end.vertex);
  const rest = yield* travel(problem, last, goal, random);
  const whole = new Int32Array(walk.length - agents + rest.length);
  whole.set(walk);
  whole.set(rest, walk.length - agents);
  return whole;
}

function liesWithin(team: Int32Array, vertices: Int32Array): boolean {
  const allowed = new Set(vertices);
  return team.every((v) => allowed.has(v));
}

/** Leads the team to the nearest vertex of the ascending `goal`, and fills the goal outwards from there. */
function* flow(problem: Problem, walk: IntList, goal: Int32Array, random: Random): Sliced {
  const { graph, agents } = problem;
  const stepTo = leadFor(problem, random);
  const search = new BreadthFirst(graph);
  const { distance } = search;
  search.runFrom(goal, 0);
  let lead = walk.last;
  yield* searchInSlices(search, lead);
  for (const v of walk.view().subarray(-agents)) if (distance[v] >= 0 && distance[v] < distance[lead]) lead = v;

  const nearness = (v: number): number => -(distance[v] < 0 ? graph.vertexCount : distance[v]);
  const towardsLead = (v: number): number => (v === lead ? 1 : nearness(v));
  while (distance[lead] > 0) {
    lead = search.parentOf(lead);
    yield stepTo(walk, lead, towardsLead);
  }
  if (problem.hypergraph) {
    if (!liesWithin(walk.view().subarray(-agents), goal)) walk.append(goal);
    return;
  }

  const filling = connectedOrder(graph, goal, lead);
  const urgency = new Map(Array.from(filling, (v, place) => [v, agents - place]));
  for (;;) {
    const held = new Set(walk.view().subarray(-agents));
    const missing = filling.find((v) => !held.has(v));
    if (missing === undefined) return;
    yield stepTo(walk, missing, (v) => urgency.get(v) ?? nearness(v));
  }
}

/** The ascending, connected `vertices` in an order from `first` whose every prefix is connected. */
function connectedOrder(graph: Graph, vertices: Int32Array, first: number): Int32Array {
  const search = new BreadthFirst(inducedSubgraph(graph, vertices));
  search.run(vertices.indexOf(first));
  return search.order.map((place) => vertices[place]);
}
