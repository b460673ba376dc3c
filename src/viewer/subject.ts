// From a caller's graph and plan to what the pages and figures draw.

import { InputError } from "../base/input-error.ts";
import type { AnyReading } from "../formats/reader.ts";
import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import type { Problem } from "../model/problem.ts";
import type { GraphInput } from "../network/graph-input.ts";
import type { Network, VertexId } from "../network/network.ts";
import { custom, pick, type ValuesOf } from "../options/kinds.ts";
import { BATTERY } from "../options/options.ts";
import { OUTPUT } from "../options/output.ts";
import { timetable } from "../planner/dispatcher.ts";
import { isBoundIntact } from "../planner/document/saved-bound.ts";
import { isPlanDocument, type Plan } from "../planner/document/schema.ts";
import { isFitted } from "../planner/fitted/network.ts";
import { contentOf } from "../planner/job.ts";
import { requireSameGraph } from "../planner/judge.ts";
import { rangeScaleOf } from "../planner/radio.ts";
import { type Routes, routesOf } from "../planner/routes/waypoints.ts";
import { wholeProblem } from "../planner/rules.ts";
import { rulesText } from "../planner/rules-text.ts";
import { batteryOf } from "../planner/sorties/battery.ts";
import { statedDuration } from "../planner/timing.ts";
import { seenVertices, sweptGround } from "./covered.ts";
import { type Layout, layoutOf } from "./layout.ts";
import { BLOCKED, EARLIER, LEFT_OUT, OPTIONAL, type PlanView, REQUIRED } from "./plan-view.ts";

export const DRAWING_OPTIONS = {
  title: OUTPUT.title,
  /** What `readGraph` found in the file. It is drawn under a graph that was cut from it. */
  map: custom<AnyReading["content"]>("the content that readGraph returns", (value) => "kind" in Object(value)),
};

export type DrawingOptions = ValuesOf<typeof DRAWING_OPTIONS>;

/** The whole input, with any parts that the plan leaves out, and the plan on it. */
export function subjectOf(input: GraphInput, plan: Plan, { map }: DrawingOptions): { layout: Layout; plan: PlanView } {
  const content = contentOf(input);
  const routes = routesOf(content, plan, "show");
  requireSameGraph(routes.network, plan);
  const image = content.kind === "network" ? map : content;
  return {
    plan: planViewOf(routes),
    layout: layoutOf(routes.network, image?.kind === "occupancy" ? image : undefined),
  };
}

export function planViewOf(routes: Routes): PlanView {
  const { network, plan, rules, robots: agents, tracks } = routes;
  const problem = wholeProblem(network, agents, rules);
  const { graph, range, contact, base, points } = problem;
  const ours = isPlanDocument(plan) ? plan : undefined;
  const proved = ours && isBoundIntact(ours) ? ours : undefined;
  const times = timesOf(network, plan, problem, proved?.durationBound);
  const battery = batteryOf(rules, 0);
  const { arrivals } = times.timetable ?? {};
  const inOrder = (): number[] => [...tracks.keys()].sort((a, b) => (arrivals ? arrivals[a] - arrivals[b] : 0));
  const roles = isFitted(network) ? new Uint8Array() : rolesOf(network, plan, problem, tracks[0]);
  const covered = isFitted(network)
    ? { ...sweptGround(routes, network, inOrder()), coverage: ours?.coverage, targets: rules.targets?.map(Number) }
    : { roles, firstCovered: rules.sensorRange ? seenVertices(routes, inOrder(), roles) : undefined };
  return {
    agents,
    names: plan.names,
    steps: plan.positions.length - 1,
    algorithm: ours?.algorithm ?? "imported",
    lowerBound: proved?.lowerBound,
    ...times,
    ...covered,
    sensorRange: rules.sensorRange,
    battery: battery && plan.sorties && { ...pick(battery, BATTERY), sorties: plan.sorties },
    rules: rulesText(plan.rules ?? {}, network),
    tracks,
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
      ? {
          range: Math.min(rangeScaleOf(network, plan.rules ?? {}).toProblem(run.radioRange), network.graph.vertexCount),
          contact,
        }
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
  for (const v of verticesOf(plan.covered)) if (roles[v] !== REQUIRED) roles[v] = EARLIER;
  for (const v of verticesOf(plan.rules?.block)) roles[v] = BLOCKED;
  return roles;
}
