import { between, distanceBetween, distanceToSegment, type Point } from "../../graph/segments.ts";
import type { Driving } from "../../model/problem.ts";
import { along } from "../ground/frame.ts";

/** A change to a route: its corners from `first` up to `end` give way to others. */
export interface Splice {
  readonly first: number;
  readonly end: number;
  readonly corners: readonly Point[];
}

/** A place on a route, and when the robot is due there: a step of the team, or else its own seconds. */
export interface Waypoint {
  readonly point: Point;
  readonly due: number;
  readonly isPinned: boolean;
}

export function lengthOfRoute(points: readonly Point[]): number {
  let length = 0;
  for (let i = 1; i < points.length; i++) length += distanceBetween(points[i - 1], points[i]);
  return length;
}

/** Of driving and turning on the spot. */
export function secondsOf(points: readonly Point[], { speed, turnTime, stopTime = 0 }: Driving): number {
  let [seconds, lastX, lastY] = [0, 0, 0];
  for (let i = 1; i < points.length; i++) {
    const x = points[i][0] - points[i - 1][0];
    const y = points[i][1] - points[i - 1][1];
    if (x === 0 && y === 0) continue;
    const turn = lastX === 0 && lastY === 0 ? 0 : Math.atan2(Math.abs(lastX * y - lastY * x), lastX * x + lastY * y);
    seconds += Math.sqrt(x * x + y * y) / speed + (turnTime * turn) / (Math.PI / 2) + (turn > 1e-4 ? stopTime : 0);
    lastX = x;
    lastY = y;
  }
  return seconds;
}

/** One robot's route as its corners. Where contact binds, it also knows where on it the robot is at each of the team's steps. */
export class Route {
  readonly corners: Point[] = [];
  /** The corners that no edit may move. */
  readonly pinned: ReadonlySet<Point>;
  /** Empty unless contact binds. */
  readonly steps: Point[];
  /** For each corner, the first step that lies on its leg or a later one. */
  private readonly firstSteps: number[] = [];
  private squares = new Map<number, Point[]>();
  private side = 1;

  /** `track` is the robot's place at each step. A place in `pinned` is known by identity, and pinned at its first visit. */
  constructor(track: readonly Point[], pinned: ReadonlySet<Point>, keepsSteps: boolean) {
    this.pinned = pinned;
    this.steps = keepsSteps ? [...track] : [];
    const { corners, firstSteps } = this;
    for (const [step, point] of track.entries()) {
      const last = corners.length - 1;
      if (last >= 0 && distanceBetween(corners[last], point) < 1e-9 && !pinned.has(point)) continue;
      const isPassed =
        last > 0 && !pinned.has(corners[last]) && distanceToSegment(corners[last], corners[last - 1], point) < 1e-7;
      const at = last >= 0 && corners[last] === point ? -1 : isPassed ? last : last + 1;
      if (at >= 0) [corners[at], firstSteps[at]] = [point, step];
    }
  }

  /** Sorts the corners into squares, for {@link cornersNear}. */
  index(side: number): void {
    this.side = 2 * side;
    this.squares = new Map();
    for (const corner of this.corners) {
      if (!this.squares.get(this.squareOf(corner))?.push(corner)) this.squares.set(this.squareOf(corner), [corner]);
    }
  }

  /** Some that were near a point when they were last sorted. */
  cornersNear(point: Point): readonly Point[] {
    return this.squares.get(this.squareOf(point)) ?? [];
  }

  /** Makes a change, unless `allows` refuses the place that it gives the robot at some step. */
  apply({ first, end, corners: fresh }: Splice, allows?: (step: number, point: Point) => boolean): boolean {
    const { corners, steps, firstSteps } = this;
    if (allows) {
      // The steps keep their shares of the way between the two corners that stay.
      const [from, to] = [Math.max(0, first - 1), Math.min(corners.length - 1, end)];
      const old = corners.slice(from, to + 1);
      const way = [...corners.slice(from, first), ...fresh, ...corners.slice(end, to + 1)];
      const scale = lengthOfRoute(way) / lengthOfRoute(old) || 0;
      const last = end < corners.length ? firstSteps[to] : steps.length;
      const moved: Point[] = [];
      const starts = [firstSteps[from]];
      for (let step = firstSteps[from], leg = from, behind = 0, passed = 0; step < last; step++) {
        for (; leg < to && firstSteps[leg + 1] <= step; leg++)
          behind += distanceBetween(corners[leg], corners[leg + 1]);
        const distance = Math.min(scale, 1e9) * (behind + distanceBetween(corners[leg], steps[step]));
        let at = starts.length - 1;
        for (; at < way.length - 2 && passed + distanceBetween(way[at], way[at + 1]) <= distance; at++) {
          passed += distanceBetween(way[at], way[at + 1]);
          starts.push(step);
        }
        const [a, b = a] = [way[at], way[at + 1]];
        const t = Math.min(1, (distance - passed) / distanceBetween(a, b) || 0);
        const point = between(a, b, t);
        if (!allows(step, point)) return false;
        moved.push(point);
      }
      for (const [i, point] of moved.entries()) steps[firstSteps[from] + i] = point;
      while (starts.length < way.length) starts.push(last);
      firstSteps.splice(from, old.length, ...starts);
    }
    corners.splice(first, end - first, ...fresh);
    return true;
  }

  /** The route in moves of at most `stride`. With `each-step`, the robot's place at each step is among them. */
  waypoints(stride: number, driving: Driving, dues: "seconds" | "steps" | "each-step"): Waypoint[] {
    const { corners, steps, firstSteps, pinned } = this;
    const waypoints = [{ point: corners[0], due: 0, isPinned: true }];
    let seconds = 0;
    for (let leg = 1; leg < corners.length; leg++) {
      const [from, to] = [corners[leg - 1], corners[leg]];
      const reached = steps.slice(firstSteps[leg - 1], firstSteps[leg]);
      const offsets = reached.map((point) => distanceBetween(from, point));
      const length = distanceBetween(from, to);
      const isApart = (offset: number, i: number): boolean =>
        offset - (offsets[i - 1] ?? 0) > stride / 20 && length - offset > stride / 20;
      const stops = [from, ...reached.filter((_, i) => dues === "each-step" && isApart(offsets[i], i)), to];
      seconds += secondsOf(corners.slice(Math.max(0, leg - 2), leg + 1), { ...driving, speed: Infinity });
      for (const point of stops.slice(1).flatMap((stop, i) => along(stops[i], stop, stride))) {
        const offset = distanceBetween(from, point);
        const next = offsets.findIndex((each) => each >= offset - 1e-9);
        const step = firstSteps[leg - 1] + (next < 0 ? offsets.length : next);
        waypoints.push({
          point,
          due: dues === "seconds" ? seconds + offset / driving.speed : step,
          isPinned: pinned.has(point),
        });
      }
      seconds += length / driving.speed;
    }
    return waypoints;
  }

  private squareOf([x, y]: Point): number {
    return (Math.floor(x / this.side) * 40_503 + Math.floor(y / this.side)) | 0;
  }
}
