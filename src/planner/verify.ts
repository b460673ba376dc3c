import { findSwap } from "../model/verifier/plan.ts";
import { isUnblocked } from "../model/verifier/sight.ts";
import type { GraphInput } from "../network/graph-input.ts";
import { checkOptions } from "../options/kinds.ts";
import { type Coverage, coverageOf } from "../site/coverage/reachable.ts";
import { percent } from "../site/ground/units.ts";
import type { Plan, PlanRules } from "./document/schema.ts";
import type { PlanFault } from "./fault.ts";
import { wantedShare } from "./fitted/document.ts";
import { bodiesOf, roomFrom, stepsIn } from "./fitted/judge.ts";
import { isFitted, routesOfSteps } from "./fitted/network.ts";
import { type Opened, openPlan } from "./job.ts";
import { judge, whyWrongGraph } from "./judge.ts";
import { RULE_OPTIONS, type RuleOptions } from "./options.ts";
import { timingOf } from "./timing.ts";

export interface Verdict {
  readonly valid: boolean;
  /** Present when the plan is not valid. */
  readonly fault?: PlanFault;
  /** The rules that were applied. Present unless the plan is for another graph. */
  readonly rules?: PlanRules;
  /** On a fitted roadmap, the seconds that the routes take under the dispatcher, and what they really sweep. */
  readonly duration?: number;
  readonly coverage?: Coverage;
  /** What the rules allow but real agents cannot do. */
  readonly warnings: readonly string[];
}

/**
 * Judges anybody's plan by the rules that it records; `rules` overrides those. The lower bound is not judged.
 *
 * @throws {InputError} If an argument is malformed. A plan that breaks a rule is a verdict, not an error.
 */
export function verify(input: GraphInput, saved: Plan, options: RuleOptions = {}): Verdict {
  checkOptions("verify", options, RULE_OPTIONS);
  return verdictOf(openPlan(input, saved, options));
}

export function verdictOf({ network, plan, rules }: Opened): Verdict {
  const wrongGraph = whyWrongGraph(network, plan);
  if (wrongGraph) return { valid: false, fault: { rule: "wrong-graph", step: 0, message: wrongGraph }, warnings: [] };
  const { problem, tracks, fault, rules: applied } = judge(network, plan, rules);
  if (fault) return { valid: false, fault, rules: applied, warnings: [] };
  if (isFitted(network)) {
    const steps = stepsIn(network, plan.positions);
    const { swath: _, ...coverage } = coverageOf(roomFrom(network, steps.flat()), routesOfSteps(steps), isUnblocked);
    const wanted = wantedShare(network, rules) ?? 0;
    const message = `The routes cover ${percent(coverage.share)} of the reachable ground, and ${percent(wanted)} is asked for.`;
    // A plan of ours that could not meet the share says so, and is held to what it states.
    const isOwned =
      Object(plan).map?.coverage === network.mapSettings.coverage &&
      coverage.share >= Object(plan).coverage?.share - 1e-3;
    const { duration } = timingOf({ network, problem, rules: applied }, tracks, 0, 0, {
      bodies: bodiesOf(network, rules),
      sorties: plan.sorties,
    });
    const isShort = coverage.share < wanted;
    const measured = { rules: applied, duration, coverage };
    if (!isShort || isOwned) return { valid: true, ...measured, warnings: isShort ? [message] : [] };
    return { valid: false, fault: { rule: "coverage", step: steps.length - 1, message }, ...measured, warnings: [] };
  }
  const swap = findSwap(problem, tracks);
  if (!swap) return { valid: true, rules: applied, warnings: [] };
  const warning = `Step ${swap.step}: agents ${swap.agents.join(" and ")} swap places, which bodies cannot do.`;
  return { valid: true, rules: applied, warnings: [warning] };
}
