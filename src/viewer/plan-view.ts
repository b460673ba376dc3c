import { tracksOf } from "../formats/writers/waypoints.ts";
import { BreadthFirst, UNREACHED } from "../graph/breadth-first.ts";
import type { Network } from "../network/network.ts";
import type { PlanDocument } from "../planner/document/types.ts";

/** A vertex that the plan must visit. */
export const REQUIRED = 0;
/** A vertex that the plan may cross. */
export const OPTIONAL = 1;
/** A vertex in another component than the team's. */
export const LEFT_OUT = 2;

/** A plan in the layout's vertex numbers. It is plain data, so it can be posted from a worker. */
export interface PlanView extends Pick<PlanDocument, "agents" | "steps" | "lowerBound" | "algorithm"> {
  readonly range: number;
  /** Agent i's vertex at step t is `tracks[t * agents + i]`. */
  readonly tracks: Int32Array;
  /** For each vertex, {@link REQUIRED}, {@link OPTIONAL} or {@link LEFT_OUT}. */
  readonly roles: Uint8Array;
}

export function planViewOf(network: Network, plan: PlanDocument): PlanView {
  const { agents, lowerBound, algorithm, positions, rules } = plan;
  const tracks = tracksOf(network, plan);
  const search = new BreadthFirst(network.graph);
  search.run(tracks[0]);
  const usualRole = rules.targets ? OPTIONAL : REQUIRED;
  const roles = Uint8Array.from(search.distance, (hops) => (hops === UNREACHED ? LEFT_OUT : usualRole));
  for (const v of tracksOf(network, { positions: [rules.targets ?? []] })) roles[v] = REQUIRED;
  return { agents, steps: positions.length - 1, lowerBound, algorithm, range: rules.range, tracks, roles };
}

/** The team's vertices at one step, agent by agent. */
export function teamAt({ tracks, agents }: PlanView, step: number): Int32Array {
  return tracks.subarray(step * agents, (step + 1) * agents);
}
