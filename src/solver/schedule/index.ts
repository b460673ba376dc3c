import { serves } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Session } from "../runtime/session.ts";
import { compact } from "./compact.ts";
import { oneAgent } from "./one-agent.ts";
import type { Schedule } from "./schedule.ts";
import { SPREAD_SCHEDULES } from "./spread.ts";
import { TURN_SCHEDULES } from "./turns.ts";

/** Those that move the team as a set, count steps, and have a plan for every problem that they serve. */
export const SURE_SCHEDULES: readonly Schedule[] = [oneAgent, compact];

const SCHEDULES: readonly Schedule[] = [...SURE_SCHEDULES, ...SPREAD_SCHEDULES, ...TURN_SCHEDULES];

export function schedulesFor(problem: Problem): Schedule[] {
  return SCHEDULES.filter((schedule) => serves(schedule, problem));
}

/** Builds the first plans, and gives the schedules that are worth more work. */
export async function startSchedules(session: Session): Promise<Schedule[]> {
  const { problem, incumbent, params } = session;
  const schedules = schedulesFor(problem);
  let leader: Schedule | undefined;
  for (const schedule of session.isResumed ? [] : schedules) {
    const before = incumbent.walk;
    if (!incumbent.proved) await schedule.start(session);
    if (incumbent.walk !== before) leader = schedule;
  }
  const isClose = problem.range <= params.longestCompactRange;
  const hasChance = (schedule: Schedule): boolean =>
    !SURE_SCHEDULES.includes(schedule) || (!problem.driving && (isClose || schedule === leader));
  return schedules.some(hasChance) ? schedules.filter(hasChance) : schedules;
}

/** Gives each schedule a trial, and the rest of `work` to the last that improved the plan. */
export async function raceSchedules(session: Session, schedules: readonly Schedule[], work: number): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  let winner = schedules[0];
  for (const schedule of schedules.length > 1 ? schedules : []) {
    const before = session.incumbent.walk;
    await schedule.improve(session, session.params.trialShare * work);
    if (session.incumbent.walk !== before) winner = schedule;
  }
  if (session.left > stopAt) await winner.improve(session, session.left - stopAt);
}
