import { checkOptions, FINITE, FLAG } from "../../base/options.ts";
import { type GraphInput, toNetwork } from "../../network/graph-input.ts";
import type { Plan } from "../../planner/document/types.ts";
import { cornersOf } from "./corners.ts";
import { decimal } from "./decimal.ts";
import { tracksOf } from "./tracks.ts";
import { coordinatesOf, requireRobot, type TeamWaypoint, waypoints } from "./waypoints.ts";

/**
 * One robot's waypoints, as Nav2's RViz panel loads them. `waypointN` is step N for every robot, also where straight runs
 * and waits are merged. Robots count from 0.
 */
export function writeNav2(
  graph: GraphInput,
  plan: Plan,
  options: { readonly robot: number; readonly mergeStraight?: boolean },
): Iterable<string> {
  checkOptions("writeNav2", options, { robot: FINITE, mergeStraight: FLAG });
  const network = toNetwork(graph);
  const { robot, mergeStraight } = options;
  requireRobot(plan, robot);
  const own = { positions: plan.positions.map((team) => [team[robot]]) };
  const isKept = mergeStraight ? cornersOf(coordinatesOf(network), tracksOf(network, own), 1, false) : undefined;
  return lines(waypoints(network, own), robot, isKept);
}

function* lines(route: Iterable<TeamWaypoint>, robot: number, isKept?: Uint8Array): Generator<string> {
  yield `# Robot ${robot}, in the frame "map". Orientations are w, x, y, z.\n`;
  yield "# Waypoint N is step N. A team stays in contact only if each robot waits until the dispatcher releases that step.\n";
  yield "waypoints:\n";
  for (const { step, poses } of route) {
    if (isKept?.[step] === 0) continue;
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
