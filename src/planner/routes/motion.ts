import { counted, durationText, grouped } from "../../base/text.ts";
import { isInMetres } from "../../network/metres.ts";
import type { Network } from "../../network/network.ts";
import type { Plan } from "../document/schema.ts";
import { coordinatesOf, drive, isTurn, type Pose, routesOf, speedOf } from "./waypoints.ts";

/** Totals over the team. All but `moves` need coordinates. */
export interface Motion {
  readonly moves: number;
  /** Moves whose heading differs from the same robot's move before. */
  readonly turns?: number;
  /** In the input's units. */
  readonly distance?: number;
  /** Seconds until the last step ends, with no time for turning or for waiting on another robot. */
  readonly duration?: number;
}

export function motionOf(network: Network, plan: Plan): Motion {
  const { positions } = plan;
  let moves = 0;
  for (let step = 1; step < positions.length; step++) {
    for (let i = 0; i < positions[step].length; i++) if (positions[step][i] !== positions[step - 1][i]) moves++;
  }
  if (!network.coordinates) return { moves };

  let turns = 0;
  let distance = 0;
  let duration = 0;
  let before: readonly Pose[] = [];
  // A fitted plan carries its own places.
  const { network: own, tracks, robots } = routesOf(network, plan, "show");
  const route = drive(coordinatesOf(own), tracks, robots, speedOf(network, plan, {}));
  for (const { time, poses } of route) {
    for (let i = 0; i < before.length; i++) {
      distance += Math.hypot(poses[i].x - before[i].x, poses[i].y - before[i].y);
      if (isTurn(before[i].yaw, poses[i].yaw)) turns++;
    }
    duration = time;
    before = poses;
  }
  return { moves, turns, distance, duration };
}

/** The motion in one line. Distance and duration are given where their units are known or a speed is. */
export function describeMotion(network: Network, plan: Plan): string {
  const { moves, turns, distance, duration } = motionOf(network, plan);
  if (turns === undefined || distance === undefined || duration === undefined) return counted(moves, "move");
  const counts = `${plan.map?.places ? "" : `${counted(moves, "move")}, `}${counted(turns, "turn")}`;
  if (!isInMetres(network) && plan.rules?.speed === undefined) return counts;
  const unit = isInMetres(network) ? "m" : network.grid ? "cells" : "units";
  const length = distance < 100 ? Number(distance.toPrecision(3)) : grouped(Math.round(distance));
  const driven = `${counts}, ${length} ${unit} in all`;
  // A plan with a turn time states a duration of its own.
  if (plan.rules?.turnTime !== undefined) return driven;
  return `${driven}; ${durationText(duration)} at ${speedOf(network, plan, {})} ${unit}/s`;
}
