import { serves } from "../../model/features.ts";
import type { Session } from "../runtime/session.ts";
import { compact } from "./compact.ts";
import type { Schedule } from "./schedule.ts";
import { SPREAD_SCHEDULES } from "./spread.ts";
import { TURN_SCHEDULES } from "./turns.ts";

const SCHEDULES: readonly Schedule[] = [compact, ...SPREAD_SCHEDULES, ...TURN_SCHEDULES];

const TRIAL_SHARE = 0.15;

export function schedulesFor({ problem }: Session): Schedule[] {
  return SCHEDULES.filter((schedule) => serves(schedule, problem));
}

/** Gives each schedule a trial, and the rest of `work` to the last that improved the plan. */
export async function raceSchedules(session: Session, schedules: readonly Schedule[], work: number): Promise<void> {
  const stopAt = Math.max(0, session.left - work);
  let winner = schedules[0];
  for (const schedule of schedules.length > 1 ? schedules : []) {
    const before = session.incumbent.walk;
    await schedule.improve(session, TRIAL_SHARE * work);
    if (session.incumbent.walk !== before) winner = schedule;
  }
  if (session.left > stopAt) await winner.improve(session, session.left - stopAt);
}
