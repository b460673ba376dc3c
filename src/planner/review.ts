// The last stage of a plan on a site: what its robots sweep.
import { option } from "../base/input-error.ts";
import type { Point } from "../graph/segments.ts";
import type { GraphInput } from "../network/graph-input.ts";
import type { Network } from "../network/network.ts";
import { checkOptions } from "../options/kinds.ts";
import { shareOf } from "../site/coverage/cover.ts";
import { coverageOf, freePixels, sweep } from "../site/coverage/reachable.ts";
import type { StandingRoom } from "../site/ground/room.ts";
import { metres } from "../site/ground/units.ts";
import { drivable } from "./dispatcher.ts";
import { currentPlan } from "./document/migrate.ts";
import type { Plan, PlanDocument } from "./document/schema.ts";
import { roomFrom, stepsIn } from "./fitted/judge.ts";
import { isFitted, type PlaceNetwork, routesOfSteps } from "./fitted/network.ts";
import { openPlan } from "./job.ts";
import { PLAN_OPTIONS, type PlanOptions } from "./options.ts";
import { asFlight } from "./routes/as-flight.ts";
import { runOf, statedDuration } from "./timing.ts";

export interface Review extends Pick<PlanDocument, "coverage" | "notes" | "warnings"> {
  /** On a site, the share of the free area that is swept. After `at`, the earlier plan's steps up to then count too. */
  readonly sweptShare?: number;
}

/** Measures what a plan sweeps. `options` are those that it was planned with. */
export function reviewPlan(input: GraphInput, saved: Plan, options: PlanOptions = {}): Review {
  const { room, routes = [], ...review } = measured(input, saved, options);
  return room ? { sweptShare: shareOf(sweep(room, freePixels(room), routes)), ...review } : review;
}

/** Without `sweptShare`, which takes a sweep of its own, and which no plan records. */
function measured(
  input: GraphInput,
  saved: Plan,
  options: PlanOptions = {},
): Review & { room?: StandingRoom; routes?: Point[][] } {
  checkOptions("reviewPlan", options, PLAN_OPTIONS);
  const { network, plan } = openPlan(input, saved);
  if (!network.mapSettings) return { notes: [], warnings: [] };
  const { from, at } = options;
  const past = from && at !== undefined && !isFitted(network) ? currentPlan(from).positions.slice(0, at + 1) : [];
  const site = network as PlaceNetwork;
  const [before, steps] = [past, plan.positions].map((positions) => stepsIn(site, positions));
  const [room, routes] = [roomFrom(site, steps.flat()), [before, steps].flatMap(routesOfSteps)];
  const { swath: _, ...coverage } = coverageOf(room, routes);
  const { cell, toolWidth, zones, coverage: asked } = site.mapSettings;
  const hasStripes = asked === "cells" && toolWidth < 0.9 * cell && (zones !== undefined || !plan.rules?.targets);
  const stripes = `Cells of ${metres(cell)} leave stripes between the passes. Use ${option("cell")} ${toolWidth}.`;
  return { room, routes, coverage, notes: [], warnings: hasStripes ? [stripes] : [] };
}

/** The lattice has no pads, and so its own timetable lacks the ways from them and back. */
function flightTime(network: Network, plan: PlanDocument): number {
  const opened = asFlight(openPlan(network, plan));
  const { problem, tracks, bodies } = drivable(opened);
  return statedDuration(runOf({ ...opened, problem }, tracks, { bodies })?.duration ?? 0);
}

/** The plan with its review in it. */
export function reviewed(network: Network, plan: PlanDocument, options?: PlanOptions): PlanDocument {
  const { positions, ...header } = plan;
  const { coverage, notes, warnings } = measured(network, plan, options);
  return {
    ...header,
    ...(network.mapSettings?.altitude && { duration: flightTime(network, plan) }),
    coverage,
    notes: [...notes, ...plan.notes],
    warnings: [...plan.warnings, ...warnings],
    positions,
  };
}
