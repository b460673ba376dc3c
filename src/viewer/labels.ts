import { counted, countedVertices, gapText } from "../base/text.ts";
import { edgeCount } from "../graph/graph.ts";
import type { Layout } from "./layout.ts";
import type { PlanView } from "./plan-view.ts";

/** Rounded down, so that 100% means all. */
export function percentCovered(share: number): string {
  return `${Math.floor(1000 * share + 1e-9) / 10}%`;
}

/** Only a plan that meets its bound is called optimal. */
export function gapLabel(value: number, bound: number): string {
  return value === bound ? "optimal" : gapText(value, bound);
}

export function describeLayout({ graph, grid, frame, hyperedgeCount }: Layout): string {
  if (grid) return counted(graph.vertexCount, "cell") + (frame ? ` of ${frame.unit} m` : "");
  const edges = hyperedgeCount === undefined ? counted(edgeCount(graph), "edge") : counted(hyperedgeCount, "hyperedge");
  return `${countedVertices(graph.vertexCount)}, ${edges}`;
}

export function describeTeam({ agents, rules }: PlanView): string {
  return [counted(agents, "agent"), ...rules].join(", ");
}

/** An agent's name, or else `word` and its number. */
export function agentName({ names }: PlanView, agent: number, word: string): string {
  return names?.[agent] ?? `${word} ${agent}`;
}
