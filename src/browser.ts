// The library in a browser, where it plans on the calling thread.
import type { GraphInput } from "./graph/graph-input.ts";
import { openInline } from "./planner/executor.ts";
import type { PlanOptions } from "./planner/options.ts";
import { planWith } from "./planner/plan.ts";
import type { PlanDocument } from "./planner/plan-document.ts";

export * from "./api.ts";

export function plan(graph: GraphInput, options?: PlanOptions): Promise<PlanDocument> {
  return planWith(openInline, graph, options);
}
