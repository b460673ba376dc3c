import { Random } from "../base/random.ts";
import type { Problem } from "../model/problem.ts";
import { RunningTask } from "../model/task.ts";
import type { Walk } from "../model/walk.ts";
import { smooth } from "../search/smooth.ts";
import { fewerTurns } from "../search/turns/ties.ts";
import type { Clock } from "./clock.ts";

/** More work for each step gains few turns, and would hold up a plan that was proved at once. */
const WORK_PER_STEP = 250;
const SHARE = 0.06;
/** A small walk gets this much even when the budget is spent. */
const LEAST_WORK = 10_000;
const SLICE = 1000;

/** Of the `work` that is left for each thread, how much the search should leave for {@link breakTies}. */
export function workForTies(problem: Problem, steps: number, work: number): number {
  return hasTies(problem) ? Math.min(SHARE * work, WORK_PER_STEP * steps) : 0;
}

/** Of the plans with no more steps, and no longer to drive where that counts, looks for one with fewer moves and turns. */
export async function breakTies(problem: Problem, walk: Walk, clock: Clock, seed: number): Promise<Walk> {
  if (!hasTies(problem) || walk.length < 3) return smooth(problem, walk);
  const work = Math.min(WORK_PER_STEP * walk.length, Math.max(LEAST_WORK, clock.left(1)));
  if (work < problem.graph.vertexCount) return walk;
  const task = new RunningTask((context) => fewerTurns(problem, walk, context), new Random(seed), { work });
  const time = clock.left(1);
  let best = walk;
  for (let used = 0, isDone = false; !isDone && !clock.aborted; used += SLICE) {
    const timeSpent = clock.timed && used >= LEAST_WORK ? 1 - (clock.left(1) / time || 0) : 0;
    const finding = task.advance(SLICE, { steps: walk.length - 1, lowerBound: 0 }, Math.max(used / work, timeSpent));
    best = finding.walk ?? best;
    isDone = finding.done;
    await clock.breathe();
  }
  return best;
}

function hasTies({ agents, model, grid, driving }: Problem): boolean {
  return agents === 1 && model !== "hypergraph" && grid !== undefined && driving === undefined;
}
