import { availableParallelism } from "node:os";
import type { GraphInput } from "../network/graph-input.ts";
import type { PlanDocument } from "../planner/document/schema.ts";
import type { PlanOptions } from "../planner/options.ts";
import { type Host, planWith } from "../planner/plan.ts";
import { openThreads } from "./thread-executor.ts";

export const CORES: number = availableParallelism();

/** Plans on this machine's threads. */
export function planOnThreads(
  graph: GraphInput,
  options?: PlanOptions,
  onPrepared?: Host["onPrepared"],
): Promise<PlanDocument> {
  return planWith(openThreads, graph, options, { cores: CORES, onPrepared });
}
