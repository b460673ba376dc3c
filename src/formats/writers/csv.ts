import { checkOptions } from "../../base/options.ts";
import { type GraphInput, toNetwork } from "../../network/graph-input.ts";
import { roundedDegrees } from "../../network/metres.ts";
import type { Plan } from "../../planner/document/types.ts";
import { cornersOf } from "./corners.ts";
import { decimal } from "./decimal.ts";
import { csvField } from "./spreadsheet.ts";
import { tracksOf } from "./tracks.ts";
import { ROUTE_OPTIONS, type RouteOptions, type TeamWaypoint, teamSizeOfPlan, waypoints } from "./waypoints.ts";

/**
 * A row for each robot at each step: `step,time,robot,x,y,yaw`, or `step,robot,vertex` without coordinates. Then come
 * `name` if the robots have names, and `lon,lat` on a field.
 */
export function writeCsv(graph: GraphInput, plan: Plan, options: RouteOptions = {}): Iterable<string> {
  checkOptions("writeCsv", options, ROUTE_OPTIONS);
  const network = toNetwork(graph);
  const { coordinates, mapSettings } = network;
  const { mergeStraight, ...motion } = options;
  const robots = teamSizeOfPlan(plan);
  if (!coordinates) return vertexRows(plan);
  const isKept = mergeStraight ? cornersOf(coordinates, tracksOf(network, plan), robots, true) : undefined;
  return poseRows(waypoints(network, plan, motion), plan, mapSettings?.field !== undefined, isKept);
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
