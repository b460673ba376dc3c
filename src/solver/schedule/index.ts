import { serves } from "../../model/features.ts";
import type { Session } from "../runtime/session.ts";
import { compact } from "./compact.ts";
import { oneAgent } from "./one-agent.ts";
import type { Schedule } from "./schedule.ts";
import { shortRangeSchedule } from "./short-range.ts";
import { spread } from "./spread.ts";
import { closeTurns, turns } from "./turns.ts";

/** Under a turn time, the later ones are the better. */
const SCHEDULES: readonly Schedule[] = [oneAgent, compact, spread, closeTurns, turns];

/** Builds the first plans, and gives the schedules that are worth more work. */
export async function startSchedules(session: Session): Promise<Schedule[]> {
  const { problem, incumbent, params } = session;
  const serving = SCHEDULES.filter((schedule) => serves(schedule, problem));
  const schedules = serving.includes(oneAgent) && !problem.driving ? [oneAgent] : serving;
  // The turn search's first plan is quick to make and to drive, so the others are built only if it has none.
  const [last] = schedules.slice(-1);
  if (last === turns && !session.isResumed && (await turns.start(session))) return [turns];
  const lengths = new Map<Schedule, number>();
  for (const schedule of session.isResumed ? [] : schedules.filter((each) => each !== turns)) {
    if (!incumbent.proved) lengths.set(schedule, (await schedule.start(session))?.length ?? Infinity);
  }
  if (problem.driving) return schedules.slice(-1);
  if (schedules.length < 2) return schedules;
  const { contact, grid } = problem;
  const range = contact.kind === "path" ? problem.range : Infinity;
  const lead = (lengths.get(compact) ?? Infinity) / (lengths.get(spread) ?? 1);
  if (grid && range <= params.shortRange && lengths.has(spread)) return [shortRangeSchedule(session, lead)];
  return range <= params.closeRange || lead < params.farLead ? schedules : [spread];
}

/** Gives each schedule a trial, and the rest of `work` to the last that improved the plan. */
export async function raceSchedules(session: Session, schedules: readonly Schedule[], work: number): Promise<void> {
  const left = session.allot(work);
  let winner = schedules[0];
  for (const schedule of schedules.length > 1 ? schedules : []) {
    const before = session.incumbent.walk;
    await schedule.improve(session, session.params.trialShare * work);
    if (session.incumbent.walk !== before) winner = schedule;
  }
  if (left() > 0) await winner.improve(session, left());
}
