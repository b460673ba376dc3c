import type { Driving, Problem } from "../model/problem.ts";
import { stepsOf } from "../model/walk.ts";
import type { Bodies } from "./clashes.ts";
import { Dispatch } from "./dispatch.ts";
import { lengthOf, turnsOf } from "./geometry.ts";
import { findRing, leadersFirst, precedenceOf } from "./precedence.ts";

/** A run under the dispatcher, in seconds. Entry `t * k + i` is for robot i and step t. */
export interface Timetable {
  /** When the robot, having turned and been released, sets off for its place of that step. */
  readonly departures: Float64Array;
  /** When it reports that place. A wait takes no time once it is released. */
  readonly arrivals: Float64Array;
  /** Until the last robot arrives. */
  readonly duration: number;
  /** The range at which the run keeps contact: in edges under `path` contact, else in the units of the points. */
  readonly radioRange: number;
  readonly blindSteps: readonly number[];
}

export type TimedProblem = Problem & { readonly driving: Driving; readonly points: Float64Array };

export function isTimed(problem: Problem): problem is TimedProblem {
  return problem.driving !== undefined && problem.points !== undefined;
}

/**
 * Drives a valid plan under the dispatcher. A robot begins facing its first move, and turns towards its next as soon as
 * it arrives. Undefined if the plan holds a swap or a ring.
 */
export function timetableOf(
  problem: TimedProblem,
  tracks: Int32Array,
  radioRange?: number,
  bodies?: Bodies,
): Timetable | undefined {
  const { agents, points, driving } = problem;
  const dispatch = new Dispatch(problem, tracks, radioRange, bodies);
  const { reached, released, turns } = dispatch;
  const departures = new Float64Array(tracks.length);
  const arrivals = new Float64Array(tracks.length);
  const stoppedAt = new Float64Array(agents);
  const due = new Float64Array(agents).fill(Infinity);
  let now = 0;
  for (let left = tracks.length - agents; left > 0; left--) {
    let next = 0;
    for (let robot = 0; robot < agents; robot++) {
      if (due[robot] === Infinity && released[robot] > reached[robot]) {
        const at = (reached[robot] + 1) * agents + robot;
        departures[at] = Math.max(now, stoppedAt[robot] + driving.turnTime * (turns?.[at] ?? 0));
        arrivals[at] = due[robot] = departures[at] + lengthOf(points, tracks[at - agents], tracks[at]) / driving.speed;
        if (tracks[at] !== tracks[at - agents]) stoppedAt[robot] = due[robot];
      }
      if (due[robot] < due[next]) next = robot;
    }
    now = due[next];
    if (now === Infinity) return undefined;
    due[next] = Infinity;
    dispatch.advance(next);
  }
  return { departures, arrivals, duration: now, radioRange: dispatch.radioRange, blindSteps: dispatch.blindSteps };
}

/**
 * The seconds that a valid plan takes under the dispatcher; Infinity if it holds a swap or a ring. A plan that is sure
 * to take `cutoff` or more is not driven, and gets some number that is at least `cutoff`.
 */
export function durationOf(problem: TimedProblem, tracks: Int32Array, cutoff = Infinity): number {
  const least = durationWithoutContact(problem, tracks);
  if (least >= cutoff || (problem.agents === 1 && !problem.base)) return least;
  return timetableOf(problem, tracks)?.duration ?? Infinity;
}

/** The duration if robots waited only for each other's vertices, which the dispatcher never beats. Linear time. */
export function durationWithoutContact({ graph, agents, points, driving }: TimedProblem, tracks: Int32Array): number {
  const after = precedenceOf(graph.vertexCount, tracks, agents);
  if (findRing(after, agents)) return Infinity;
  const turns = turnsOf(points, tracks, agents);
  const arrivals = new Float64Array(tracks.length);
  const drive = (at: number): void => {
    const turned = arrivals[at - agents] + driving.turnTime * turns[at];
    const length = lengthOf(points, tracks[at - agents], tracks[at]);
    arrivals[at] = Math.max(turned, after[at] < 0 ? 0 : arrivals[after[at]]) + length / driving.speed;
  };
  for (let step = 1; step <= stepsOf(tracks, agents); step++) {
    const first = step * agents;
    let isInOrder = true;
    for (let at = first; at < first + agents; at++) {
      drive(at);
      if (after[at] > at) isInOrder = false;
    }
    if (!isInOrder) for (const robot of leadersFirst(after, agents, step)) drive(first + robot);
  }
  return Math.max(...arrivals.subarray(tracks.length - agents));
}
