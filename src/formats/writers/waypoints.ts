import { InputError } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import type { PlanDocument } from "../../planner/document/types.ts";

/** All that a writer needs of a plan. */
export type Positions = Pick<PlanDocument, "positions">;

/** A place in the input's frame. The yaw is in radians, from the x axis towards the y axis. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly yaw: number;
}

/** Where the whole team stands at one step. */
export interface TeamWaypoint {
  readonly step: number;
  /** Seconds from the start, if each step takes as long as its longest move and turning takes no time. */
  readonly time: number;
  /** One for each robot. */
  readonly poses: readonly Pose[];
}

export interface MotionOptions {
  /** Metres a second on an occupancy map (default 0.5); elsewhere, the input's units a second (default 1). */
  readonly speed?: number;
}

export function speedOf(network: Network, { speed = network.mapSettings ? 0.5 : 1 }: MotionOptions): number {
  if (Number.isFinite(speed) && speed > 0) return speed;
  throw new InputError("bad-option", `--speed must be a positive number, not ${String(speed)}.`);
}

/** Robot i's vertex at step t, at `t * robots + i`. */
export function tracksOf(network: Network, { positions }: Positions): Int32Array {
  const robots = positions[0].length;
  const tracks = new Int32Array(positions.length * robots);
  for (let step = 0; step < positions.length; step++) {
    for (let robot = 0; robot < robots; robot++) {
      const vertex = network.names.find(positions[step][robot]);
      if (vertex < 0) {
        throw new InputError(
          "wrong-graph",
          `At step ${step} the plan puts robot ${robot} on ${positions[step][robot]}, which this input does not ` +
            "have. Give the file that it was planned on.",
        );
      }
      tracks[step * robots + robot] = vertex;
    }
  }
  return tracks;
}

/**
 * The team's poses at each step. A robot faces the way it last moved; before its first move, the way it will move.
 *
 * @throws {InputError} If the graph has no coordinates, or lacks one of the plan's vertices.
 */
export function waypoints(network: Network, plan: Positions, options: MotionOptions = {}): Iterable<TeamWaypoint> {
  const { coordinates } = network;
  if (!coordinates) {
    throw new InputError(
      "unsupported",
      "Waypoints need coordinates, and this graph has none. Write a .csv or .json file, which names the vertices.",
    );
  }
  const speed = speedOf(network, options);
  const tracks = tracksOf(network, plan);
  return { [Symbol.iterator]: () => drive(coordinates, tracks, plan.positions[0].length, speed) };
}

function* drive(coordinates: Float64Array, tracks: Int32Array, robots: number, speed: number): Generator<TeamWaypoint> {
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
