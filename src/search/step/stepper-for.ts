import type { Random } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import type { DistanceTable } from "./distance-table.ts";
import { GraphStepper } from "./graph-stepper.ts";
import { HypergraphStepper } from "./hypergraph-stepper.ts";
import { RestrictedStepper } from "./restricted-stepper.ts";
import type { Stepper } from "./stepper.ts";

/** The part of a problem that says how the team moves. */
export type MoveRules = Pick<Problem, "graph" | "model" | "hypergraph" | "agents" | "range">;

export function stepperFor(rules: MoveRules, random: Random, distances?: DistanceTable): Stepper {
  const { graph, model, hypergraph, agents, range } = rules;
  const ground = { graph, agents, range, distances };
  if (hypergraph) return new HypergraphStepper(ground, hypergraph, random);
  // One agent lets one vertex enter at each step anyway.
  return model === "restricted" && agents > 1
    ? new RestrictedStepper(ground, random)
    : new GraphStepper(ground, random);
}
