import { InputError } from "../../base/input-error.ts";
import type { Network } from "../../network/network.ts";
import { decimal } from "./decimal.ts";
import { type Positions, type TeamWaypoint, waypoints } from "./waypoints.ts";

/**
 * One robot's waypoints, as Nav2's RViz panel loads them. Waits are kept, so `waypointN` is step N for every robot.
 * Robots count from 0.
 */
export function writeNav2(network: Network, plan: Positions, { robot }: { readonly robot: number }): Iterable<string> {
  const robots = plan.positions[0].length;
  if (!Number.isInteger(robot) || robot < 0 || robot >= robots) {
    throw new InputError("bad-option", `The plan has robots 0 to ${robots - 1}, and no robot ${String(robot)}.`);
  }
  return lines(waypoints(network, { positions: plan.positions.map((team) => [team[robot]]) }), robot);
}

function* lines(route: Iterable<TeamWaypoint>, robot: number): Generator<string> {
  yield `# Robot ${robot}, in the frame "map". Orientations are w, x, y, z.\n`;
  yield "# Drive in lock-step: no robot may leave for waypoint N + 1 until all have reached waypoint N.\n";
  yield "waypoints:\n";
  for (const { step, poses } of route) {
    const { x, y, yaw } = poses[0];
    yield `  waypoint${step}:\n    pose: [${floats(x, y, 0)}]\n`;
    yield `    orientation: [${floats(Math.cos(yaw / 2), 0, 0, Math.sin(yaw / 2))}]\n`;
  }
}

/** Always with a point, since ROS 2's Python messages refuse an integer in a float field. */
function floats(...values: number[]): string {
  return values
    .map(decimal)
    .map((text) => (text.includes(".") ? text : `${text}.0`))
    .join(", ");
}
