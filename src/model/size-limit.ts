import { InputError } from "../base/input-error.ts";
import { counted, grouped } from "../base/text.ts";
import { type Problem, requiresEveryVertex } from "./problem.ts";

/** Agents times configurations. The document and the walks that it is made from then fit in 2 GB. */
export const MOST_POSITIONS = 64_000_000;
/** Enough of a walk to tell its pace. */
const SAMPLE = 2_000_000;

export function tooManyPositions(agents: number, positions: number): string | undefined {
  if (positions <= MOST_POSITIONS) return undefined;
  return (
    `A plan for ${counted(agents, "agent")} would list about ${grouped(1e6 * Math.ceil(positions / 1e6))} positions ` +
    `(agents times steps), and the limit is ${grouped(MOST_POSITIONS)}. Use fewer agents, or plan a part at a time.`
  );
}

/** @throws {InputError} If a plan of so many positions is past the limit. */
export function requireRoom(agents: number, positions: number): void {
  const refusal = tooManyPositions(agents, positions);
  if (refusal) throw new InputError("too-large", refusal);
}

/** For a walk in the making: refuses it once its pace shows that it will pass the limit. */
export function requireRoomToFinish(problem: Problem, positions: number, unvisited: number): void {
  if (positions < SAMPLE) return;
  const { agents, requiredCount } = problem;
  const pace = (positions - agents) / Math.max(1, requiredCount - unvisited - agents);
  // The way to a first target says nothing of the pace among the rest.
  requireRoom(agents, positions + (requiresEveryVertex(problem) ? pace * unvisited : 0));
}
