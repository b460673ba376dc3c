import { MinHeap } from "../base/min-heap.ts";
import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import { hasEdge, neighborsOf } from "../graph/graph.ts";
import type { Contact } from "../model/contact/contact.ts";
import { contactOf } from "../model/contact/index.ts";
import { homesOf, type Problem, returnsEach } from "../model/problem.ts";
import type { Arcs } from "./one-way-tour.ts";

// The configurations that a search may try. `DIRECT` allows only a move that reaches the goal at once.
const DIRECT = 2;
const FEW_TRIES = 12;
const SOME_TRIES = 200;
const MOST_TRIES = 3000;
const PARKING_TRIES = 15_000;
/** A move is made at most this many steps before the last, since each of them needs a test of contact. */
const MOST_LAG = 16;

/** Takes a team along pieces of a tour, in contact, and with no move against an arc. */
export class TeamDriver {
  /** In the units of `Clock`. */
  work = 0;
  /** Asked all along, with the steps so far. */
  mayGoOn: (steps: number) => boolean = () => true;
  private readonly contact: Contact = contactOf(this.problem);
  /** Each holds the distances to one goal. */
  private readonly searches: BreadthFirst[] = [];
  private teams: Int32Array[] = [];
  /** Whether all who can follow a move do so. Left behind, they may have a long way round to catch up. */
  private isInFile = false;
  /** For each vertex that was left, the last step at which it was held; -1 if it has had no visit. */
  private readonly heldAt = new Int32Array(this.problem.graph.vertexCount);

  constructor(
    private readonly problem: Problem,
    private readonly arcs: Arcs,
  ) {}

  connects(team: Int32Array): boolean {
    const { agents, base, range, graph } = this.problem;
    const { effort } = this.contact;
    const connects = (!base && (agents === 1 || range >= graph.vertexCount)) || this.contact.connects(team);
    this.work += agents + (this.contact.effort - effort) / 100;
    return connects;
  }

  /**
   * The team follows one agent's walk through the stops. If each agent has a directed path to the first through the
   * others, that stays so for the head of the walk, and then only a base or the plan's end can stop the team.
   */
  follow(first: Int32Array, stops: Int32Array): Int32Array | undefined {
    this.begin(first, true);
    let head = first[0];
    for (const stop of stops) {
      if (this.heldAt[stop] >= 0) continue;
      if (!this.lead(head, stop)) return undefined;
      head = stop;
    }
    return this.finish(first, head);
  }

  /**
   * In each round the first k pieces, in turn, draw the nearest free agent one edge closer to their next stop. The first
   * piece may move anyone, so that it always gets on.
   */
  share(first: Int32Array, pieces: Int32Array[]): Int32Array | undefined {
    this.begin(first, pieces.length === 1);
    const left = pieces.map((piece) => Array.from(piece).reverse());
    while (left.length > 0) {
      const busy = new Set<number>();
      for (let rank = 0; rank < Math.min(first.length, left.length); rank++) {
        const piece = left[rank];
        while (this.heldAt[piece[piece.length - 1]] >= 0) piece.pop();
        const stop = piece.pop();
        if (stop === undefined) left.splice(rank--, 1);
        else if (this.approach(stop, rank, busy, rank === 0 ? SOME_TRIES : FEW_TRIES) || rank > 0) piece.push(stop);
        // An agent is beyond a one-way edge, so the others must go its way.
        else if (!this.lead(this.farthestFrom(stop), stop)) return undefined;
      }
    }
    return this.finish(first);
  }

  private begin(first: Int32Array, isInFile: boolean): void {
    this.teams = [first];
    this.isInFile = isInFile;
    this.heldAt.fill(-1);
    for (const v of first) this.heldAt[v] = 0;
  }

  private farthestFrom(stop: number): number {
    const search = this.towards(stop, 0);
    return this.team.reduce((u, v) => (search.expandUntil(v) > search.expandUntil(u) ? v : u));
  }

  /** Has an agent stand on each vertex of a shortest path in turn. */
  private lead(from: number, to: number): boolean {
    const { offsets, neighbors } = this.arcs.forward;
    const search = this.towards(to, this.problem.agents);
    for (let head = from, left = search.expandUntil(from); head !== to; left--) {
      if (left === UNREACHED) return false;
      [head] = neighbors.subarray(offsets[head], offsets[head + 1]).filter((v) => search.distance[v] === left - 1);
      while (!this.team.includes(head)) if (!this.approach(head, 0, new Set(), MOST_TRIES)) return false;
    }
    return true;
  }

  private get team(): Int32Array {
    return this.teams[this.teams.length - 1];
  }

  /** Brings an agent that is not busy closer to the stop than any is now, and makes it busy. */
  private approach(stop: number, slot: number, busy: Set<number>, tries: number): boolean {
    const { vertexCount } = this.problem.graph;
    const search = this.towards(stop, slot);
    const distanceOf = (v: number, agent: number): number =>
      busy.has(agent) || search.distance[v] === UNREACHED ? vertexCount : search.distance[v];
    const nearest = (team: Int32Array): number => Math.min(...team.map(distanceOf));
    for (let depth = 1; nearest(this.team) === vertexCount; depth++) {
      if (depth > vertexCount || search.distance[search.order[search.expandTo(depth) - 1]] < depth) return false;
    }
    const now = nearest(this.team);
    const costOf = (team: Int32Array): number =>
      nearest(team) < now ? 0 : team.reduce((sum, v, agent) => sum + distanceOf(v, agent), nearest(team));
    if (!this.advance(costOf, busy, DIRECT)) {
      // Only now do the others need their distances, which may take a search of the whole graph.
      for (const v of this.team) search.expandUntil(v);
      if (!this.advance(costOf, busy, tries)) return false;
    }
    this.work += search.reached / 100;
    busy.add(this.team.map(distanceOf).indexOf(nearest(this.team)));
    return true;
  }

  /** Takes the team to its end: at once if a search finds a way, and else after leading it there. */
  private finish(first: Int32Array, head?: number): Int32Array | undefined {
    const { end } = this.problem;
    const goal = end.kind === "holding" ? end.vertex : (end.kind === "within" ? end.vertices : first)[0];
    const isDone =
      end.kind === "free" ||
      this.park(first, MOST_TRIES) ||
      (this.lead(head ?? this.farthestFrom(goal), goal) && this.park(first, PARKING_TRIES));
    return isDone ? Int32Array.from(this.teams.flatMap((team) => [...team])) : undefined;
  }

  private park(first: Int32Array, tries: number): boolean {
    const { end, graph } = this.problem;
    if (end.kind === "holding") return this.team.includes(end.vertex);
    const homes = homesOf(end, first);
    const goals = Array.from(homes ?? (end.kind === "within" ? end.vertices : first), (v, i) => this.towards(v, i));
    for (const goal of goals) goal.expandTo(graph.vertexCount);
    const costOf = (team: Int32Array): number => {
      const free = goals.slice();
      return team.reduce((sum, v, agent) => {
        const distances = (homes ? [goals[agent]] : free).map(({ distance }) =>
          distance[v] === UNREACHED ? graph.vertexCount : distance[v],
        );
        const least = Math.min(...distances);
        free.splice(distances.indexOf(least), 1);
        // Squares let the farthest agent go first.
        return sum + least ** 2;
      }, 0);
    };
    return this.advance(costOf, new Set(), tries);
  }

  private towards(goal: number, slot: number): BreadthFirst {
    this.searches[slot] ??= new BreadthFirst(this.arcs.backward);
    const search = this.searches[slot];
    if (search.reached === 0 || search.order[0] !== goal) search.run(goal, 0);
    return search;
  }

  /** Best-first search for a configuration that costs 0. In a move, one agent enters a vertex and a file may follow. */
  private advance(costOf: (team: Int32Array) => number, busy: Set<number>, tries: number): boolean {
    const { forward } = this.arcs;
    const teams = [this.team];
    const parents = [0];
    const seen = new Set<string>();
    const open = new MinHeap();
    for (open.push(0, costOf(this.team)); open.size > 0 && seen.size < tries && this.mayGoOn(this.teams.length - 1); ) {
      const isGoal = open.leastKey <= 0;
      const node = open.pop();
      const team = teams[node];
      const key = (returnsEach(this.problem.end) ? team : team.toSorted()).join();
      if (seen.has(key) || !seen.add(key) || (node > 0 && !this.connects(team))) continue;
      if (isGoal) {
        const path: Int32Array[] = [];
        for (let at = node; at > 0; at = parents[at]) path.push(teams[at]);
        for (const next of path.reverse()) this.append(next);
        return true;
      }
      for (const [leader, u] of team.entries()) {
        for (const v of neighborsOf(forward, u)) {
          if (busy.has(leader) || team.includes(v) || (tries === DIRECT && costOf(team.with(leader, v)) > 0)) continue;
          const files = new Map([[leader, team.with(leader, v)]]);
          for (const [last, moved] of files) {
            open.push(teams.push(moved) - 1, costOf(moved) || (this.isInFile ? -files.size : 0));
            parents.push(node);
            this.work += team.length;
            for (const [agent, w] of team.entries()) {
              const follows = !files.has(agent) && !busy.has(agent) && hasEdge(forward, w, team[last]);
              if (follows) files.set(agent, moved.with(agent, team[last]));
            }
          }
        }
      }
    }
    return false;
  }

  /** Adds a move in the earliest step that allows it. It waits only for earlier moves, so no ring can form. */
  private append(next: Int32Array): void {
    const { teams, heldAt, team } = this;
    const movers = [...team.keys()].filter((agent) => team[agent] !== next[agent]);
    const entered = next.find((v) => !team.includes(v)) ?? 0;
    const earliest = Math.max(1, heldAt[entered] + 1, teams.length - (this.problem.model === "graph" ? MOST_LAG : 0));
    let step = teams.length;
    for (teams.push(next); step > earliest && movers.every((agent) => teams[step - 2][agent] === team[agent]); step--) {
      const sooner = teams[step - 1].map((v, agent) => (team[agent] === next[agent] ? v : next[agent]));
      if (!this.connects(sooner)) break;
      teams[step - 1] = sooner;
    }
    if (step < teams.length - 1) teams.pop();
    for (const agent of movers) heldAt[team[agent]] = step - 1;
    heldAt[entered] = step;
  }
}
