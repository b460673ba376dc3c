import { IntList } from "../../../base/int-list.ts";
import type { Sliced } from "../../../base/work.ts";
import { lengthOf } from "../../../dispatch/geometry.ts";
import { isTimed, type TimedProblem } from "../../../dispatch/timetable.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Context } from "../../../model/task.ts";
import type { Walk } from "../../../model/walk.ts";
import type { From } from "../in-reach.ts";
import { Sweeper } from "./sweeper.ts";

/** Temperatures, as shares of half a move and half a quarter turn, over the root of the team's size. */
const HOT = 0.7;
const COLD = 0.08;
/** Of the steps, before the first sweep; none once the plan has grown this much. */
const REPEATED_SHARE = 0.1;
const MOST_GROWTH = 1.5;
/** Driving a plan costs as much as a few sweeps, so it is reported only at these shares of the work. */
const REPORTS = [0.3, 0.6, 0.8, 0.9, 0.95];

/** Makes a close team's plan quicker to drive, along the same route. */
export function* quickenCloseTeam(problem: Problem, { from }: From, { random, budget, report }: Context): Sliced {
  if (!isTimed(problem) || !from || from.length === problem.agents) return;
  const { agents, driving } = problem;
  const sweeper = new Sweeper(problem, random);
  const scale = (meanMove(problem, from) / driving.speed + driving.turnTime) / 2 / Math.sqrt(agents);
  const temperature = (): number => scale * HOT * (COLD / HOT) ** budget.spent();
  let tracks = from;
  try {
    for (let reports = 0; budget.spent() < 1; ) {
      const spare = tracks.length < MOST_GROWTH * from.length ? REPEATED_SHARE * (1 - budget.spent()) : 0;
      tracks = repacked(tracks, agents, () => random.fraction() < spare);
      yield* sweeper.sweep(tracks, temperature);
      yield tracks.length / 20;
      if (!(budget.spent() >= REPORTS[reports])) continue;
      report(repacked(tracks, agents));
      reports++;
    }
  } finally {
    report(repacked(tracks, agents));
  }
}

/** Merges steps in which no robot moves twice, and then `repeats` some, which gives room for a change. */
function repacked(tracks: Walk, agents: number, repeats = (): boolean => false): Walk {
  const packed = new IntList(tracks.length);
  packed.append(tracks, 0, agents);
  for (let at = agents, kept = 0; at < tracks.length; at += agents) {
    let isNeeded = at + agents === tracks.length;
    for (let i = 0; i < agents && !isNeeded; i++) {
      isNeeded = tracks[at + i] !== tracks[kept + i] && tracks[at + i] !== tracks[at + agents + i];
    }
    if (!isNeeded) continue;
    kept = at;
    for (let copies = repeats() ? 2 : 1; copies > 0; copies--) packed.append(tracks, at, at + agents);
  }
  return packed.view();
}

function meanMove({ points, agents }: TimedProblem, tracks: Walk): number {
  let [length, moves] = [0, 0];
  for (let at = agents; at < tracks.length; at++) {
    length += lengthOf(points, tracks[at - agents], tracks[at]);
    if (tracks[at] !== tracks[at - agents]) moves++;
  }
  return length / Math.max(1, moves);
}
