// A bound in a file is a claim. It is handed on only for the rules that it was proved under, and only as it was written.

import type { Bound } from "../../model/task.ts";
import { checksumOf } from "../../network/fingerprint.ts";
import type { Instance } from "../build-problem.ts";
import type { PlanDocument, PlanRules } from "./types.ts";

type Claim = Pick<PlanDocument, "agents" | "graph" | "rules" | "lowerBound" | "boundMethod" | "durationBound">;

/** Ties the bounds to what they were proved of. It catches an edit, not a forgery. Saved plans hold it. */
export function boundCheckOf({ agents, graph, rules, lowerBound, boundMethod, durationBound }: Claim): string {
  return checksumOf(JSON.stringify([agents, graph.fingerprint, textOf(rules), lowerBound, boundMethod, durationBound]));
}

/** Whether the bounds are as they were written. A plan without `boundCheck` can only be held against itself. */
export function isBoundIntact(plan: PlanDocument): boolean {
  const { lowerBound, optimal, boundCheck, positions } = plan;
  const steps = positions.length - 1;
  return (
    lowerBound <= steps &&
    optimal === (lowerBound === steps) &&
    (boundCheck ?? boundCheckOf(plan)) === boundCheckOf(plan)
  );
}

/** The plan's bound, if it is intact and holds for the instance. */
export function savedBound(plan: PlanDocument, { problem, rules }: Instance): Bound | undefined {
  // How robots drive changes no step, and a plan from before ties were recorded covers the component that it lies in.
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
