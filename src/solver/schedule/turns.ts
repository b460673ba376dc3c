import { canPriceVisits } from "../../bounds/duration/tables.ts";
import { serves } from "../../model/features.ts";
import { type Problem, returnsEach } from "../../model/problem.ts";
import type { Walk } from "../../model/walk.ts";
import { contactCanBreak } from "../../search/spread/oracles.ts";
import { TURN_PARAMS } from "../../search/turns/route-search.ts";
import type { Session } from "../runtime/session.ts";
import type { TaskOrder } from "../runtime/tasks.ts";
import { compact } from "./compact.ts";
import type { Schedule } from "./schedule.ts";
import { SPREAD_SCHEDULES } from "./spread.ts";

/** The search for the least duration, where contact cannot be lost. Each thread searches on its own. */
const turns: Schedule = {
  name: "turns",
  handles: [
    "turn-time",
    "restricted",
    "range",
    "straight",
    "sight",
    "base",
    "targets",
    "start",
    "return",
    "return-each",
    "end-holding",
    "end-within",
  ],
  suits: (problem: Problem): boolean => {
    const { driving, agents, model, end, graph } = problem;
    if (!driving || graph.vertexCount < 2 || !canPriceVisits(graph)) return false;
    // Robots that meet wait, or trade their routes. One alone only has to keep to the ground that hears the base.
    return agents === 1 || (model === "graph" && !returnsEach(end) && !contactCanBreak(problem));
  },
  start: (session: Session): Promise<Walk | undefined> => session.buildFirstPlan({ kind: "firstTurnPlan", input: {} }),
  improve,
};

async function improve(session: Session, work: number): Promise<void> {
  const { problem, incumbent, threads } = session;
  const stopAt = Math.max(0, session.left - work);
  const hasDocks = problem.agents > 1 && (problem.start.kind === "fixed" || problem.end.kind === "within");
  if (hasDocks) await SPREAD_SCHEDULES[0].improve(session, TURN_PARAMS.spreadShare * work);
  const polishes = problem.agents > 1 && (hasDocks || session.isResumed);
  const orders = Array.from({ length: threads }, (_, thread): TaskOrder => {
    return { kind: polishes && thread % 2 === 0 ? "polishTurns" : "searchTurns", input: { from: incumbent.walk } };
  });
  if (session.left > stopAt) await session.round(orders, session.left - stopAt, true);
}

/** The search for the least duration of a team that must stay close: few steps first, and then less turning and waiting. */
const closeTurns: Schedule = {
  name: "close-turns",
  handles: compact.handles,
  suits: (problem: Problem): boolean => {
    const { driving, model, contact, range } = problem;
    const isClose = model === "graph" && contact.kind === "path" && range <= TURN_PARAMS.longestCloseRange;
    return driving !== undefined && isClose && serves(compact, problem);
  },
  // The compact search has made the first plan.
  start: async (session: Session): Promise<Walk | undefined> => session.incumbent.walk,
  async improve(session: Session, work: number): Promise<void> {
    const stopAt = Math.max(0, session.left - work);
    await compact.improve(session, (1 - TURN_PARAMS.quickeningShare) * work);
    const order: TaskOrder = { kind: "quickenCloseTeam", input: { from: session.incumbent.walk } };
    if (session.left > stopAt) await session.round(new Array(session.threads).fill(order), session.left - stopAt, true);
  },
};

export const TURN_SCHEDULES: Schedule[] = [closeTurns, turns];
