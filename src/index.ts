// The library under Node.
import type { GraphInput } from "./network/graph-input.ts";
import { planOnThreads } from "./node/planning.ts";
import type { PlanDocument } from "./planner/document/schema.ts";
import type { PlanOptions } from "./planner/options.ts";

export * from "./api.ts";
export { type CertificateOptions, type CertificateVerdict, verifyCertificate } from "./node/certificate.ts";
export { readFieldFile, readGraphFile } from "./node/files.ts";
export { type RunOptions, run } from "./node/running.ts";
export type { Link, Move, Report } from "./run/link.ts";
export type { RunResult, RunStatus } from "./run/supervisor.ts";

/**
 * Plans how a connected team visits every vertex in few steps, and proves a lower bound. The plan is verified.
 *
 * @throws {InputError} If an option is wrong, or no plan exists.
 */
export function plan(graph: GraphInput, options?: PlanOptions): Promise<PlanDocument> {
  return planOnThreads(graph, options);
}
