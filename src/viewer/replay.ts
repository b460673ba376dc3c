import { checkOptions } from "../base/options.ts";
import type { PlanDocument } from "../planner/document/types.ts";
import { writeDocument } from "./document.ts";
import { layoutOf } from "./layout.ts";
import { planViewOf } from "./plan-view.ts";
import { replayBundle } from "./replay.generated.ts";
import { packReplay } from "./replay-data.ts";
import { DRAWING_OPTIONS, type Drawable, type DrawingOptions, subjectOf } from "./subject.ts";

export interface ReplayOptions extends DrawingOptions {}

/**
 * Writes, piece by piece, one HTML page that plays the plan and makes no request.
 *
 * @throws {InputError} If the plan names a vertex that the graph lacks.
 */
export function writeReplay(graph: Drawable, plan: PlanDocument, options: ReplayOptions = {}): Iterable<string> {
  checkOptions("writeReplay", options, DRAWING_OPTIONS);
  const { network, image } = subjectOf(graph, plan, options);
  const { title = "Plan" } = options;
  const data = packReplay({ title, planView: planViewOf(network, plan), layout: layoutOf(network, image) });
  return writeDocument(`${title} · Cordon`, replayBundle, data);
}
