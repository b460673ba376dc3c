import { nameAgents } from "../../model/assignment/name-agents.ts";
import { findFault } from "../../model/verifier/plan.ts";
import { stepsOf } from "../../model/walk.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import type { VertexId } from "../../network/network.ts";
import type { Solution } from "../../solver/request.ts";
import type { Instance } from "../build-problem.ts";
import type { PlanDocument } from "./types.ts";

/**
 * Names the agents, verifies the plan and puts it in the caller's ids. Every plan leaves through here.
 *
 * @throws {Error} If the plan is not valid or is shorter than its bound. Either is our bug.
 */
export function documentOf(instance: Instance, solution: Omit<Solution, "searchWork">): PlanDocument {
  const { network, problem, vertices, rules, warnings } = instance;
  const { walk, bound, algorithm, guarantee } = solution;
  const { agents } = problem;
  const steps = stepsOf(walk, agents);
  const { tracks, teamMoves } = nameAgents(problem, walk);
  const fault = findFault(problem, tracks, teamMoves);
  if (fault) throw new Error(`The plan made by ${algorithm} is not valid: ${JSON.stringify(fault)}.`);
  if (!(bound.steps <= steps)) {
    throw new Error(`The lower bound ${bound.steps} (${bound.method}) is above a valid plan of ${steps} steps.`);
  }

  // One id for each vertex, shared by all its visits.
  const ids = Array.from(vertices, (v) => network.names.idOf(v));
  const positions = Array.from({ length: steps + 1 }, (_, step) => {
    const team = new Array<VertexId>(agents);
    for (let agent = 0; agent < agents; agent++) team[agent] = ids[tracks[step * agents + agent]];
    return team;
  });
  const notes = [...warnings, ...solution.notes];
  return {
    format: "cordon-plan",
    version: 1,
    agents,
    algorithm,
    steps,
    lowerBound: bound.steps,
    boundMethod: bound.method,
    optimal: bound.steps === steps,
    guarantee,
    rules,
    graph: graphRecordOf(network),
    ...(network.mapSettings && { map: network.mapSettings }),
    ...(notes.length > 0 && { notes }),
    ...(problem.model === "hypergraph" && { teamMoves }),
    positions,
  };
}
