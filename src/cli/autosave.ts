// Saves the best plan during a run, for an end that nobody can catch: SIGKILL, or a power cut.
import { writePlanJson } from "../formats/writers/plan-json.ts";
import { writeAtomically } from "../node/atomic-file.ts";
import type { PlanProgress } from "../planner/options.ts";
import { warn } from "./terminal.ts";

const SHORTEST_WAIT_MS = 5000;
/** Leaves room, within the 30 s that the manual promises, for a slow step of the search and for the writing. */
const LONGEST_WAIT_MS = 20_000;
/** Between those limits, saving takes this share of the run. */
const SAVING_SHARE = 0.01;

/** `likelyMs` is a guess at how long a save takes. */
export function autosaver(
  paths: readonly string[],
  likelyMs: number,
  now: () => number = () => performance.now(),
): (progress: Pick<PlanProgress, "plan">) => void {
  const waitAfter = (savingMs: number): number =>
    Math.min(LONGEST_WAIT_MS, Math.max(SHORTEST_WAIT_MS, savingMs / SAVING_SHARE));
  const failed = new Set<string>();
  let dueAt = now() + waitAfter(likelyMs);
  return (progress) => {
    const startedAt = now();
    if (paths.length === 0 || startedAt < dueAt) return;
    const plan = progress.plan();
    for (const path of paths) {
      try {
        writeAtomically(path, writePlanJson(plan));
      } catch (error) {
        if (!failed.has(path))
          warn(`${error instanceof Error ? error.message : error} The run goes on, and will try again.`);
        failed.add(path);
      }
    }
    dueAt = startedAt + waitAfter(now() - startedAt);
  };
}
