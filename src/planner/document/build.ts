import { counted, listed } from "../../base/text.ts";
import type { DurationBound } from "../../bounds/duration/index.ts";
import { nameAgents } from "../../model/assignment/name-agents.ts";
import { findFault } from "../../model/verifier/plan.ts";
import { stepsOf } from "../../model/walk.ts";
import { graphRecordOf } from "../../network/fingerprint.ts";
import type { VertexId } from "../../network/network.ts";
import type { Solution } from "../../solver/request.ts";
import type { Solved } from "../budget.ts";
import type { Instance } from "../build-problem.ts";
import { drivingFault } from "../judge.ts";
import { unseenOn } from "../sensor.ts";
import { timingOf } from "../timing.ts";
import { boundCheckOf, geometryOf } from "./saved-bound.ts";
import { type PlanDocument, VERSION } from "./schema.ts";

/** What a plan carries that no rule depends on. */
export type Carried = Pick<PlanDocument, "names" | "resumedAt" | "covered" | "coverage">;

export interface Result extends Pick<Solution, "bound" | "guarantee" | "notes">, Pick<PlanDocument, "algorithm"> {
  readonly warnings?: readonly string[];
  /** What is proved of the duration: a bound, or the seconds that a saved plan states. Else a quick bound is found. */
  readonly durationBound?: DurationBound | number;
}

/** Names the agents of a walk, and makes its document. */
export function documentOf(
  instance: Instance,
  solution: Omit<Solved, "searchWork"> & Pick<Result, "durationBound" | "warnings">,
  carried: Carried = {},
): PlanDocument {
  const { tracks, teamMoves } = solution.isNamed
    ? { tracks: solution.walk, teamMoves: [] }
    : nameAgents(instance.problem, solution.walk);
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
  { names, resumedAt, covered, coverage }: Carried,
): PlanDocument {
  const { network, problem, vertices, rules } = instance;
  const { bound, algorithm, guarantee } = result;
  const { agents } = problem;
  const steps = stepsOf(tracks, agents);
  const fault =
    findFault(problem, tracks, teamMoves) ??
    (rules.sensorRange
      ? unseenOn(
          network,
          rules,
          tracks.map((v) => vertices[v]),
        ).map((v) => ({ unseen: v }))[0]
      : undefined) ??
    drivingFault(network, problem, rules, network.oneWay ? tracks.map((v) => vertices[v]) : new Int32Array());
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
  const timing = timingOf(instance, tracks, bound.steps, result.durationBound);
  const geometry = geometryOf(instance);
  const header = {
    format: "cordon-plan" as const,
    version: VERSION as typeof VERSION,
    agents,
    ...(names && { names: [...names] }),
    algorithm,
    steps,
    lowerBound: bound.steps,
    boundMethod: bound.method,
    optimal: bound.steps === steps,
    guarantee,
    ...timing,
    ...(coverage && { coverage }),
    rules,
    graph: graphRecordOf(network),
    ...(geometry && { geometry }),
    ...(network.mapSettings && { map: network.mapSettings }),
  };
  return {
    ...header,
    boundCheck: boundCheckOf(header),
    notes: [...new Set(result.notes)],
    warnings: [...new Set([...(result.warnings ?? []), ...blindWarnings(timing.blindSteps)])],
    ...(covered && { resumedAt, covered }),
    ...(problem.model === "hypergraph" && { teamMoves }),
    positions,
  };
}

export function blindWarnings(steps: readonly number[] = []): string[] {
  const which = `${counted(steps.length, "step")}: ${listed(steps, String)}`;
  return steps.length > 0 ? [`A wall may hide a robot for the length of one move, on the way to ${which}.`] : [];
}
