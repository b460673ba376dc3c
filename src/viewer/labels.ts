import { counted, countedVertices, gapText, grouped } from "../base/text.ts";
import { edgeCount } from "../graph/graph.ts";
import { metres } from "../site/ground/units.ts";
import type { Layout } from "./layout.ts";
import type { PlanView } from "./plan-view.ts";
import type { Timeline } from "./timeline.ts";

/** Rounded down, so that 100% means all. */
export function percentCovered(share: number): string {
  return `${Math.floor(1000 * share + 1e-9) / 10}%`;
}

/** A step, or the time as on a stopwatch. */
export function timeText({ isInSeconds, end }: Timeline, time: number): string {
  if (!isInSeconds) return grouped(Math.floor(time));
  const seconds = time >= end ? Math.round(end) : Math.floor(time);
  const two = (count: number): string => String(Math.floor(count) % 60).padStart(2, "0");
  return `${end >= 3600 ? `${Math.floor(seconds / 3600)}:${two(seconds / 60)}` : Math.floor(seconds / 60)}:${two(seconds)}`;
}

/** Only a plan that meets its bound is called optimal. */
export function gapLabel(value: number, bound: number): string {
  return value === bound ? "optimal" : gapText(value, bound);
}

export function describeLayout({ graph, grid, frame, hyperedgeCount, robot }: Layout): string {
  if (robot) return robot.description;
  if (grid) return counted(graph.vertexCount, "cell") + (frame ? ` of ${metres(frame.unit)}` : "");
  const edges = hyperedgeCount === undefined ? counted(edgeCount(graph), "edge") : counted(hyperedgeCount, "hyperedge");
  return `${countedVertices(graph.vertexCount)}, ${edges}`;
}

export function describeTeam({ agents, rules }: PlanView): string {
  return [counted(agents, "agent"), ...rules].join(", ");
}

/** An agent's name, or else `word` and its number. */
export function agentName({ names }: Pick<PlanView, "names">, agent: number, word: string): string {
  return names?.[agent] ?? `${word} ${agent}`;
}
