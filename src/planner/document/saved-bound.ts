// A bound in a file is a claim. It is handed on only for the rules that it was proved under, and only as it was written.

import type { Bound } from "../../model/task.ts";
import { checksumOf, geometryChecksum } from "../../network/fingerprint.ts";
import type { Instance } from "../build-problem.ts";
import type { PlanDocument, PlanRules } from "./schema.ts";

type Claim = Pick<
  PlanDocument,
  "agents" | "graph" | "rules" | "lowerBound" | "boundMethod" | "durationBound" | "geometry"
>;

/** Ties the bounds to what they were proved of. It catches an edit, not a forgery. Saved plans hold it. */
export function boundCheckOf({
  agents,
  graph,
  geometry = "",
  rules,
  lowerBound,
  boundMethod,
  durationBound,
}: Claim): string {
  const ground = graph.fingerprint + geometry;
  return checksumOf(JSON.stringify([agents, ground, textOf(rules), lowerBound, boundMethod, durationBound]));
}

/** What the bounds rest on beyond ids and edges, which are all that the graph's fingerprint covers. */
export function geometryOf({ network, problem: { contact, driving } }: Instance): string | undefined {
  if (contact.kind === "path" && !driving) return undefined;
  return geometryChecksum(network, contact.kind === "sight" ? contact.walls : undefined);
}

/** Whether the bounds are as they were written. */
export function isBoundIntact(plan: PlanDocument): boolean {
  const { lowerBound, optimal, boundCheck, positions } = plan;
  const steps = positions.length - 1;
  return lowerBound <= steps && optimal === (lowerBound === steps) && boundCheck === boundCheckOf(plan);
}

/** The plan's bound, if it is intact and holds for the instance. */
export function savedBound(plan: PlanDocument, instance: Instance): Bound | undefined {
  const { problem, rules } = instance;
  if (problem.contact.kind !== "path" && plan.geometry !== geometryOf(instance)) return undefined;
  // How robots drive changes no step, and a plan of ours covers the component that it lies in.
  const stepRules = ({ speed: _, turnTime: __, component: ___, ...rest }: PlanRules): string => textOf(rest);
  const holds = isBoundIntact(plan) && plan.agents === problem.agents && stepRules(plan.rules) === stepRules(rules);
  return holds ? { steps: plan.lowerBound, method: plan.boundMethod } : undefined;
}

export const EDITED_BOUND = "The saved plan's lower bound is not the one that was proved for it, so it was dropped.";

/** The same for the same rules, in any order of the fields. */
function textOf(rules: object): string {
  const given = Object.entries(rules).filter(([, value]) => value !== undefined);
  return JSON.stringify(given.sort(([a], [b]) => (a < b ? -1 : 1)));
}
