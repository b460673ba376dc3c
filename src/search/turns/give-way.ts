import { lengthOf, quartersBetween } from "../../dispatch/geometry.ts";
import type { TimedProblem } from "../../dispatch/timetable.ts";
import type { Walk } from "../../model/walk.ts";
import type { Route } from "./annealer.ts";

interface Robot {
  /** Its vertex, and those that it has yet to drive to. */
  ahead: Int32Array;
  /** Its vertex at each step so far. */
  readonly track: number[];
  /** Where its last move began, or -1. */
  cameFrom: number;
  /** When its last move ends. */
  due: number;
  isMoving: boolean;
}

/**
 * Drives routes that ignore one another, and returns tracks without a collision, swap or ring, in which each vertex is
 * used in the order of real time. A robot waits for one that will move on. Robots that block each other trade the rests
 * of their routes, and one that has finished takes over the route that runs into it. Each trade shortens a rest, so it
 * ends, on the same set of vertices. Undefined if two routes must start, or end, on one vertex.
 */
export function giveWay(problem: TimedProblem, routes: readonly Route[]): Walk | undefined {
  const { graph, points, driving, start, agents } = problem;
  const apart = withDistinctEnds(routes);
  if (!apart) return undefined;
  if (start.kind === "fixed") apart.sort((a, b) => start.vertices.indexOf(a[0]) - start.vertices.indexOf(b[0]));
  const robots = apart.map((ahead): Robot => ({ ahead, track: [ahead[0]], cameFrom: -1, due: 0, isMoving: false }));
  const holder = new Int32Array(graph.vertexCount).fill(-1);
  const leftAt = new Int32Array(graph.vertexCount);
  for (const [i, { ahead }] of robots.entries()) holder[ahead[0]] = i;

  const setOff = (robot: Robot, now: number): void => {
    const { ahead, track, cameFrom } = robot;
    const quarters = cameFrom < 0 ? 0 : quartersBetween(points, cameFrom, ahead[0], ahead[0], ahead[1]);
    robot.due =
      Math.max(now, robot.due + quarters * driving.turnTime) + lengthOf(points, ahead[0], ahead[1]) / driving.speed;
    while (track.length < leftAt[ahead[1]]) track.push(ahead[0]);
    leftAt[ahead[0]] = track.push(ahead[1]) - 1;
    holder[ahead[1]] = holder[ahead[0]];
    robot.cameFrom = ahead[0];
    robot.ahead = ahead.subarray(1);
    robot.isMoving = true;
  };
  /** Whether the robots in its way traded routes. */
  const trades = (first: Robot): boolean => {
    const file = [first];
    for (let robot = first; ; file.push(robot)) {
      const blocker = robots[holder[robot.ahead[1]]];
      if (!blocker || blocker.isMoving || file.indexOf(blocker) > 0) return false;
      if (blocker === first) {
        const rests = file.map(({ ahead }) => ahead.subarray(1));
        for (const [i, rest] of rests.entries()) file[(i + 1) % file.length].ahead = rest;
        return true;
      }
      if (blocker.ahead.length === 1) {
        blocker.ahead = robot.ahead.subarray(1);
        robot.ahead = robot.ahead.subarray(0, 2);
        return true;
      }
      robot = blocker;
    }
  };

  for (let now = 0; ; ) {
    for (let i = 0; i < agents; i++) {
      const robot = robots[i];
      if (robot.isMoving || robot.ahead.length === 1) continue;
      if (holder[robot.ahead[1]] < 0) setOff(robot, now);
      else if (trades(robot)) i = -1;
    }
    let next: Robot | undefined;
    for (const robot of robots) if (robot.isMoving && !(next && next.due <= robot.due)) next = robot;
    if (!next) break;
    now = next.due;
    next.isMoving = false;
    holder[next.cameFrom] = -1;
  }
  const length = Math.max(...robots.map(({ track }) => track.length));
  return new Int32Array(length * agents).map((_, at) => {
    const { track } = robots[at % agents];
    return track[Math.min(Math.floor(at / agents), track.length - 1)];
  });
}

/** Drops a free end that lies on another route's, which visits that vertex anyway. */
function withDistinctEnds(routes: readonly Route[]): Int32Array[] | undefined {
  const trimmed = routes.map(({ vertices }) => vertices);
  for (const isEnd of [false, true]) {
    const isKept = (i: number): boolean => (isEnd ? routes[i].keepsEnd : routes[i].keepsStart);
    const taken = new Set<number | undefined>();
    for (const i of [...routes.keys()].sort((a, b) => Number(isKept(b)) - Number(isKept(a)))) {
      while (taken.has(trimmed[i].at(isEnd ? -1 : 0))) {
        if (isKept(i) || trimmed[i].length === 1) return undefined;
        trimmed[i] = isEnd ? trimmed[i].subarray(0, -1) : trimmed[i].subarray(1);
      }
      taken.add(trimmed[i].at(isEnd ? -1 : 0));
    }
  }
  return trimmed;
}
