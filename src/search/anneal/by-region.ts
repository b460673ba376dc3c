import type { Sliced } from "../../base/work.ts";
import type { Problem } from "../../model/problem.ts";
import { withoutWaits } from "../../model/walk.ts";
import type { SearchContext } from "../params.ts";
import { SegmentEditor } from "../segment/editor.ts";
import { RegionPicker } from "../segment/region-picker.ts";
import type { LinkedWalk, Segment } from "../segment/segment.ts";
import { anneal } from "./cooling.ts";
import { Region } from "./region.ts";

export const MOST_SEARCH_AGENTS = 256;
/** A graph up to this size is one region, whose tables serve the whole run. */
export const LARGEST_SINGLE_REGION = 6144;
const REGION_SIZE = 2000;
/** Less work than this for each step of a region would go mostly into its tables. */
const LEAST_WORK_PER_STEP = 120;
/** The regions overlap, so one pass over the plan gets less than the whole of a task's work. */
const FIRST_PASS_SHARE = 0.7;

/** What a thread keeps from one task to the next. */
interface Memory {
  whole?: Region;
  picker?: RegionPicker;
}

const memories = new WeakMap<Problem, Memory>();

/** Builds the tables that this thread's later tasks use. */
export function* prepareTables(problem: Problem, context: SearchContext): Sliced {
  const region = singleRegion(problem);
  if (region) yield* region.tables(context.random);
}

/** Anneals a segment whole or, on a large graph, a region at a time. */
export function* annealWhole(problem: Problem, segment: Segment, context: SearchContext): Sliced {
  const region = singleRegion(problem);
  if (!region) return yield* annealRegions(problem, segment, context);
  context.report(yield* annealRegion(region, segment, context));
}

function memoryOf(problem: Problem): Memory {
  const memory = memories.get(problem) ?? {};
  memories.set(problem, memory);
  return memory;
}

function singleRegion(problem: Problem): Region | undefined {
  if (problem.graph.vertexCount > LARGEST_SINGLE_REGION) return undefined;
  const memory = memoryOf(problem);
  memory.whole ??= new Region(problem, Int32Array.from(problem.required.keys()));
  return memory.whole;
}

function* annealRegions(problem: Problem, segment: Segment, context: SearchContext): Sliced {
  const { budget, random } = context;
  const { graph, agents } = problem;
  const memory = memoryOf(problem);
  const editor = new SegmentEditor(segment, graph.vertexCount, agents);
  memory.picker ??= new RegionPicker(graph, agents);
  const workPerStep = Math.max(LEAST_WORK_PER_STEP, (FIRST_PASS_SHARE * budget.work * agents) / segment.walk.length);
  for (let begun = budget.spent(); begun < 1; begun = budget.spent()) {
    // A copy, since another task on this thread may pick during the pause.
    const vertices = memory.picker.pick(editor.walk, Math.max(REGION_SIZE, 16 * agents), random).slice();
    const part = editor.cutAround(vertices);
    yield vertices.length + editor.walk.length / 200;
    if (!part) continue;
    const work = (workPerStep * part.walk.length) / agents;
    const share = Math.min(1 - begun, work / budget.work);
    const region = new Region(problem, vertices);
    const spent = (): number => (budget.spent() >= 1 ? 1 : (budget.spent() - begun) / share);
    const inner = { ...context, budget: { ...budget, work: share * budget.work, spent } };
    editor.paste(part, yield* annealRegion(region, part, inner));
    context.report(editor.walk);
  }
}

function* annealRegion(region: Region, segment: Segment, context: SearchContext): Sliced<LinkedWalk> {
  const tables = yield* region.tables(context.random);
  const walk = region.globalize(yield* anneal(tables, region.localize(segment), context));
  // A brief anneal may leave waits, which the restricted model forbids.
  return withoutWaits(walk, region.rules.agents);
}
