import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../../model/task.ts";
import { annealByRegion, canAnneal } from "../anneal/by-region.ts";
import type { Heat } from "../anneal/cooling.ts";
import type { RegionTables } from "../anneal/region.ts";
import { anneal, MOVES_WORK, shareSince } from "../anneal/run.ts";
import { type Operator, STEPPER_FEATURES } from "../operator.ts";
import { SegmentEditor } from "../segment/editor.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";

const HEAT: Heat = { temperature: 0.25, price: 1.5 };
/** The vertices in one anneal for four agents, which vary by this factor either way. */
const SIZE = 200;
const SIZE_SPREAD = 1.7;
const FEWEST_SLICES = 60;

/**
 * Large neighbourhood search: many short anneals of small regions, each kept only if it is no worse. A long anneal is
 * lucky in some places and unlucky in others; this keeps the luck and tries the rest again.
 */
export const annealLocal: Operator = {
  name: "anneal-local",
  handles: STEPPER_FEATURES,
  suits: canAnneal,
  improve: (problem: Problem, segment: Segment, context: Context): Sliced =>
    annealByRegion(problem, segment, context, annealInPlaces),
};

function* annealInPlaces(tables: RegionTables, segment: Segment, { budget, random }: Context): Sliced<LinkedWalk> {
  const { graph, agents } = tables.rules;
  const editor = new SegmentEditor(segment, graph.vertexCount, agents);
  // Anneals last longer as the plan gets harder to improve, and where moves are grown instead of looked up.
  const workPerStep = 2.5 * Math.sqrt(100 + budget.workPerStep) * (tables.listing ? 1 : agents ** 0.3);
  for (let begun = budget.spent(); begun < 1; begun = budget.spent()) {
    const size = Math.round(SIZE * Math.sqrt(agents / 4) * SIZE_SPREAD ** (2 * random.fraction() - 1));
    const part = editor.cutAround(tables.picker.pick(editor.walk, Math.max(size, 3 * agents), random));
    yield 20 + (editor.walk.length + graph.vertexCount) / 200;
    if (!part) continue;
    const work = (workPerStep * part.walk.length) / agents;
    const share = (used: number): number => Math.max(used / work, shareSince(begun, budget.spent()));
    const slice = Math.min(MOVES_WORK, work / FEWEST_SLICES);
    editor.paste(part, yield* anneal(tables, part, HEAT, random, slice, share));
  }
  return editor.walk;
}
