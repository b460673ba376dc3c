import { decimal } from "../../base/text.ts";
import type { GraphInput } from "../../network/graph-input.ts";
import { checkOptions, whole } from "../../options/kinds.ts";
import { OUTPUT } from "../../options/output.ts";
import type { Plan } from "../../planner/document/schema.ts";
import {
  coordinatesOf,
  cornersOf,
  requireRobot,
  routesOf,
  sortieOf,
  type TeamWaypoint,
  waypointsOf,
} from "../../planner/routes/waypoints.ts";

/**
 * One robot's waypoints, as Nav2's RViz panel loads them. `waypointN` is step N for every robot, also where straight runs
 * and waits are merged. Robots and sorties count from 0.
 */
export function writeNav2(
  graph: GraphInput,
  plan: Plan,
  options: { readonly robot: number; readonly sortie?: number; readonly mergeStraight?: boolean },
): Iterable<string> {
  checkOptions("writeNav2", options, { robot: whole(0), sortie: whole(0), mergeStraight: OUTPUT.mergeStraight });
  const routes = routesOf(graph, plan);
  const { robot, mergeStraight } = options;
  requireRobot(routes, robot);
  const coordinates = coordinatesOf(routes.network);
  const own = routes.tracks.filter((_, at) => at % routes.robots === robot);
  const [first, last] = sortieOf(routes.plan, options.sortie);
  const part = own.subarray(first, last + 1);
  const isKept = new Uint8Array(own.length);
  isKept.set(mergeStraight ? cornersOf(coordinates, part, 1, false) : part.map(() => 1), first);
  const name = plan.names ? ` ${JSON.stringify(plan.names[robot])}` : "";
  return lines(waypointsOf({ ...routes, robots: 1, tracks: own }, {}, false), `${robot}${name}`, isKept);
}

function* lines(route: Iterable<TeamWaypoint>, robot: string, isKept: Uint8Array): Generator<string> {
  yield `# Robot ${robot}, in the frame "map". Orientations are w, x, y, z.\n`;
  yield "# Waypoint N is step N. A team stays in contact only if each robot waits until the dispatcher releases that step.\n";
  yield "waypoints:\n";
  for (const { step, poses } of route) {
    if (isKept[step] === 0) continue;
    const { x, y, yaw } = poses[0];
    yield `  waypoint${step}:\n    pose: [${floats(x, y, 0)}]\n`;
    yield `    orientation: [${floats(Math.cos(yaw / 2), 0, 0, Math.sin(yaw / 2))}]\n`;
  }
}

/** Whether {@link writeNav2} wrote this text, and for no robot of another name. */
export function isNav2File(text: string, name: string): boolean {
  const header = /^# Robot \d+(?: (".*"))?, in the frame "map"/.exec(text);
  return header !== null && [undefined, JSON.stringify(name)].includes(header[1]);
}

/** Always with a point, since ROS 2's Python messages refuse an integer in a float field. */
function floats(...values: number[]): string {
  return values
    .map(decimal)
    .map((text) => (text.includes(".") ? text : `${text}.0`))
    .join(", ");
}
