// What an endurance asks of a plan, and what it proves of any.

import { edgeLengths, lengthOf } from "../../dispatch/geometry.ts";
import type { TimedProblem } from "../../dispatch/timetable.ts";
import { timesFrom } from "../../graph/shortest-path.ts";
import type { PlanRules } from "../document/schema.ts";

export interface Battery {
  readonly endurance: number;
  readonly recharge: number;
  readonly spent: number;
  /** A robot comes home facing its dock, so each later sortie begins with a half turn. */
  readonly turnaround: number;
  /** The seconds that a sortie may take, as a plan of its own. */
  limitOf(sortie: number): number;
}

export function batteryOf({ endurance, recharge = 0, spent = 0 }: PlanRules, turnTime: number): Battery | undefined {
  if (endurance === undefined) return undefined;
  const turnaround = 2 * turnTime;
  return { endurance, recharge, spent, turnaround, limitOf: (sortie) => endurance - (sortie > 0 ? turnaround : spent) };
}

/** Some ground, with the least seconds of a way there and back, and of the whole team's work on it. */
export interface FarGround {
  readonly way: number;
  readonly work: number;
}

/**
 * A bound with the recharges, from one on the driving. All ground beyond some way shares the sorties that go so far, and each
 * of those has only the rest of its endurance for it, and `free` seconds' worth that it covers standing still.
 */
export function boundInSorties(
  driving: number,
  { endurance, recharge, spent }: Battery,
  ground: readonly FarGround[],
  free: number,
): number {
  const atLeast = (count: number): number => Math.max(1, Math.ceil(count - 1e-9));
  let [least, work, sorties] = [driving, 0, 1];
  for (const far of ground.toSorted((a, b) => b.way - a.way)) {
    work += far.work;
    if (work <= 1e-9 || far.way < free) continue;
    const trips = atLeast(work / Math.max(1e-9, endurance - far.way + free));
    least = Math.max(least, work + trips * (far.way - free));
    sorties = Math.max(sorties, trips);
  }
  sorties = Math.max(sorties, atLeast((least + spent) / endurance));
  return Math.floor(1000 * (least + recharge * (sorties - 1))) / 1000;
}

/** On a graph, a robot gets to one more vertex for each shortest edge that it drives. */
export function boundOnGraph(driving: number, problem: TimedProblem, battery: Battery): number {
  const { graph, points, start, end, agents, required } = problem;
  if (start.kind !== "fixed" || end.kind === "within") return boundInSorties(driving, battery, [], 0);
  const free = edgeLengths(graph, points).reduce((a, b) => Math.min(a, b), Infinity) / problem.driving.speed;
  const ways = secondsFrom(problem, start.vertices).filter((seconds, v) => required[v] && seconds < Infinity);
  return boundInSorties(
    driving,
    battery,
    Array.from(ways, (seconds) => ({ way: 2 * seconds, work: free / agents })),
    free,
  );
}

/** The seconds from the nearest of some vertices to each, without turns. */
export function secondsFrom(
  { graph, points, driving }: Pick<TimedProblem, "graph" | "points" | "driving">,
  sources: Iterable<number>,
): Float64Array {
  return timesFrom(graph, sources, (u, arc) => lengthOf(points, u, graph.neighbors[arc]) / driving.speed);
}
