import { counted, countedVertices } from "../base/text.ts";
import { edgeCount } from "../graph/graph.ts";
import type { Layout } from "./layout.ts";
import type { PlanView } from "./plan-view.ts";

/** Rounded down, so that 100% means all. */
export function percentCovered(share: number): string {
  return `${Math.floor(1000 * share + 1e-9) / 10}%`;
}

/** How far above its bound a plan is, rounded up. Only a plan that meets its bound is called optimal. */
export function gapOf({ steps, lowerBound }: Pick<PlanView, "steps" | "lowerBound">): string {
  if (steps === lowerBound) return "optimal";
  if (lowerBound === 0) return "unknown";
  return `${(Math.ceil((1000 * (steps - lowerBound)) / lowerBound) / 10).toFixed(1)}%`;
}

export function describeLayout({ graph, grid, frame, hyperedgeCount }: Layout): string {
  if (frame) return `${counted(graph.vertexCount, "cell")} of ${frame.metresPerUnit} m`;
  if (grid) return counted(graph.vertexCount, "cell");
  const edges = hyperedgeCount === undefined ? counted(edgeCount(graph), "edge") : counted(hyperedgeCount, "hyperedge");
  return `${countedVertices(graph.vertexCount)}, ${edges}`;
}

export function describeTeam({ grid }: Layout, { agents, range }: PlanView): string {
  return counted(agents, "agent") + (range > 1 ? ` with a range of ${range} ${grid ? "cells" : "edges"}` : "");
}
