import { instantBound } from "../../bounds/instant/index.ts";
import { hasEdge } from "../../graph/graph.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import type { Network } from "../../network/network.ts";
import { buildProblem } from "../build-problem.ts";
import type { RuleOptions } from "../options.ts";
import { overrideRules } from "../rules.ts";
import { isPlanDocument } from "./schema.ts";
import type { Plan, PlanDocument } from "./types.ts";

/**
 * A whole document for anybody's valid plan, with its tracks as they are. A document of ours is kept unless its
 * rules are overridden, since its bound was proved under those.
 */
export function adoptPlan(network: Network, plan: Plan, overrides: RuleOptions): PlanDocument {
  if (Object.values(overrides).every((rule) => rule === undefined) && isPlanDocument(plan)) return plan;
  const { names } = network;
  const positions = plan.positions.map((team) => team.map((id) => names.idOf(names.find(id))));
  const agents = positions[0].length;
  const steps = positions.length - 1;
  const { problem, rules } = buildProblem(network, { ...overrideRules(plan.rules, overrides), agents });
  const bound = instantBound(problem);
  return {
    format: "cordon-plan",
    version: 1,
    agents,
    algorithm: "imported",
    steps,
    lowerBound: bound.steps,
    boundMethod: bound.method,
    optimal: bound.steps === steps,
    guarantee: null,
    rules,
    graph: graphRecordOf(network),
    ...(network.mapSettings && { map: network.mapSettings }),
    ...(network.hypergraph && { teamMoves: shiftsIn(network, plan) }),
    positions,
  };
}

/** The steps at which some agent crosses more than one edge. */
function shiftsIn({ graph, names }: Network, { positions }: Plan): number[] {
  const tracks = positions.map((team) => team.map((id) => names.find(id)));
  const isShift = (step: number): boolean =>
    tracks[step].some((v, agent) => v !== tracks[step - 1][agent] && !hasEdge(graph, v, tracks[step - 1][agent]));
  return [...tracks.keys()].slice(1).filter(isShift);
}
