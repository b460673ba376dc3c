// Plans of the format versions 1 and 2, as version 3 states them. No other file knows of those versions.
import { listGraph } from "../../network/listing.ts";
import type { MapSettings, Network } from "../../network/network.ts";
import { marginOf } from "../radio.ts";
import { boundCheckOf } from "./saved-bound.ts";
import { checkPlan, type Plan, type PlanDocument, VERSION } from "./schema.ts";

const UNCHECKED = "The saved plan has no checksum of its lower bound, so the bound is taken as written.";

/** An old `map` has no tolerance, and may have no tool. Its robots kept off no grey, or off 205 alone. */
function currentMap(saved: MapSettings): MapSettings {
  if (Object(saved).tolerance !== undefined) return saved;
  const { blockGrey, ...map }: MapSettings & { blockGrey?: boolean } = { ...saved };
  const { cell, robotRadius, field, toolWidth = field || !robotRadius ? cell : 2 * robotRadius } = map;
  return { ...map, toolWidth, coverage: "cells", tolerance: 0, ...(blockGrey && { blockedGreys: [205, 205] }) };
}

/**
 * Anybody's plan in the present format. Its routes, and the problem that its bounds were proved for, stay the same.
 *
 * @throws {InputError} Unless it has the shape of a plan.
 */
export function currentPlan(value: unknown, name?: string): Plan {
  const { format, version, map } = Object(value);
  const plan: unknown = map ? { ...Object(value), map: currentMap(map) } : value;
  checkPlan(plan, name);
  if (format !== "cordon-plan" || !(version < VERSION)) return plan;

  const old: Partial<PlanDocument> & Plan = Object(plan);
  const { rules, radioRange, notes = [], boundCheck, boundMethod } = old;
  // On a site the range was the planner's own, with no margin, and along a path it counted edges.
  const unit = old.map && (rules?.contact ?? "path") === "path" ? old.map.cell : 1;
  const inMetres = (length: number, margin = 0): number => Number((length * unit + margin).toPrecision(12));
  // The first release said only in a note that a plan was resumed.
  const resumedAt = Number(/^Step 0 is step (\d+)/m.exec([notes].flat().join("\n"))?.[1]);
  const current = {
    ...(resumedAt >= 0 && { resumedAt }),
    ...old,
    version: VERSION,
    ...(old.map && { rules: { ...rules, range: inMetres(rules?.range ?? 1, marginOf(old.map)) } }),
    ...(radioRange !== undefined && { radioRange: inMetres(radioRange) }),
    ...(!boundCheck && typeof boundMethod === "string" && { boundMethod: `${boundMethod}, unchecked` }),
    notes,
    warnings: boundCheck ? [] : [UNCHECKED],
  } as PlanDocument;
  if (!old.graph || !rules) return current;
  const isIntact = !boundCheck || boundCheck === boundCheckOf(old as PlanDocument);
  return { ...current, boundCheck: isIntact ? boundCheckOf(current) : boundCheck } as PlanDocument;
}

/** The first release listed only what a resumed plan had left to visit. */
export function withCovered(plan: Plan, network: Network): Plan {
  if (plan.resumedAt === undefined || plan.covered) return plan;
  const left = new Set(plan.rules?.targets?.map(String));
  return { ...plan, covered: listGraph(network).vertices.filter((id) => !left.has(String(id))) };
}
