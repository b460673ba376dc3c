// How large things are drawn at each scale, in pixels. The canvas and the key both follow these.

import { clamp } from "../../../graph/segments.ts";
import type { Layout } from "../../layout.ts";

export function vertexRadius(scale: number): number {
  return clamp(0.17 * scale, Math.min(1.8, Math.max(0.7, 0.45 * scale)), 8);
}

/** A smaller vertex is a plain dot. */
export function hasRim(scale: number): boolean {
  return vertexRadius(scale) >= 2.5;
}

export function agentRadius({ grid, robot }: Layout, scale: number): number {
  if (robot) return Math.max(6.5, robot.radius * scale);
  return clamp((grid ? 0.33 : 0.28) * scale, 5.5, 15);
}

/** Whether agents are so small that each group of them needs a halo to be found. */
export function needsHalo(scale: number): boolean {
  return scale < 18;
}
