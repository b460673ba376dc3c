import type { Network } from "../../network/network.ts";
import { decimal } from "./decimal.ts";
import { csvField } from "./spreadsheet.ts";
import { type MotionOptions, type Positions, type TeamWaypoint, waypoints } from "./waypoints.ts";

/** A row for each robot at each step: `step,time,robot,x,y,yaw`, or `step,robot,vertex` without coordinates. */
export function writeCsv(network: Network, plan: Positions, options: MotionOptions = {}): Iterable<string> {
  return network.coordinates ? poseRows(waypoints(network, plan, options)) : vertexRows(plan);
}

function* poseRows(route: Iterable<TeamWaypoint>): Generator<string> {
  yield "step,time,robot,x,y,yaw\n";
  for (const { step, time, poses } of route) {
    const when = `${step},${decimal(Number(time.toFixed(6)))}`;
    yield poses
      .map(({ x, y, yaw }, robot) => `${when},${robot},${decimal(x)},${decimal(y)},${decimal(yaw)}\n`)
      .join("");
  }
}

function* vertexRows({ positions }: Positions): Generator<string> {
  yield "step,robot,vertex\n";
  for (const [step, team] of positions.entries()) {
    yield team.map((id, robot) => `${step},${robot},${csvField(id)}\n`).join("");
  }
}
