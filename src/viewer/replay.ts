import type { GraphInput } from "../network/graph-input.ts";
import { checkOptions } from "../options/kinds.ts";
import type { Plan } from "../planner/document/schema.ts";
import { writeDocument } from "./document.ts";
import { replayBundle } from "./replay.generated.ts";
import { packReplay } from "./replay-data.ts";
import { DRAWING_OPTIONS, type DrawingOptions, subjectOf } from "./subject.ts";

export interface ReplayOptions extends DrawingOptions {}

/**
 * Writes, piece by piece, one HTML page that plays the plan and makes no request.
 *
 * @throws {InputError} If the plan was made for another graph.
 */
export function writeReplay(graph: GraphInput, plan: Plan, options: ReplayOptions = {}): Iterable<string> {
  checkOptions("writeReplay", options, DRAWING_OPTIONS);
  const { title = "Plan" } = options;
  return writeDocument(`${title} · Cordon`, replayBundle, packReplay({ title, ...subjectOf(graph, plan, options) }));
}

/** What a live page asks its server for: the number of the plan that is being driven, and each robot's step in it. */
export interface LiveState {
  readonly plan: number;
  readonly reached: readonly number[];
  readonly status: string;
}

/** The same page, which follows a run by asking for the `state` beside it. */
export function writeLivePage(graph: GraphInput, plan: Plan, title: string, livePlan: number): Iterable<string> {
  const data = packReplay({ title, livePlan, ...subjectOf(graph, plan, {}) });
  return writeDocument(`${title} · Cordon`, replayBundle, data, "; connect-src 'self'");
}
