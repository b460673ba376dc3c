import type { Session } from "../runtime/session.ts";
import { compact } from "./compact.ts";
import type { Schedule } from "./schedule.ts";
import { spread, spreadOut } from "./spread.ts";

/**
 * What to run on a map at a short range, where either search may win. `lead` is the compact first plan's length over the
 * spread one's. Annealing shortens a spread plan far more, so the compact one must lead clearly.
 */
export function shortRangeSchedule({ problem, params }: Session, lead: number): Schedule {
  if (lead < (problem.range <= params.closeRange ? params.closeLead : params.clearLead)) return compactThenSpread;
  return lead < params.slightLead && problem.agents > params.largestUnspreadTeam ? spreadOnTrial : spread;
}

/** Lanes give the route, and a larger team's agents then spread out from it. */
const compactThenSpread: Schedule = {
  ...compact,
  async improve(session: Session, work: number): Promise<void> {
    const { problem, params } = session;
    const left = session.allot(work);
    const spreads = problem.agents > params.largestUnspreadTeam;
    await compact.improve(session, spreads ? (1 - params.spreadingShare) * work : work);
    await spreadOut(session, left());
  },
};

/** The spread search goes on only if it soon overtakes the compact first plan. Among long shelves it does not. */
const spreadOnTrial: Schedule = {
  ...spread,
  async improve(session: Session, work: number): Promise<void> {
    const { incumbent, params } = session;
    const left = session.allot(work);
    const toBeat = (1 - params.trialGain) * incumbent.steps;
    await spread.improve(session, params.trialShare * work);
    if (left() > 0) await (incumbent.steps < toBeat ? spread : compactThenSpread).improve(session, left());
  },
};
