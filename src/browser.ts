// The library in a browser, where it plans on the calling thread.
import type { GraphInput } from "./network/graph-input.ts";
import type { PlanDocument } from "./planner/document/schema.ts";
import type { PlanOptions } from "./planner/options.ts";
import { planWith } from "./planner/plan.ts";
import { openInline } from "./solver/runtime/runner.ts";

export * from "./api.ts";

export function plan(graph: GraphInput, options?: PlanOptions): Promise<PlanDocument> {
  return planWith(openInline, graph, options);
}
