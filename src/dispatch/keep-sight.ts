import { MinHeap } from "../base/min-heap.ts";
import { Sight } from "../model/contact/sight.ts";
import { type Problem, REACH_TOLERANCE } from "../model/problem.ts";
import { configurationAt, stepsOf } from "../model/walk.ts";
import { Dispatch } from "./dispatch.ts";
import { lengthOf, quartersBetween } from "./geometry.ts";
import { HopDistance } from "./hop-distance.ts";
import { radiosOf } from "./radios.ts";
import { durationOf, isTimed } from "./timetable.ts";

/** For each sweep, the steps that it pays to be rid of a blind one. Cheap cures come first. */
const PRICES = [5, 9, 5, 9, 17, 33, 33, 33, 33, 33];
/** The first sweeps reroute only the robots that lose sight, so that a run that is cut short has done what matters. */
const QUICK_SWEEPS = 2;
const WINDOW = 12;
const MOST_STATES = 3000;
const SIGHT_TESTS_PER_POSITION = 6000;
/** In steps. A move costs a little, and more the later it is made, so that waits gather into steps that can go. */
const MOVE_COST = 0.05;
const DELAY_COST = 0.0005;
/** Only this share of a turn's time counts, since the robot may have had to wait anyway. */
const TURN_SHARE = 0.5;

/** The steps during whose moves a wall may hide a robot, as the dispatcher lists them at its default range. */
export function blindStepsOf(problem: Problem, tracks: Int32Array): number[] {
  return problem.contact.kind === "sight" ? [...new Dispatch(problem, tracks).blindSteps] : [];
}

/**
 * Rewrites a valid plan without a ring into one with the same ends and the fewest blind steps found; of those, the
 * shortest or quickest. A window slides along the plan, forwards and backwards in turn, and in it each robot takes
 * its best route while the others keep theirs. Deterministic until `isOver`, which ends it early.
 */
export function keepSight(problem: Problem, tracks: Int32Array, isOver: () => boolean): Int32Array {
  const { agents, contact } = problem;
  if (contact.kind !== "sight" || blindStepsOf(problem, tracks).length === 0) return tracks;
  const blindIn = (plan: Int32Array): number => blindStepsOf(problem, plan).length;
  const costOf = (plan: Int32Array): number => (isTimed(problem) ? durationOf(problem, plan) : plan.length);
  const router = new Router(problem, tracks, new Sight(contact.walls), contact.reach);
  const mayGoOn = (): boolean => router.tests < SIGHT_TESTS_PER_POSITION * tracks.length && !isOver();
  let best = tracks;
  let teams = Array.from({ length: stepsOf(tracks, agents) + 1 }, (_, t) => [...configurationAt(tracks, agents, t)]);
  for (let sweep = 0; sweep < PRICES.length && mayGoOn(); sweep++) {
    const swept: number[][] = [];
    for (const [t, team] of teams.entries()) {
      swept.push(team);
      if (((t + sweep + 1) % (WINDOW / 2) > 0 && t < teams.length - 1) || !mayGoOn()) continue;
      let window = swept.splice(-WINDOW - 1);
      for (const robot of sweep < QUICK_SWEEPS ? router.losingSight(window) : team.keys()) {
        if (mayGoOn()) window = router.reroute(window, robot, PRICES[sweep]);
      }
      swept.push(...window);
    }
    teams = swept.toReversed();
    const plan = Int32Array.from((sweep % 2 === 0 ? swept : teams).flat());
    if ((blindIn(plan) - blindIn(best) || costOf(plan) - costOf(best)) < 0) best = plan;
  }
  return best;
}

/** One robot on `vertex`, while the others are in their configuration `t`. */
interface State {
  readonly t: number;
  readonly vertex: number;
  /** The vertex that it came from, which gives its heading. */
  readonly behind: number;
  /** How many of its stops it has visited. */
  readonly done: number;
  readonly cost: number;
  readonly parent?: State;
}

/** Reroutes robots within windows of one plan. A window is a list of configurations. */
class Router {
  tests = 0;
  private readonly sureRange: number;
  private readonly turnCost: number;
  private readonly hops = new HopDistance(this.problem.graph, this.problem.grid);
  /** The base's point follows those of the vertices. */
  private readonly points: Float64Array;
  /** The base's place in `points`, if there is one. */
  private readonly base: number[] = this.problem.base ? [this.problem.graph.vertexCount] : [];
  private readonly visits = new Int32Array(this.problem.graph.vertexCount + 1);

  constructor(
    private readonly problem: Problem,
    tracks: Int32Array,
    private readonly sight: Sight,
    private readonly reach: number,
  ) {
    const { points = [], base, driving } = problem;
    const { sureRange, stride } = radiosOf(problem, tracks);
    this.sureRange = sureRange;
    this.turnCost = driving ? (TURN_SHARE * driving.turnTime * driving.speed) / stride : 0;
    this.points = Float64Array.from([...points, ...(base?.point ?? [])]);
    for (const v of tracks) this.visits[v]++;
  }

  /** The robots that hear, before a blind step, a part of the team from which that step may part them. */
  losingSight(window: number[][]): Set<number> {
    const robots = new Set<number>();
    for (let t = 1; t < window.length; t++) {
      const from = [...window[t - 1], ...this.base];
      const groups = this.groupsOf(from, [...window[t], ...this.base], this.sureRange);
      for (const [robot, v] of window[t - 1].entries()) {
        const apart = groups.filter((group) => !group.includes(robot));
        if (this.unlinked(apart, v, v, from, from, this.reach) < apart.length) robots.add(robot);
      }
    }
    return robots;
  }

  /** The window with the robot's best route. Steps that it alone needs are added, and those that it alone had go. */
  reroute(window: number[][], robot: number, price: number): number[][] {
    const { required, agents } = this.problem;
    const track = window.map((team) => team[robot]);
    const others = window
      .map((team) => [...team.toSpliced(robot, 1), ...this.base])
      .filter((team, t, all) => t === 0 || team.some((v, i) => v !== all[t - 1][i]));
    for (const v of track) this.visits[v]--;
    const stops = [...new Set(track)].filter((v) => required[v] && this.visits[v] === 0 && v !== track[0]);
    for (const v of track) this.visits[v]++;
    const teams: number[][] = [];
    for (let at = this.search(others, track[0], stops, track[track.length - 1], price); at; at = at.parent) {
      teams.unshift(others[at.t].slice(0, agents - 1).toSpliced(robot, 0, at.vertex));
    }
    if (teams.length === 0) return window;
    for (const team of window) for (const v of team) this.visits[v]--;
    for (const team of teams) for (const v of team) this.visits[v]++;
    return teams;
  }

  /** A* through the stops in their order. In a step the robot moves or waits as the others go on, or moves alone. */
  private search(others: number[][], first: number, stops: number[], last: number, price: number): State | undefined {
    const { vertexCount, offsets, neighbors } = this.problem.graph;
    const { points, reach, sureRange, turnCost, hops } = this;
    const end = others.length - 1;
    const goals = [...stops, last];
    const movesAfter = goals.map(() => 0);
    for (let i = stops.length; i > 0; i--) {
      movesAfter[i - 1] = movesAfter[i] + hops.between(goals[i - 1], goals[i], vertexCount);
    }
    const standing = others.map((team) => this.groupsOf(team, team, reach));
    const moving = others.slice(1).map((team, t) => this.groupsOf(others[t], team, sureRange));

    const states: State[] = [{ t: 0, vertex: first, behind: first, done: 0, cost: 0 }];
    const keyOf = (t: number, v: number, done: number): number => (v * goals.length + done) * others.length + t;
    const least = new Map([[keyOf(0, first, 0), 0]]);
    const open = new MinHeap();
    for (open.push(0, 0); open.size > 0 && states.length < MOST_STATES; ) {
      const parent = states[open.pop()];
      const { t: s, vertex: u, behind } = parent;
      if (parent.cost !== least.get(keyOf(s, u, parent.done))) continue;
      if (s === end && u === last && parent.done === stops.length) return parent;
      for (let t = s; t <= Math.min(s + 1, end); t++) {
        for (let arc = offsets[u] - (t - s); arc < offsets[u + 1]; arc++) {
          const v = arc < offsets[u] ? u : neighbors[arc];
          const done = parent.done + Number(v === stops[parent.done]);
          const known = least.get(keyOf(t, v, done)) ?? Infinity;
          let cost = parent.cost + 1;
          if (u !== v) cost += MOVE_COST + DELAY_COST * t + turnCost * quartersBetween(points, behind, u, u, v);
          if (cost >= known || collides(u, v, others[s], others[t])) continue;
          if (this.unlinked(standing[t], v, v, others[t], others[t], reach) > 0) continue;
          cost += price * this.unlinked(t > s ? moving[s] : standing[s], u, v, others[s], others[t], sureRange);
          if (cost >= known) continue;
          least.set(keyOf(t, v, done), cost);
          const moves = hops.between(v, goals[done], vertexCount) + movesAfter[done];
          open.push(states.length, cost + Math.max(end - t, moves) + MOVE_COST * moves);
          states.push({ t, vertex: v, behind: u === v ? behind : u, done, cost, parent });
        }
      }
    }
    return undefined;
  }

  /** The groups of radios that stay connected while each goes from its place in `from` to that in `to`. */
  private groupsOf(from: number[], to: number[], range: number): number[][] {
    const groups: number[][] = [];
    const left = new Set(from.keys());
    for (const first of left) {
      const group = [first];
      for (const i of group) {
        left.delete(i);
        for (const j of left) {
          if (this.isLinked(from[i], to[i], from[j], to[j], range) && left.delete(j)) group.push(j);
        }
      }
      groups.push(group);
    }
    return groups;
  }

  /** How many of those groups have no link to a robot that goes from u to v. */
  private unlinked(groups: number[][], u: number, v: number, from: number[], to: number[], range: number): number {
    let count = 0;
    for (const group of groups) if (!group.some((j) => this.isLinked(u, v, from[j], to[j], range))) count++;
    return count;
  }

  /** Whether the moves from a to b and from c to d keep a link, whichever is made first. */
  private isLinked(a: number, b: number, c: number, d: number, range: number): boolean {
    if (!this.sees(a, c, range) || (c !== d && !this.sees(a, d, range))) return false;
    return a === b || this.isLinked(b, b, c, d, range);
  }

  private sees(u: number, v: number, range: number): boolean {
    const { points } = this;
    this.tests++;
    if (lengthOf(points, u, v) > range * (1 + REACH_TOLERANCE)) return false;
    return this.sight.isClear(points[2 * u], points[2 * u + 1], points[2 * v], points[2 * v + 1]);
  }
}

/** Whether the move from u to v ends on another robot, or closes a swap or a ring with the others' moves. */
function collides(u: number, v: number, from: number[], to: number[]): boolean {
  if (to.includes(v)) return true;
  let front = v;
  while (from.includes(front)) front = to[from.indexOf(front)];
  return u !== v && front === u;
}
