import { type PlanView, REQUIRED } from "./plan-view.ts";

/** Later than every step. */
export const NEVER = 2 ** 31 - 1;

/** When the ground is visited. */
export interface VisitTimes {
  /** For each vertex, the step at which an agent first stands on it, or {@link NEVER}. */
  readonly firstVisit: Int32Array;
  /** The step at which the team first comes back to it. An agent that follows another into it is no second visit. */
  readonly secondVisit: Int32Array;
  /** For each step, how many required vertices have been visited. */
  readonly covered: Int32Array;
  readonly required: number;
}

export function visitTimesOf({ agents, steps, tracks, roles }: PlanView): VisitTimes {
  const firstVisit = new Int32Array(roles.length).fill(NEVER);
  const secondVisit = firstVisit.slice();
  const lastHeld = new Int32Array(roles.length);
  const covered = new Int32Array(steps + 1);
  for (let step = 0, count = 0; step <= steps; step++) {
    for (let at = step * agents; at < (step + 1) * agents; at++) {
      const v = tracks[at];
      if (firstVisit[v] === NEVER) {
        firstVisit[v] = step;
        if (roles[v] === REQUIRED) count++;
      } else if (secondVisit[v] === NEVER && lastHeld[v] < step - 1) secondVisit[v] = step;
      lastHeld[v] = step;
    }
    covered[step] = count;
  }
  const required = roles.reduce((count, role) => count + Number(role === REQUIRED), 0);
  return { firstVisit, secondVisit, covered, required };
}

/** From 0 to 1. */
export function shareCovered({ covered, required }: VisitTimes, step: number): number {
  return required === 0 ? 1 : covered[step] / required;
}
