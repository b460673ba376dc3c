import type { DurationBound } from "../../bounds/duration/index.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { findFault } from "../../model/verifier/plan.ts";
import { stepsOf } from "../../model/walk.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import type { VertexId } from "../../network/network.ts";
import type { Solution } from "../../solver/request.ts";
import type { Instance } from "../build-problem.ts";
import { timingOf } from "../timing.ts";
import { boundCheckOf, geometryOf } from "./saved-bound.ts";
import { type SiteRecord, siteOf } from "./site.ts";
import type { PlanDocument, PlanRules } from "./types.ts";

/** What a plan carries that no rule depends on. */
export type Carried = Pick<PlanDocument, "names" | "resumedAt" | "covered">;

export interface Result extends Pick<Solution, "bound" | "guarantee" | "notes">, Pick<PlanDocument, "algorithm"> {
  /** What is proved of the duration: a bound, or the seconds that a saved plan states. Else a quick bound is found. */
  readonly durationBound?: DurationBound | number;
}

/** Names the agents of a walk, and makes its document. */
export function documentOf(
  instance: Instance,
  solution: Omit<Solution, "searchWork"> & Pick<Result, "durationBound">,
  carried: Carried = {},
): PlanDocument {
  const { tracks, teamMoves } = nameAgents(instance.problem, solution.walk);
  return documentOfTracks(instance, tracks, teamMoves, solution, carried);
}

/**
 * Verifies the plan and puts it in the caller's ids. Every plan leaves through here.
 *
 * @throws {Error} If the plan is not valid or is shorter than its bound. Either is our bug.
 */
export function documentOfTracks(
  instance: Instance,
  tracks: Int32Array,
  teamMoves: readonly number[],
  result: Result,
  { names, resumedAt, covered }: Carried,
): PlanDocument {
  const { network, problem, vertices, rules, warnings } = instance;
  const { bound, algorithm, guarantee } = result;
  const { agents } = problem;
  const steps = stepsOf(tracks, agents);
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
  const notes = [...new Set([...warnings, ...result.notes])];
  const geometry = geometryOf(instance);
  const header = {
    format: "cordon-plan" as const,
    version: versionFor(rules, siteOf(network)),
    agents,
    ...(names && { names: [...names] }),
    algorithm,
    steps,
    lowerBound: bound.steps,
    boundMethod: bound.method,
    optimal: bound.steps === steps,
    guarantee,
    ...timingOf(problem, tracks, bound, result.durationBound),
    rules,
    graph: graphRecordOf(network),
    ...(geometry && { geometry }),
    ...siteOf(network),
  };
  return {
    ...header,
    boundCheck: boundCheckOf(header),
    ...(notes.length > 0 && { notes }),
    ...(covered && { resumedAt, covered }),
    ...(problem.model === "hypergraph" && { teamMoves }),
    positions,
  };
}

/** A reader of version 1 would overlook these rules and misjudge the plan, so it must refuse the file. */
function versionFor({ contact, base, returnEach, end, block }: PlanRules, { map }: SiteRecord): 1 | 2 {
  return [contact, base, returnEach, end, block, map?.angle, map?.keepOut, map?.field].some(
    (rule) => rule !== undefined,
  )
    ? 2
    : 1;
}
