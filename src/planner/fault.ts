import type { Rule } from "../model/verifier/plan.ts";
import type { VertexId } from "../network/network.ts";

/** The first thing wrong with a plan. Steps and agents are counted from 0. */
export interface PlanFault {
  readonly rule:
    | Rule
    | "blocked"
    | "overlap"
    | "clearance"
    | "separation"
    | "one-way"
    | "endurance"
    | "steps"
    | "wrong-graph";
  readonly step: number;
  readonly agent?: number;
  readonly vertex?: VertexId;
  readonly message: string;
}
