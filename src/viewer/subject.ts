// From a caller's graph and plan to what the pages and figures draw.

import { InputError } from "../base/input-error.ts";
import { type Expectations, TEXT } from "../base/options.ts";
import type { AnyReading } from "../formats/reader.ts";
import { tracksOf } from "../formats/writers/tracks.ts";
import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import type { Problem } from "../model/problem.ts";
import { type GraphInput, toNetwork } from "../network/graph-input.ts";
import type { Network, VertexId } from "../network/network.ts";
import { timetable } from "../planner/dispatcher.ts";
import { isBoundIntact } from "../planner/document/saved-bound.ts";
import { checkedPlan, isPlanDocument } from "../planner/document/schema.ts";
import type { Plan } from "../planner/document/types.ts";
import { wholeProblem } from "../planner/rules.ts";
import { rulesText } from "../planner/rules-text.ts";
import { networkOfPlan } from "../planner/site/index.ts";
import { statedDuration } from "../planner/timing.ts";
import { rulesOfPlan, whyWrongGraph } from "../planner/verify.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { BLOCKED, EARLIER, LEFT_OUT, OPTIONAL, type PlanView, REQUIRED } from "./plan-view.ts";

type Content = AnyReading["content"];

/** A graph in any form, or what `readGraph` or `readField` returns, which is cut into the plan's cells again. */
export type Drawable = GraphInput | AnyReading | Content;

export interface DrawingOptions {
  /** It is shown as written. */
  readonly title?: string;
  /** What `readGraph` found in the file. It is drawn under a graph that was cut from it. */
  readonly map?: Content;
}

export const DRAWING_OPTIONS: Expectations<DrawingOptions> = {
  title: TEXT,
  map: { wanted: "the content that readGraph returns", holds: (value) => "kind" in Object(value) },
};

/** The whole input, with any parts that the plan leaves out, and the plan on it. */
export function subjectOf(graph: Drawable, plan: Plan, { map }: DrawingOptions): { layout: Layout; plan: PlanView } {
  checkedPlan(plan);
  if (!plan.positions[0]?.length) throw new InputError("bad-format", "The plan has no positions to draw.");
  const content = ((graph as AnyReading)?.content ?? graph) as Content;
  const isMap = content?.kind === "occupancy" || content?.kind === "field";
  const network = isMap ? networkOfPlan({ content }, plan.map) : toNetwork(content);
  const wrongGraph = whyWrongGraph(network, plan);
  if (wrongGraph) throw new InputError("wrong-graph", wrongGraph);
  const image = isMap ? content : map;
  return {
    plan: planViewOf(network, plan),
    layout: layoutOf(network, image?.kind === "occupancy" ? image : undefined),
  };
}

export function planViewOf(network: Network, plan: Plan): PlanView {
  const agents = plan.positions[0].length;
  const tracks = tracksOf(network, plan);
  const problem = wholeProblem(network, agents, rulesOfPlan(plan));
  const { graph, range, contact, base, points } = problem;
  const ours = isPlanDocument(plan) ? plan : undefined;
  const proved = ours && isBoundIntact(ours) ? ours : undefined;
  return {
    agents,
    names: plan.names,
    steps: plan.positions.length - 1,
    algorithm: ours?.algorithm ?? "imported",
    lowerBound: proved?.lowerBound,
    ...timesOf(network, plan, problem, proved?.durationBound),
    rules: rulesText(plan.rules ?? {}, network),
    tracks,
    roles: rolesOf(network, plan, problem, tracks[0]),
    radio: {
      range,
      contact,
      base,
      points: contact.kind === "path" ? undefined : points,
      graph: graph === network.graph ? undefined : graph,
    },
  };
}

/** The run of a plan with a turn time. Its duration is measured here, so an edited one is not drawn. */
function timesOf(
  network: Network,
  plan: Plan,
  { driving, range, contact }: Problem,
  bound?: number,
): Partial<PlanView> {
  if (!driving) return {};
  let run: ReturnType<typeof timetable>;
  try {
    run = timetable(network, plan);
  } catch (error) {
    // Somebody else's plan may hold a swap or a ring. It cannot be driven, but its steps can be shown.
    if (error instanceof InputError) return {};
    throw error;
  }
  const duration = statedDuration(run.duration);
  const hundredths = (seconds: Float64Array): Int32Array => Int32Array.from(seconds, (each) => Math.round(100 * each));
  const radio =
    contact.kind === "path"
      ? { range: Math.min(run.radioRange, network.graph.vertexCount), contact }
      : { range, contact: { ...contact, reach: run.radioRange } };
  return {
    duration,
    durationBound: bound !== undefined && bound <= duration ? bound : undefined,
    timetable: { departures: hundredths(run.departures), arrivals: hundredths(run.arrivals), radio },
  };
}

function rolesOf({ names }: Network, plan: Plan, { graph, required }: Problem, start: number): Uint8Array {
  const search = new BreadthFirst(graph);
  search.run(start);
  const roles = required.map((isRequired, v) =>
    search.distance[v] === UNREACHED ? LEFT_OUT : isRequired ? REQUIRED : OPTIONAL,
  );
  const verticesOf = (ids: readonly VertexId[] = []): number[] => ids.map((id) => names.find(id)).filter((v) => v >= 0);
  // A resumed plan from before `covered` was recorded says so only in a note, and has all the rest as its targets.
  const wasResumed =
    !plan.covered && isPlanDocument(plan) && plan.notes?.some((note) => note.startsWith("Step 0 is step"));
  const earlier = wasResumed ? Array.from(roles.keys()).filter((v) => roles[v] === OPTIONAL) : verticesOf(plan.covered);
  for (const v of earlier) if (roles[v] !== REQUIRED) roles[v] = EARLIER;
  for (const v of verticesOf(plan.rules?.block)) roles[v] = BLOCKED;
  return roles;
}
