import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import type { SearchContext } from "../params.ts";
import { SegmentEditor } from "../segment/editor.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { annealByRegion } from "./by-region.ts";
import type { Heat } from "./cooling.ts";
import type { RegionTables } from "./region.ts";
import { anneal, MOVES_WORK, shareSince } from "./run.ts";

const HEAT: Heat = { temperature: 0.25, price: 1.5 };
/** The vertices in one anneal for four agents, which vary by this factor either way. */
const SIZE = 200;
const SIZE_SPREAD = 1.7;
const FEWEST_SLICES = 60;

/**
 * Large neighbourhood search: many short anneals of small regions, each kept only if it is no worse. A long anneal is
 * lucky in some places and unlucky in others; this keeps the luck and tries the rest again. `workSoFar` is for each step.
 */
export function annealLocal(problem: Problem, segment: Segment, workSoFar: number, context: SearchContext): Sliced {
  return annealByRegion(problem, segment, context, (tables, part, inner) =>
    annealInPlaces(tables, part, workSoFar, inner),
  );
}

function* annealInPlaces(
  tables: RegionTables,
  segment: Segment,
  workSoFar: number,
  context: SearchContext,
): Sliced<LinkedWalk> {
  const { budget, random } = context;
  const { graph, agents } = tables.rules;
  const editor = new SegmentEditor(segment, graph.vertexCount, agents);
  // Anneals last longer as the plan gets harder to improve, and for a larger team.
  const workPerStep = 2.5 * Math.sqrt(100 + workSoFar) * agents ** 0.3;
  for (let begun = budget.spent(); begun < 1; begun = budget.spent()) {
    const size = Math.round(SIZE * Math.sqrt(agents / 4) * SIZE_SPREAD ** (2 * random.fraction() - 1));
    const part = editor.cutAround(tables.picker.pick(editor.walk, Math.max(size, 3 * agents), random));
    yield 20 + (editor.walk.length + graph.vertexCount) / 200;
    if (!part) continue;
    const work = (workPerStep * part.walk.length) / agents;
    const share = (used: number): number => Math.max(used / work, shareSince(begun, budget.spent()));
    const slice = Math.min(MOVES_WORK, work / FEWEST_SLICES);
    editor.paste(part, yield* anneal(tables, part, HEAT, context, slice, share));
  }
  return editor.walk;
}
