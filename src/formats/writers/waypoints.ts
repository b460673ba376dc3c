import { InputError, option } from "../../base/input-error.ts";
import { checkOptions, type Expectations, FLAG, NOT_NEGATIVE, POSITIVE } from "../../base/options.ts";
import { type GraphInput, toNetwork } from "../../network/graph-input.ts";
import { defaultSpeed } from "../../network/metres.ts";
import type { Network } from "../../network/network.ts";
import { TangentPlane } from "../../network/tangent-plane.ts";
import { timetable } from "../../planner/dispatcher.ts";
import { checkedPlan } from "../../planner/document/schema.ts";
import type { Plan } from "../../planner/document/types.ts";
import { tracksOf } from "./tracks.ts";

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

export interface MotionOptions {
  /** The input's units a second. The default is the plan's; else 5 on a field, 0.5 elsewhere in metres, and otherwise 1. */
  readonly speed?: number;
  /** The seconds of a quarter turn. The default is the plan's. */
  readonly turnTime?: number;
}

export interface RouteOptions extends MotionOptions {
  /** Leaves out the waypoints that a robot drives straight through. */
  readonly mergeStraight?: boolean;
}

export const MOTION_OPTIONS: Expectations<MotionOptions> = { speed: POSITIVE, turnTime: NOT_NEGATIVE };
export const ROUTE_OPTIONS: Expectations<RouteOptions> = { ...MOTION_OPTIONS, mergeStraight: FLAG };

export function speedOf(network: Network, plan: Plan, { speed }: MotionOptions): number {
  return speed ?? plan.rules?.speed ?? defaultSpeed(network);
}

/** @throws {InputError} Unless it is a plan with the same team at each of its steps. */
export function teamSizeOfPlan(plan: Plan): number {
  const { positions } = checkedPlan(plan);
  const robots = positions[0]?.length;
  if (robots > 0 && positions.every((team) => team.length === robots)) return robots;
  throw new InputError("bad-format", `The plan's ${option("positions")} must give every robot a place at every step.`);
}

export function requireRobot(plan: Plan, robot: number): void {
  const robots = teamSizeOfPlan(plan);
  if (Number.isInteger(robot) && robot >= 0 && robot < robots) return;
  throw new InputError("bad-option", `The plan has robots 0 to ${robots - 1}, and no robot ${String(robot)}.`);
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
  checkOptions("waypoints", options, MOTION_OPTIONS);
  const network = toNetwork(graph);
  const coordinates = coordinatesOf(network);
  const robots = teamSizeOfPlan(plan);
  const tracks = tracksOf(network, plan);
  const speed = speedOf(network, plan, options);
  const { turnTime = plan.rules?.turnTime } = options;
  const times = turnTime === undefined ? undefined : timetable(network, plan, { speed, turnTime }).arrivals;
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
  if (!mapSettings?.field) return undefined;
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
