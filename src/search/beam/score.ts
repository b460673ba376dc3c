import { degree, type Graph } from "../../graph/graph.ts";
import type { Problem } from "../../model/problem.ts";
import { CROWDED, type Unvisited } from "../step/unvisited.ts";
import type { DistanceCache } from "./distance-cache.ts";
import { hashOf, type States } from "./states.ts";
import type { Order } from "./visit-order.ts";

// Scores are in visits of plain vertices. The weights were fitted on generated caves, offices and random clutter.
/** For each neighbour that a vertex lacks: vertices in corridors take longer than those in the open. */
const NARROWNESS = 0.25;
/** For each unvisited neighbour of the team, which is not being left behind yet. */
const WITHIN_REACH = 0.75;
/** Off a visit that is far ahead of its time, since the team will pass there anyway. */
const PREMATURITY = 0.65;
/** For each agent: a step of the order's time, and an edge nearer the target. */
const PROGRESS = 0.85;
const NEARNESS = 0.53;
/** For each place that the target has moved on in the order. */
const PLACE = 1.1;
/** For each agent, the steps in which a vertex counts as due soon, and the steps that a walk may dawdle. */
const HORIZON = 2.6;
const PATIENCE = 2;

/** Scores partial walks by what they have visited, what they leave behind, and how far along the order they are. */
export class Scorer {
  private readonly graph: Graph;
  private readonly agents: number;
  private readonly order: Order;
  private readonly unvisited: Unvisited;
  private readonly distances: DistanceCache;

  constructor({ graph, agents }: Problem, order: Order, unvisited: Unvisited, distances: DistanceCache) {
    this.graph = graph;
    this.agents = agents;
    this.order = order;
    this.unvisited = unvisited;
    this.distances = distances;
  }

  /** How long after `target` v is due, in horizons. */
  lateness(v: number, target: number): number {
    return (this.order.due[v] - this.order.due[target]) / (HORIZON * this.agents);
  }

  /** Describes `next[child]`, whose team is set, as a step on from `states[state]`, whose visits must be shown. */
  describe(states: States, state: number, next: States, child: number): void {
    const { unvisited, agents, graph } = this;
    const { isOpen } = unvisited;
    const { vertices } = this.order;
    const { teams } = next;
    const at = child * agents;
    let earned = states.earned[state];
    let visitedHash = states.visitedHash[state];
    let target = states.target[state];
    let freshEnd = at;
    for (let i = at; i < at + agents; i++) {
      const v = teams[i];
      if (!isOpen[v]) continue;
      teams[i] = teams[freshEnd];
      teams[freshEnd++] = v;
      earned += 1 + unvisited.visit(v) + NARROWNESS * Math.max(0, CROWDED - degree(graph, v));
      earned -= PREMATURITY * Math.min(1, Math.max(0, this.lateness(v, vertices[target]) - 1));
      visitedHash = (visitedHash + hashOf(~v - 1)) | 0;
    }
    while (target < vertices.length && !isOpen[vertices[target]]) target++;
    next.freshCount[child] = freshEnd - at;
    next.node[child] = states.node[state];
    next.target[child] = target;
    next.visitedHash[child] = visitedHash;
    next.earned[child] = earned;
    next.score[child] = Number.POSITIVE_INFINITY;
    if (target < vertices.length) {
      const distance = this.distances.on(vertices[target]).reach(teams, at, agents);
      next.score[child] = earned + this.prospects(teams, at, target, distance);
      next.patience[child] =
        target === states.target[state] ? states.patience[state] - 1 : distance + PATIENCE * agents;
    }
    for (let i = at; i < freshEnd; i++) unvisited.unvisit(teams[i]);
  }

  private prospects(teams: Int32Array, at: number, target: number, distance: number): number {
    const { openNeighbors } = this.unvisited;
    const { vertices, due } = this.order;
    let near = 0;
    for (let i = at; i < at + this.agents; i++) near += Math.min(CROWDED, openNeighbors[teams[i]]);
    const along = PLACE * target + this.agents * (PROGRESS * due[vertices[target]] - NEARNESS * distance);
    return WITHIN_REACH * near + along;
  }
}
