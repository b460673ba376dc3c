// From each robot's own route to steps of the team, in which no two robots come near each other and contact holds.
import { IntList } from "../../base/int-list.ts";
import { MinHeap } from "../../base/min-heap.ts";
import { distanceBetween, distanceBetweenSegments, distanceToSegment, type Point } from "../../graph/segments.ts";
import { PointIndex } from "../../model/contact/point-index.ts";
import type { Clearance } from "../ground/clearance.ts";
import { along, rounded } from "../ground/frame.ts";
import { BLIND, KEPT, type Radio } from "../ground/radio.ts";
import type { Waypoint } from "./route.ts";

/** The robots that may make way in one search, and the states that it may expand: at first, and when much depends on it. */
const MOST_MOVERS = 5;
const STATES = { brief: 60, usual: 600, last: 40_000 };
/** That one search may hold. */
const MOST_STORED = 500_000;
/** A larger team's docks are packed too tightly for robots to pass, so they wait on open ground to be called in. */
const MOST_UNQUEUED = 4;
/** In pitches: how far a robot that makes way drives at once. */
const SIDESTEP = 1.6;

export interface Team {
  readonly clearance: Clearance;
  readonly radio: Radio;
  /** The roadmap's places, to which a robot may step aside. */
  readonly places: readonly Point[];
  readonly pitch: number;
  /** Between centres. */
  readonly separation: number;
  /** How much later than the most overdue robot another may be due, and still go on. */
  readonly lead: number;
  /** Whether each robot must end where its own route does, and not merely some robot. */
  readonly isNamed: boolean;
  /** The states that all the searches on the way may expand. */
  readonly mostStates: number;
}

interface State {
  readonly points: readonly Point[];
  readonly driven: number;
  readonly mover: number;
  readonly parent?: State;
}

/**
 * The robots move one at a time, the most overdue first, and moves that cannot touch are gathered into steps. Where that one
 * is stuck, a best-first search has the others make way, or lets the robot in its way take over its route. So robots that
 * meet in a corridor trade routes, as they do on a graph. A waypoint that nobody can get to is left out.
 *
 * @returns The team's places at each step; undefined if a pinned place or an end was out of reach.
 */
export function coordinate(routes: readonly (readonly Waypoint[])[], team: Team): Point[][] | undefined {
  return new Coordinator(routes, team).run();
}

class Coordinator {
  private readonly team: Team;
  /** What is left of each robot's route, with the next waypoint last. */
  private readonly left: Waypoint[][];
  private readonly ends: (Waypoint | undefined)[];
  private readonly steps: Point[][];
  private readonly index: PointIndex;
  private readonly binds: boolean;
  private readonly isAtDocks: (point: Point) => boolean;
  private expanded = 0;
  private readonly sidesteps = new Map<Point, Point[]>();

  constructor(routes: readonly (readonly Waypoint[])[], team: Team) {
    this.team = { ...team, places: team.places.map(rounded) };
    this.left = routes.map((route) => route.map((each) => ({ ...each, point: rounded(each.point) })).reverse());
    this.ends = this.left.map(([end]) => (end.isPinned ? end : undefined));
    this.steps = [this.left.map((route) => (route.pop() as Waypoint).point)];
    const homes = this.ends.flatMap((end) => (end ? [end.point] : []));
    const queue = homes.length > MOST_UNQUEUED ? Math.sqrt(homes.length) * team.separation : 0;
    this.isAtDocks = (point) => homes.some((home) => distanceBetween(home, point) < queue);
    for (const route of this.left) {
      const last = route.findIndex(({ point, isPinned }, i) => !this.isAtDocks(point) || (i > 0 && isPinned));
      route.splice(0, last < 0 ? route.length : last);
    }
    this.index = new PointIndex(Float64Array.from(this.team.places.flat()), SIDESTEP * team.pitch);
    this.binds = team.radio.binds(routes.length);
  }

  private get now(): Point[] {
    return this.steps[this.steps.length - 1];
  }

  run(): Point[][] | undefined {
    const { left, team } = this;
    const dueOf = (robot: number): number => left[robot][left[robot].length - 1].due;
    while (this.expanded <= team.mostStates) {
      const order = [...left.keys()].filter((robot) => left[robot].length > 0).sort((a, b) => dueOf(a) - dueOf(b));
      if (order.length === 0) return this.finish() ? this.steps : undefined;
      const [first] = order;
      const next = left[first][left[first].length - 1];
      const isInWay = (robot: number): boolean =>
        distanceToSegment(this.now[robot], this.now[first], next.point) < team.separation;
      if (order.some((robot) => (dueOf(robot) <= next.due + team.lead || isInWay(robot)) && this.advance(robot)))
        continue;
      const reached = this.bringAnyone(first, next);
      if (reached < 0 && next.isPinned && left[first].length > 1) return undefined;
      left[first].pop();
      if (reached < 0 || reached === first) continue;
      [left[first], left[reached]] = [left[reached], left[first]];
      if (!team.isNamed) [this.ends[first], this.ends[reached]] = [this.ends[reached], this.ends[first]];
    }
    return undefined;
  }

  private advance(robot: number): boolean {
    const { now, left, team } = this;
    const { point } = left[robot][left[robot].length - 1];
    const isNear = distanceBetween(now[robot], point) <= SIDESTEP * team.pitch;
    if (!isNear || !team.clearance.isClear(now[robot], point) || !this.mayMove(now, robot, point, KEPT)) return false;
    this.move(robot, point);
    left[robot].pop();
    return true;
  }

  /** Brings the robot to a waypoint, or else another one. Returns which, or -1. */
  private bringAnyone(robot: number, { point, isPinned }: Waypoint): number {
    const own = (points: readonly Point[]): number => distanceBetween(points[robot], point);
    const nearest = (points: readonly Point[]): number =>
      Math.min(...points.map((each) => distanceBetween(each, point)));
    const movers = this.nearestTo(point, robot);
    const isReached =
      this.search(movers, [point], own, STATES.brief, KEPT) ||
      this.search(movers, [point], nearest, STATES.usual, KEPT) ||
      (this.team.radio.rules.contact === "sight" && this.search(movers, [point], nearest, STATES.usual, BLIND)) ||
      (isPinned && this.left[robot].length > 1 && this.search(movers, [point], nearest, STATES.last, BLIND));
    return isReached ? this.now.findIndex((each) => distanceBetween(each, point) === 0) : -1;
  }

  /** Brings the robots to their ends, one more at a time, in the reverse of an order in which they could leave them. */
  private finish(): boolean {
    const { ends } = this;
    const homeOf = (robot: number): Point => (ends[robot] as Waypoint).point;
    const robots: number[] = [];
    // With fewer places in reach, a robot is still in a pocket.
    const open = Math.min(STATES.usual, this.team.places.length / 3);
    for (let left = [...ends.keys()].filter((robot) => ends[robot]); left.length > 0; ) {
      const othersOf = (robot: number): number[] => left.filter((each) => each !== robot);
      const leaver =
        left.findLast((robot) => this.waysTo(homeOf(robot), othersOf(robot).map(homeOf), open).size >= open) ?? left[0];
      robots.unshift(leaver);
      left = othersOf(leaver);
    }
    // One that was left far out may be linked only through another, which could then not come in.
    const awayOf = (robot: number): number => distanceBetween(this.now[robot], homeOf(robot));
    for (const robot of robots.length > MOST_UNQUEUED ? robots.toSorted((a, b) => awayOf(b) - awayOf(a)) : [])
      if (awayOf(robot) > this.team.radio.rules.range / 2) this.walk(robot, homeOf(robot), [], this.isAtDocks);
    return robots.every((robot, i) => {
      const settled = robots.slice(0, i + 1);
      const away = (points: readonly Point[]): number =>
        settled.reduce((sum, each) => sum + distanceBetween(points[each], homeOf(each)), 0);
      const homes = settled.map(homeOf);
      if (this.search([robot], homes, away, STATES.usual, KEPT)) return true;
      this.walk(robot, homeOf(robot), settled.slice(0, -1));
      const near = new Set([...this.nearestTo(homeOf(robot), robot), ...this.nearestTo(this.now[robot], robot)]);
      return (
        this.search([...near], homes, away, STATES.last, KEPT) ||
        this.search([...ends.keys()], homes, away, STATES.last, BLIND)
      );
    });
  }

  /** Those in a robot's way make room a move at a time, since one search for all of that would not end. */
  private walk(robot: number, goal: Point, fixed: readonly number[], stopsAt?: (point: Point) => boolean): void {
    const ways = this.waysTo(
      goal,
      fixed.map((each) => this.now[each]),
      Infinity,
    );
    let next = this.sidestepsFrom(this.now[robot]).find((place) => ways.has(place));
    for (; next && !stopsAt?.(next); next = ways.get(next)) {
      const place = next;
      const movers = this.nearestTo(place, robot).filter((each) => !fixed.includes(each));
      this.search(movers, [place], (points) => distanceBetween(points[robot], place), STATES.usual, KEPT);
    }
  }

  /** For about the `most` nearest places, the next on a way to a goal, past robots that stand still. */
  private waysTo(goal: Point, others: readonly Point[], most: number): Map<Point, Point | undefined> {
    const ways = new Map<Point, Point | undefined>([[goal, undefined]]);
    for (const at of ways.keys()) {
      if (ways.size >= most) break;
      for (const to of this.sidestepsFrom(at)) {
        const isOpen = (other: Point): boolean => distanceToSegment(other, at, to) >= this.team.separation;
        if (!ways.has(to) && others.every(isOpen)) ways.set(to, at);
      }
    }
    return ways;
  }

  private nearestTo(point: Point, robot: number): number[] {
    const distanceOf = (each: number): number => (each === robot ? -1 : distanceBetween(this.now[each], point));
    return [...this.now.keys()].sort((a, b) => distanceOf(a) - distanceOf(b)).slice(0, MOST_MOVERS);
  }

  /** Looks for moves that bring `distanceOf` to 0, and makes them. */
  private search(
    movers: readonly number[],
    goals: readonly Point[],
    distanceOf: (points: readonly Point[]) => number,
    most: number,
    least: number,
  ): boolean {
    const { clearance, pitch } = this.team;
    const states: State[] = [{ points: this.now, driven: 0, mover: -1 }];
    const seen = new Set([this.now.join()]);
    const open = new MinHeap();
    open.push(0, 0);
    for (let expanded = 0; open.size > 0 && expanded < most && states.length < MOST_STORED; ) {
      const state = states[open.pop()];
      const { points, driven, parent, mover: moved } = state;
      // Tested only now, since most states are never taken up.
      if (parent && !this.mayMove(parent.points, moved, points[moved], least)) continue;
      if (parent && seen.size === seen.add(points.join()).size) continue;
      expanded++;
      this.expanded++;
      if (distanceOf(points) === 0) {
        const way: State[] = [];
        for (let at = state; at.parent; at = at.parent) way.push(at);
        for (const { mover, points } of way.reverse()) this.move(mover, points[mover]);
        return true;
      }
      for (const mover of movers) {
        const from = points[mover];
        const isNear = (goal: Point): boolean =>
          distanceBetween(from, goal) <= SIDESTEP * pitch && clearance.isClear(from, goal);
        for (const to of [...goals.filter(isNear), ...this.sidestepsFrom(from)]) {
          const next = {
            points: points.with(mover, to),
            driven: driven + distanceBetween(from, to) + pitch / 4,
            mover,
            parent: state,
          };
          open.push(states.push(next) - 1, next.driven + 3 * distanceOf(next.points));
        }
      }
    }
    return false;
  }

  private sidestepsFrom(from: Point): Point[] {
    const { places, clearance, pitch } = this.team;
    let found = this.sidesteps.get(from);
    if (!found) {
      const near = new IntList();
      this.index.near(from[0], from[1], near);
      const isNear = (to: Point): boolean => to !== from && distanceBetween(from, to) <= SIDESTEP * pitch;
      found = Array.from(near.view(), (v) => places[v]).filter((to) => isNear(to) && clearance.isClear(from, to));
      this.sidesteps.set(from, found);
    }
    return found;
  }

  private piecesOf(from: Point, to: Point): Point[] {
    return along(from, to, this.team.radio.rules.stride + 1e-5).map(rounded);
  }

  private mayMove(points: readonly Point[], robot: number, to: Point, least: number): boolean {
    const { separation, radio } = this.team;
    if (points.some((other, j) => j !== robot && distanceToSegment(other, points[robot], to) < separation))
      return false;
    let before = points;
    for (const piece of this.binds ? this.piecesOf(points[robot], to) : []) {
      const after = before.with(robot, piece);
      if (radio.judge(before, after) < least) return false;
      before = after;
    }
    return true;
  }

  /** A move joins the last step if it touches none of that step's, and contact holds through all of them at once. */
  private move(robot: number, to: Point): void {
    const { steps, team } = this;
    if (distanceBetween(this.now[robot], to) === 0) return;
    for (const piece of this.piecesOf(this.now[robot], to)) {
      const { now } = this;
      const [before, after] = [steps[steps.length - 2], now.with(robot, piece)];
      const isApart = (from: Point, j: number): boolean =>
        j === robot || distanceBetweenSegments(from, now[j], now[robot], piece) >= team.separation;
      const joins =
        before?.[robot] === now[robot] &&
        before.every(isApart) &&
        (!this.binds || team.radio.judge(before, after) === KEPT);
      steps[steps.length - Number(joins)] = after;
    }
  }
}
