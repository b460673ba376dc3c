import { decimal } from "../../base/text.ts";
import type { GraphInput } from "../../network/graph-input.ts";
import { isOnEarth, roundedDegrees } from "../../network/metres.ts";
import { checkOptions } from "../../options/kinds.ts";
import type { Plan } from "../../planner/document/schema.ts";
import {
  cornersOf,
  ROUTE_OPTIONS,
  type RouteOptions,
  routesOf,
  type TeamWaypoint,
  waypointsOf,
} from "../../planner/routes/waypoints.ts";
import { csvField } from "./spreadsheet.ts";

/**
 * A row for each robot at each step: `step,time,robot,x,y,yaw`, or `step,robot,vertex` without coordinates. Then come
 * `name` if the robots have names, and `lon,lat` on a field.
 */
export function writeCsv(graph: GraphInput, saved: Plan, options: RouteOptions = {}): Iterable<string> {
  checkOptions("writeCsv", options, ROUTE_OPTIONS);
  const routes = routesOf(graph, saved);
  const { network, plan, robots, tracks } = routes;
  const { coordinates, mapSettings } = network;
  const { mergeStraight, ...motion } = options;
  if (!coordinates) return vertexRows(plan);
  const isKept = mergeStraight ? cornersOf(coordinates, tracks, robots, true) : undefined;
  return poseRows(waypointsOf(routes, motion), plan, isOnEarth(mapSettings?.field), isKept);
}

const nameField = ({ names }: Plan, robot: number): string => (names ? `,${csvField(names[robot])}` : "");

function* poseRows(
  route: Iterable<TeamWaypoint>,
  plan: Plan,
  isField: boolean,
  isKept?: Uint8Array,
): Generator<string> {
  yield `step,time,robot,x,y,yaw${plan.names ? ",name" : ""}${isField ? ",lon,lat" : ""}\n`;
  const seconds = (time: number): string => decimal(Number(time.toFixed(6)));
  for (const { step, time, arrivals, poses } of route) {
    const common = seconds(time);
    const rows = poses.map(({ x, y, yaw, lon = 0, lat = 0 }, robot) => {
      if (isKept?.[step * poses.length + robot] === 0) return "";
      const degrees = isField ? `,${decimal(roundedDegrees(lon))},${decimal(roundedDegrees(lat))}` : "";
      const when = arrivals ? seconds(arrivals[robot]) : common;
      return `${step},${when},${robot},${decimal(x)},${decimal(y)},${decimal(yaw)}${nameField(plan, robot)}${degrees}\n`;
    });
    yield rows.join("");
  }
}

function* vertexRows(plan: Plan): Generator<string> {
  yield `step,robot,vertex${plan.names ? ",name" : ""}\n`;
  for (const [step, team] of plan.positions.entries()) {
    yield team.map((id, robot) => `${step},${robot},${csvField(id)}${nameField(plan, robot)}\n`).join("");
  }
}
