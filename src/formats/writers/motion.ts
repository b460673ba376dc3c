import { counted, grouped } from "../../base/text.ts";
import type { Network } from "../../network/network.ts";
import { type MotionOptions, type Pose, type Positions, speedOf, waypoints } from "./waypoints.ts";

/** Totals over the team. All but `moves` need coordinates. */
export interface Motion {
  readonly moves: number;
  /** Moves whose heading differs from the same robot's move before. */
  readonly turns?: number;
  /** In the input's units. */
  readonly distance?: number;
  /** Seconds until the last step ends. */
  readonly duration?: number;
}

/** In radians; less is the rounding of coordinates. */
const LEAST_TURN = 1e-4;

export function motionOf(network: Network, plan: Positions, options: MotionOptions = {}): Motion {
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
  for (const { time, poses } of waypoints(network, plan, options)) {
    for (let i = 0; i < before.length; i++) {
      distance += Math.hypot(poses[i].x - before[i].x, poses[i].y - before[i].y);
      if (Math.cos(poses[i].yaw - before[i].yaw) < Math.cos(LEAST_TURN)) turns++;
    }
    duration = time;
    before = poses;
  }
  return { moves, turns, distance, duration };
}

/** The motion in one line. Distance and duration are given where their units are known or a speed is. */
export function describeMotion(network: Network, plan: Positions, options: MotionOptions = {}): string {
  const { moves, turns, distance, duration } = motionOf(network, plan, options);
  if (turns === undefined || distance === undefined || duration === undefined) return counted(moves, "move");
  const counts = `${counted(moves, "move")}, ${counted(turns, "turn")}`;
  if (!network.mapSettings && options.speed === undefined) return counts;
  const unit = network.mapSettings ? "m" : network.grid ? "cells" : "units";
  const length = distance < 100 ? Number(distance.toPrecision(3)) : grouped(Math.round(distance));
  return `${counts}, ${length} ${unit} in all; ${clockTime(duration)} at ${speedOf(network, options)} ${unit}/s`;
}

function clockTime(seconds: number): string {
  if (seconds < 59.95) return `${Number(seconds.toFixed(1))} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
