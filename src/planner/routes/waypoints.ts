import { InputError, option } from "../../base/input-error.ts";
import { counted } from "../../base/text.ts";
import type { GraphInput } from "../../network/graph-input.ts";
import { defaultSpeed, isOnEarth } from "../../network/metres.ts";
import type { Network } from "../../network/network.ts";
import { TangentPlane } from "../../network/tangent-plane.ts";
import { checkOptions, type ValuesOf } from "../../options/kinds.ts";
import { DRIVING } from "../../options/options.ts";
import { OUTPUT } from "../../options/output.ts";
import { drivable, timetable } from "../dispatcher.ts";
import type { Plan } from "../document/schema.ts";
import { type Opened, openPlan } from "../job.ts";
import { drivingOf } from "../rules.ts";

/** A place in the input's frame. The yaw is in radians, from the x axis towards the y axis. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly yaw: number;
  /** On a field, and on a graph in degrees. */
  readonly lon?: number;
  readonly lat?: number;
}

/** Where the whole team stands at one step. */
export interface TeamWaypoint {
  readonly step: number;
  /**
   * Seconds from the start, if each step takes as long as its longest move and turning takes no time. With a turn time,
   * the last of the `arrivals`.
   */
  readonly time: number;
  /** With a turn time, when each robot arrives under the dispatcher. */
  readonly arrivals?: readonly number[];
  /** One for each robot. */
  readonly poses: readonly Pose[];
}

export const ROUTE_OPTIONS = { ...DRIVING, mergeStraight: OUTPUT.mergeStraight };

/** The defaults are the plan's. */
export type MotionOptions = ValuesOf<typeof DRIVING>;
export type RouteOptions = ValuesOf<typeof ROUTE_OPTIONS>;

/** A plan that has the same team at each step. Robot i's vertex at step t is `tracks[t * robots + i]`. */
export interface Routes extends Opened {
  readonly robots: number;
  readonly tracks: Int32Array;
}

/** @throws {InputError} If the plan is not for this input. One that moves real robots must be valid, too. */
export function routesOf(input: GraphInput, saved: Plan, use: "drive" | "show" = "drive"): Routes {
  const opened = openPlan(input, saved);
  const { network, plan } = opened;
  const { positions } = plan;
  const robots = positions[0]?.length;
  if (!(robots > 0 && positions.every((team) => team.length === robots))) {
    throw new InputError(
      "bad-format",
      `The plan's ${option("positions")} must give every robot a place at every step.`,
    );
  }
  if (use === "drive" && (network.mapSettings || network.oneWay))
    return { ...opened, robots, tracks: drivable(opened).tracks };
  const tracks = new Int32Array(positions.length * robots);
  for (let at = 0; at < tracks.length; at++) {
    const [step, robot] = [Math.floor(at / robots), at % robots];
    tracks[at] = network.names.find(positions[step][robot]);
    if (tracks[at] >= 0) continue;
    throw new InputError(
      "wrong-graph",
      `At step ${step} the plan puts robot ${robot} on ${positions[step][robot]}, which this input does not ` +
        "have. Give the file that it was planned on.",
    );
  }
  return { ...opened, robots, tracks };
}

export function speedOf(network: Network, plan: Plan, { speed }: MotionOptions): number {
  return speed ?? plan.rules?.speed ?? defaultSpeed(network);
}

export function requireRobot({ robots }: Pick<Routes, "robots">, robot: number): void {
  if (Number.isInteger(robot) && robot >= 0 && robot < robots) return;
  throw new InputError("bad-option", `The plan has robots 0 to ${robots - 1}, and no robot ${String(robot)}.`);
}

/** The first and the last step of a sortie. One file must not hold several, since nothing in it waits for a recharge. */
export function sortieOf({ positions, sorties = [] }: Plan, sortie: number | undefined): [number, number] {
  const count = Math.max(1, sorties.length);
  if (sortie === undefined ? count === 1 : sortie < count)
    return [sorties[Number(sortie) - 1]?.lastStep ?? 0, sorties[Number(sortie)]?.lastStep ?? positions.length - 1];
  throw new InputError(
    "bad-option",
    `The plan has ${counted(count, "sortie")}. Say which to write, from 0 to ${count - 1}.`,
  );
}

export function coordinatesOf(network: Network): Float64Array {
  if (network.coordinates) return network.coordinates;
  throw new InputError(
    "unsupported",
    "Waypoints need coordinates, and this graph has none. Write a .csv or .json file, which names the vertices.",
  );
}

/**
 * The team's poses at each step. A robot faces the way it last moved; before its first move, the way it will move.
 *
 * @throws {InputError} If the graph has no coordinates, or lacks one of the plan's vertices.
 */
export function waypoints(graph: GraphInput, plan: Plan, options: MotionOptions = {}): Iterable<TeamWaypoint> {
  checkOptions("waypoints", options, DRIVING);
  return waypointsOf(routesOf(graph, plan), options);
}

export function waypointsOf(
  { network, plan, rules, robots, tracks }: Routes,
  options: MotionOptions = {},
  isTimed = true,
): Iterable<TeamWaypoint> {
  const coordinates = coordinatesOf(network);
  const speed = speedOf(network, plan, options);
  const driving = drivingOf(network, { speed, turnTime: options.turnTime ?? rules.turnTime });
  const times = driving && isTimed ? timetable(network, plan, driving).arrivals : undefined;
  const onEarth = poseOnEarth(network);
  return {
    *[Symbol.iterator]() {
      for (const { step, time, poses } of drive(coordinates, tracks, robots, speed)) {
        const arrivals = times && Array.from(times.subarray(step * robots, (step + 1) * robots));
        yield {
          step,
          time: arrivals ? Math.max(...arrivals) : time,
          ...(arrivals && { arrivals }),
          poses: onEarth ? poses.map((pose, robot) => onEarth(pose, tracks[step * robots + robot])) : poses,
        };
      }
    },
  };
}

function poseOnEarth({ mapSettings, degrees }: Network): ((pose: Pose, vertex: number) => Pose) | undefined {
  if (degrees) {
    return ({ yaw }, v) => ({
      x: degrees[2 * v],
      y: degrees[2 * v + 1],
      yaw,
      lon: degrees[2 * v],
      lat: degrees[2 * v + 1],
    });
  }
  if (!isOnEarth(mapSettings?.field)) return undefined;
  const plane = new TangentPlane(mapSettings.field.centre);
  return (pose) => {
    const [lon, lat] = plane.toDegrees([pose.x, pose.y]);
    return { ...pose, lon, lat };
  };
}

/** The poses in the network's own coordinates, on a common clock. */
export function* drive(
  coordinates: Float64Array,
  tracks: Int32Array,
  robots: number,
  speed: number,
): Generator<TeamWaypoint> {
  const moved = (from: Pose, vertex: number): Pose => {
    const x = coordinates[2 * vertex];
    const y = coordinates[2 * vertex + 1];
    return x === from.x && y === from.y ? from : { x, y, yaw: Math.atan2(y - from.y, x - from.x) };
  };
  let poses = Array.from(tracks.subarray(0, robots), (vertex, robot): Pose => {
    const start = { x: coordinates[2 * vertex], y: coordinates[2 * vertex + 1], yaw: 0 };
    let next: Pose = start;
    for (let i = robot; i < tracks.length && next === start; i += robots) next = moved(start, tracks[i]);
    return { ...start, yaw: next.yaw };
  });
  let distance = 0;
  for (let step = 0; step * robots < tracks.length; step++) {
    let longest = 0;
    poses = poses.map((from, robot) => {
      const to = moved(from, tracks[step * robots + robot]);
      longest = Math.max(longest, Math.hypot(to.x - from.x, to.y - from.y));
      return to;
    });
    distance += longest;
    yield { step, time: distance / speed, poses };
  }
}

/** In radians; less is the rounding of coordinates. */
const LEAST_TURN = 1e-4;

export function isTurn(fromYaw: number, toYaw: number): boolean {
  return Math.cos(toYaw - fromYaw) < Math.cos(LEAST_TURN);
}

/**
 * 1 at `t * robots + i` where robot i's route needs a waypoint once its straight runs are merged: at step 0, and on
 * arriving where it turns or ends. With `keepsWaits`, also at the first and the last step of each wait.
 */
export function cornersOf(
  coordinates: Float64Array,
  tracks: Int32Array,
  robots: number,
  keepsWaits: boolean,
): Uint8Array {
  const isKept = new Uint8Array(tracks.length).fill(1, 0, robots);
  for (let robot = 0; robot < robots; robot++) {
    let [arrival, yaw] = [robot, 0];
    for (let at = robot + robots; at < tracks.length; at += robots) {
      const dx = coordinates[2 * tracks[at]] - coordinates[2 * tracks[arrival]];
      const dy = coordinates[2 * tracks[at] + 1] - coordinates[2 * tracks[arrival] + 1];
      if (dx === 0 && dy === 0) continue;
      if (isTurn(yaw, Math.atan2(dy, dx))) isKept[arrival] = 1;
      if (keepsWaits && at - robots > arrival) isKept[arrival] = isKept[at - robots] = 1;
      [arrival, yaw] = [at, Math.atan2(dy, dx)];
    }
    isKept[arrival] = 1;
  }
  return isKept;
}
