// What an endurance asks of a plan, and what it proves of any.

import { MinHeap } from "../../base/min-heap.ts";
import { lengthOf } from "../../dispatch/geometry.ts";
import type { TimedProblem } from "../../dispatch/timetable.ts";
import { neighborsOf } from "../../graph/graph.ts";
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
  let edge = Infinity;
  for (let u = 0; u < graph.vertexCount; u++) {
    for (const v of neighborsOf(graph, u)) edge = Math.min(edge, lengthOf(points, u, v));
  }
  const free = edge / problem.driving.speed;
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
  const seconds = new Float64Array(graph.vertexCount).fill(Infinity);
  const open = new MinHeap();
  const reach = (v: number, time: number): void => {
    if (time >= seconds[v]) return;
    seconds[v] = time;
    open.push(v, time);
  };
  for (const v of sources) reach(v, 0);
  while (open.size > 0) {
    const u = open.pop();
    for (const v of neighborsOf(graph, u)) reach(v, seconds[u] + lengthOf(points, u, v) / driving.speed);
  }
  return seconds;
}
